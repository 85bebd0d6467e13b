import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addressFamily, parseEndpoint } from '@leasehold/net';
import type { Prepare, Setup } from './setup.ts';

function zoneStatement(
  { name, file, update = true, transfer = true, primary }: Setup['zones'][number],
  { keys }: Setup,
): string {
  const allow = (isAllowed: boolean): string =>
    isAllowed ? keys.map((key) => `key "${key.name}";`).join(' ') : 'none;';
  const from = primary === undefined ? undefined : parseEndpoint(primary, 53);
  const role = from
    ? `type secondary; primaries { ${from.address} port ${from.port} key "${keys[0]?.name}"; };`
    : `type primary; file "${file}"; allow-update { ${allow(update)} };`;
  return `zone "${name}" { ${role} allow-transfer { ${allow(transfer)} }; };`;
}

export const prepareBind: Prepare = async (setup) => {
  const { directory, address, port, keys, zones } = setup;
  const listenOn = (family: 4 | 6): string =>
    `port ${port} { ${addressFamily(address) === family ? address : 'none'}; }`;
  const configuration = `
options {
  directory "${directory}";
  pid-file none;
  session-keyfile none;
  listen-on ${listenOn(4)};
  listen-on-v6 ${listenOn(6)};
  recursion no;
  dnssec-validation no;
  notify no;
  minimal-responses yes;
  check-names primary ignore;
};
controls { };
${keys.map((key) => `key "${key.name}" { algorithm ${key.algorithm}; secret "${key.secret}"; };`).join('\n')}
${zones.map((zone) => zoneStatement(zone, setup)).join('\n')}
`;
  const path = join(directory, 'named.conf');
  await writeFile(path, configuration);
  return ['named', '-g', '-n', '1', '-c', path];
};
