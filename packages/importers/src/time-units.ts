/** The letters that may follow a number, in zone files and in dnsmasq's settings alike. */
export const unitSeconds: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
