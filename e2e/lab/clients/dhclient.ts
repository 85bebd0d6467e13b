import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ClientKind, readIscVariables } from './kind.ts';

export const dhclient: ClientKind = {
  apply: `
case "$reason" in
  BOUND|REBOOT|RENEW|REBIND)
    [ "$old_ip_address" = "$new_ip_address" ] || ip -4 address flush dev "$interface"
    ip address replace "$new_ip_address/$new_subnet_mask" dev "$interface"
    [ -z "$new_routers" ] || ip route replace default via "\${new_routers%% *}" ;;
  EXPIRE|RELEASE) ip -4 address flush dev "$interface" ;;
esac`,

  prepare({ interface: name, directory, script, hostname, fqdn, userClass, ipv6, extra = [] }) {
    const lines = [
      'initial-interval 1; backoff-cutoff 2;',
      'request subnet-mask, routers, domain-name, domain-name-servers, domain-search, dhcp6.name-servers, dhcp6.domain-search;',
      hostname && `send host-name "${hostname}";`,
      fqdn && `send fqdn.fqdn "${fqdn}"; send fqdn.encoded on; send fqdn.server-update on;`,
      userClass && `send user-class "${userClass}";`,
      ...extra,
    ];
    const configuration = join(directory, 'dhclient.conf');
    const leases = join(directory, 'dhclient.leases');
    writeFileSync(configuration, `${lines.filter(Boolean).join('\n')}\n`);
    writeFileSync(leases, '', { flag: 'a' });
    const files = ['-cf', configuration, '-lf', leases, '-pf', join(directory, 'unused.pid'), '-sf', script];
    return [
      'dhclient',
      ipv6 ? '-6' : '-4',
      ...(ipv6?.wantsPrefix ? ['-N', '-P'] : []),
      '-d',
      '--no-pid',
      ...files,
      name,
    ];
  },

  read: readIscVariables,

  async release(program, runAgain) {
    // It runs its script before it stores the lease, and releases nothing that it has not stored.
    if (program.log.includes('DHCPACK')) await program.printed(/bound to /);
    await program.stop('SIGKILL');
    await runAgain('-r');
  },
};
