import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Host } from './host.ts';
import type { Lab } from './lab.ts';
import type { Program } from './program.ts';

export interface NamedSetup {
  /** Statements within `options`. BIND may be told to recurse only on a host, from which no route leads out. */
  readonly options: string;
  readonly statements?: string;
  /** The lines of each primary zone. */
  readonly zones?: Readonly<Record<string, readonly string[]>>;
}

/** BIND with a configuration of the test's own, for what `startDnsServer` does not offer: recursion and TLS. */
export async function startNamed(
  place: Lab | Host,
  { options, statements = '', zones = {} }: NamedSetup,
): Promise<Program> {
  const directory = (place instanceof Host ? place.lab : place).directory('named');
  const zoneStatements = Object.entries(zones).map(([name, lines]) => {
    writeFileSync(join(directory, name), `$TTL 3600\n${lines.join('\n')}\n`);
    return `zone "${name}" { type primary; file "${name}"; };`;
  });
  const fixed = `directory "${directory}"; pid-file none; session-keyfile none; listen-on-v6 { none; };
    dnssec-validation no; notify no; minimal-responses yes; check-names primary ignore;`;
  const file = join(directory, 'named.conf');
  writeFileSync(file, `${statements}\noptions { ${fixed} ${options} };\ncontrols { };\n${zoneStatements.join('\n')}\n`);
  const program = place.start(['named', '-g', '-n', '1', '-c', file]);
  await program.printed(/ running\n/);
  return program;
}
