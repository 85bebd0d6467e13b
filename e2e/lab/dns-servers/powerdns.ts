import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Prepare } from './setup.ts';

const run = promisify(execFile);
const SCHEMA = '/usr/share/pdns-backend-sqlite3/schema/schema.sqlite3.sql';

export const preparePowerDns: Prepare = async ({ directory, address, port, keys, zones }) => {
  const database = join(directory, 'zones.sqlite3');
  const settings = [
    'launch=gsqlite3',
    `gsqlite3-database=${database}`,
    `local-address=${address}`,
    `local-port=${port}`,
    `socket-dir=${directory}`,
    // Left alone, it asks its makers whether it is up to date.
    'security-poll-suffix=',
    'disable-syslog=yes',
    'dnsupdate=yes',
    'allow-dnsupdate-from=',
    'allow-axfr-ips=',
    'cache-ttl=0',
    'query-cache-ttl=0',
    'negquery-cache-ttl=0',
    'distributor-threads=1',
  ];
  await writeFile(join(directory, 'pdns.conf'), `${settings.join('\n')}\n`);
  await run('sqlite3', [database, 'PRAGMA journal_mode=WAL', `.read ${SCHEMA}`]);

  const configDir = `--config-dir=${directory}`;
  const pdnsutil = (...words: string[]) => run('pdnsutil', [configDir, ...words]);
  const keyNames = keys.map((key) => key.name);
  for (const key of keys) await pdnsutil('import-tsig-key', key.name, key.algorithm, key.secret);
  for (const { name, file, update = true, transfer = true } of zones) {
    await pdnsutil('load-zone', name, file);
    if (update) await pdnsutil('set-meta', name, 'ALLOW-DNSUPDATE-FROM', address.includes(':') ? '::/0' : '0.0.0.0/0');
    if (update) await pdnsutil('set-meta', name, 'TSIG-ALLOW-DNSUPDATE', ...keyNames);
    if (transfer) await pdnsutil('set-meta', name, 'TSIG-ALLOW-AXFR', ...keyNames);
  }
  return ['pdns_server', configDir];
};
