import { type ClientKind, words } from './kind.ts';

export const udhcpc: ClientKind = {
  apply: `
export reason="$1"
case "$reason" in
  bound|renew)
    ip address replace "$ip/$mask" dev "$interface"
    [ -z "$router" ] || ip route replace default via "\${router%% *}" ;;
  deconfig) ip -4 address flush dev "$interface" ;;
esac`,

  prepare({ interface: name, script, hostname, fqdn, userClass, extra = [] }) {
    const command = ['busybox', 'udhcpc', '-f', '-i', name, '-s', script, '-T', '1', '-A', '1', '-O', 'search'];
    return [
      ...command,
      ...(hostname === undefined ? [] : ['-x', `hostname:${hostname}`]),
      ...(fqdn === undefined ? [] : ['-F', fqdn]),
      ...(userClass === undefined ? [] : ['-x', `0x4d:${Buffer.from(userClass).toString('hex')}`]),
      ...extra,
    ];
  },

  read(variables) {
    if (variables.reason !== 'bound' && variables.reason !== 'renew') return undefined;
    return {
      reason: variables.reason === 'bound' ? 'bound' : 'renewed',
      address: variables.ip ?? '',
      serverId: variables.serverid ?? '',
      leaseSeconds: Number(variables.lease),
      routers: words(variables.router),
      nameServers: words(variables.dns),
      search: words(variables.search),
      variables,
    };
  },

  async release(program) {
    program.signal('SIGUSR2');
    await program.printed(/entering released state/);
    await program.stop();
  },

  renew: (program) => program.signal('SIGUSR1'),
};
