/** What is always true, and how the test says that it was not. */

export const statements = {
  1: 'No two live leases overlap, and nothing is newly given that is set aside for something else',
  2: 'A lease that its client has been refused has ended, and its records are gone',
  3: "A reply's options suit the address in it",
  4: "A client's classes, and so its pool, are the same at a unicast renewal as they were through its relay",
  5: 'A name resolves to live addresses of one device and to nothing else, each with its PTR, under its owner record',
  6: 'No device goes without a free name that it is entitled to, and a conflict is open only while both want the name',
  7: 'History does not matter: the names are those that a new server would give, also after a restart or a takeover',
  8: 'A scenario gives the same names over IPv4, IPv6 and both, and in a built-in zone as in an external one',
  9: "Explain, a change's preview and the words on a conflict's buttons say what then happens",
};

export type Statement = keyof typeof statements;

export function fail(statement: Statement, detail: string): never {
  throw new Error(`Statement ${statement} is broken. ${statements[statement]}.\n${detail}`);
}

/** Compares two lists of lines, in any order. */
export function requireSame(statement: Statement, what: string, expected: string[], found: string[]): void {
  const missing = expected.filter((line) => !found.includes(line)).map((line) => `  - ${line}`);
  const extra = found.filter((line) => !expected.includes(line)).map((line) => `  + ${line}`);
  if (missing.length + extra.length > 0) fail(statement, [what, ...missing, ...extra].join('\n'));
}

/** How often each situation has arisen, to show that the scenarios reach it. */
export const situations = new Map<string, number>();

export function note(situation: string): void {
  situations.set(situation, (situations.get(situation) ?? 0) + 1);
}
