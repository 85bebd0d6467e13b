import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Prepare, Setup } from './setup.ts';

function zoneEntry({ name, file, update = true, transfer = true }: Setup['zones'][number]): string {
  const rules = [...(update ? ['may-update'] : []), ...(transfer ? ['may-transfer'] : [])];
  return `  - domain: "${name}"\n    file: "${file}"\n${rules.map((rule) => `    acl: ${rule}\n`).join('')}`;
}

export const prepareKnot: Prepare = async ({ directory, address, port, keys, zones }) => {
  const keyNames = keys.map((key) => key.name).join(', ');
  const configuration = `
server:
  rundir: "${directory}"
  listen: ${address}@${port}
  udp-workers: 1
  tcp-workers: 2
  background-workers: 1
log:
  - target: stderr
    any: info
database:
  storage: "${directory}"
key:
${keys.map((key) => `  - id: ${key.name}\n    algorithm: ${key.algorithm}\n    secret: ${key.secret}`).join('\n')}
acl:
  - id: may-update
    key: [${keyNames}]
    action: update
  - id: may-transfer
    key: [${keyNames}]
    action: transfer
template:
  - id: default
    zonefile-sync: -1
zone:
${zones.map(zoneEntry).join('')}`;
  const path = join(directory, 'knot.conf');
  await writeFile(path, configuration);
  return ['knotd', '-c', path];
};
