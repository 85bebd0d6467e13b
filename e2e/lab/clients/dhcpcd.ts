import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ClientKind, readIscVariables } from './kind.ts';

/** Its paths are compiled in, so it gets mounts of its own over them. */
const withPrivateState = 'mount -t tmpfs tmpfs /run && mount --bind "$0" /var/lib/dhcpcd && exec "$@"';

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
  release: (program) => program.stop('SIGALRM'),
  renewSignal: 'SIGUSR1',
};
