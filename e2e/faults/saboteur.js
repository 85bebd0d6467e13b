// Loaded into every thread of a server under test. It obeys a file, which the test writes.
import { readFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';

const realNow = Date.now;
let clockOffsetMs = 0;
Date.now = () => realNow() + clockOffsetMs;

function obey() {
  const orders = JSON.parse(readFileSync(process.env.SABOTEUR_ORDERS ?? '', 'utf8'));
  clockOffsetMs = orders.clockOffsetMs ?? 0;
  if (orders.endThread === threadId) process.exit();
}
obey();
setInterval(obey, 50).unref();
