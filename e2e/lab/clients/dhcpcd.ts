import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Program } from '../program.ts';
import { type ClientKind, readIscVariables } from './kind.ts';

/** Its paths are compiled in, so it gets mounts of its own over them. */
const withPrivateState = 'mount -t tmpfs tmpfs /run && mount --bind "$0" /var/lib/dhcpcd && exec "$@"';

const REPEAT_SIGNAL_MS = 1000;

/** dhcpcd discards a signal that comes while its script runs. So the signal is repeated until the log shows it. */
async function tell(program: Program, signal: NodeJS.Signals): Promise<void> {
  const timesHeard = (): number => program.log.split(`received ${signal}`).length;
  const before = timesHeard();
  let sentAt = Number.NEGATIVE_INFINITY;
  await program.until(`${signal} to be heard`, () => {
    if (timesHeard() > before || !program.isRunning) return true;
    if (performance.now() - sentAt < REPEAT_SIGNAL_MS) return undefined;
    sentAt = performance.now();
    program.signal(signal);
    return undefined;
  });
}

async function end(program: Program, signal: NodeJS.Signals): Promise<void> {
  await tell(program, signal);
  await program.until('its end', () => !program.isRunning || undefined);
}

export const dhcpcd: ClientKind = {
  // It sets addresses and routes by itself.
  apply: '',

  prepare({ interface: name, directory, script, hostname, fqdn, userClass, ipv6, extra = [] }) {
    const lines = [
      'nodelay',
      'noarp',
      'noipv4ll',
      'nodev',
      'option domain_name, domain_name_servers, domain_search',
      (fqdn ?? hostname) && `hostname ${fqdn ?? hostname}`,
      fqdn && 'fqdn both',
      userClass && `userclass ${userClass}`,
      ipv6 && 'noipv6rs\nia_na\noption dhcp6_name_servers, dhcp6_domain_search',
      ...extra,
    ];
    const configuration = join(directory, 'dhcpcd.conf');
    writeFileSync(configuration, `${lines.filter(Boolean).join('\n')}\n`);
    return [
      'sh',
      '-c',
      withPrivateState,
      directory,
      'dhcpcd',
      ipv6 ? '-6' : '-4',
      '-B',
      '-d',
      '-f',
      configuration,
      '-c',
      script,
      name,
    ];
  },

  read: readIscVariables,
  release: (program) => end(program, 'SIGALRM'),
  renew: (program) => tell(program, 'SIGUSR1'),
  stop: (program) => end(program, 'SIGTERM'),
};
