// Loaded into each of a server's threads, to put its wall clock two hours ahead.
const trueNow = Date.now;
Date.now = () => trueNow() + 7_200_000;
