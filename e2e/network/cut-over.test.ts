/** A real server leases to real clients and stops. Its files are imported, and the clients notice nothing. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Config, ImportResult } from '@leasehold/contract';
import { describe, it } from 'vitest';
import {
  buildOffice,
  type ClientLease,
  clientNeeds,
  digAt,
  eventually,
  type Host,
  keaPublishing,
  Lab,
  labKey,
  missing,
  type Program,
  SERVER,
  startClient,
  startDhcpd,
  startDnsServer,
  startKea,
  startKeaDdns,
  startLeasehold,
  upload,
} from '../lab/index.ts';

const ZONE = 'office.example';
const REVERSE = '2.0.192.in-addr.arpa';
const PRINTER = '02:00:00:00:00:10';

type OldServer = (host: Host) => Promise<{ programs: Program[]; files: string[] }>;

function dhcpd(style: string): OldServer {
  return async (host) => {
    const zone = (name: string) => `zone ${name}. { primary ${SERVER}; key ${labKey.name}; }`;
    const { program, configFile, leaseFile } = await startDhcpd(
      host,
      `authoritative; ping-check false; default-lease-time 900; option dhcp-renewal-time 5;
       ddns-update-style ${style}; update-static-leases on; option domain-name "${ZONE}";
       key ${labKey.name} { algorithm ${labKey.algorithm}; secret "${labKey.secret}"; }
       ${zone(ZONE)} ${zone(REVERSE)}
       class "lab" { match if substring(option host-name, 0, 3) = "lab"; option domain-search "lab.example"; }
       subnet 192.0.2.0 netmask 255.255.255.0 {
         option routers 192.0.2.254; option domain-name-servers ${SERVER}; option domain-search "${ZONE}";
         pool { range 192.0.2.100 192.0.2.119; }
         pool { allow members of "lab"; range 192.0.2.120 192.0.2.129; }
       }
       host printer { hardware ethernet ${PRINTER}; fixed-address 192.0.2.10; }`,
    );
    return { programs: [program], files: [configFile, leaseFile] };
  };
}

const kea: OldServer = async (host) => {
  const options = (values: Record<string, string>) => Object.entries(values).map(([name, data]) => ({ name, data }));
  const updater = await startKeaDdns(host, SERVER, ZONE, REVERSE);
  const server = await startKea(host, 'Dhcp4', {
    'interfaces-config': { interfaces: ['eth0'] },
    'valid-lifetime': 900,
    'renew-timer': 5,
    ...keaPublishing(ZONE),
    // The subnet's DNS server outranks the class's.
    'client-classes': [
      {
        name: 'lab',
        test: "substring(option[12].text,0,3) == 'lab'",
        'option-data': options({ 'domain-name-servers': '192.0.2.99', 'domain-search': 'lab.example' }),
      },
    ],
    subnet4: [
      {
        id: 1,
        subnet: '192.0.2.0/24',
        pools: [{ pool: '192.0.2.100 - 192.0.2.119' }],
        'option-data': options({ routers: '192.0.2.254', 'domain-name-servers': SERVER }),
        reservations: [{ 'hw-address': PRINTER, 'ip-address': '192.0.2.10', hostname: 'printer' }],
      },
    ],
  });
  return {
    programs: [server.program, updater.program],
    files: [server.configFile, server.leaseFile, updater.configFile],
  };
};

const dnsmasq: OldServer = async (host) => {
  const [configFile, leaseFile] = ['dnsmasq.conf', 'dnsmasq.leases'].map((name) =>
    join(host.lab.directory('dnsmasq'), name),
  ) as [string, string];
  const lines = `no-resolv no-hosts no-ping bind-interfaces listen-address=${SERVER} domain=${ZONE} dhcp-leasefile=${leaseFile}
    dhcp-range=192.0.2.100,192.0.2.119,255.255.255.0,15m dhcp-option=option:router,192.0.2.254 dhcp-option=option:T1,5
    dhcp-name-match=set:lab,lab* dhcp-option=tag:lab,option:domain-search,lab.example dhcp-host=${PRINTER},192.0.2.10,printer`;
  writeFileSync(configFile, lines.replaceAll(/\s+/g, '\n'));
  const program = host.start(['dnsmasq', '--no-daemon', `--conf-file=${configFile}`]);
  await program.printed(/DHCP, IP range/);
  return { programs: [program], files: [configFile, leaseFile] };
};

const essentials = ({ address, routers, nameServers, search, leaseSeconds }: ClientLease) => ({
  address,
  routers,
  nameServers,
  search,
  leaseSeconds,
});

describe.skipIf(missing('root', ...clientNeeds, 'dhcpd', 'kea-dhcp4', 'kea-dhcp-ddns', 'dnsmasq', 'named', 'dig'))(
  'a cut-over',
  () => {
    it.concurrent.for([
      ['dhcpd with DHCID records', dhcpd('standard')],
      ['dhcpd with TXT records', dhcpd('interim')],
      ['Kea', kea],
      ['dnsmasq', dnsmasq],
    ] as const)('from %s keeps every address, option and name', async ([name, startOld], { expect }) => {
      await using lab = new Lab();
      const { lan, host } = await buildOffice(lab);
      const bind =
        name === 'dnsmasq'
          ? undefined
          : await startDnsServer('bind', {
              zones: [{ name: ZONE }, { name: REVERSE }],
              namespace: host.namespace,
              address: SERVER,
            });
      lab.defer(() => bind?.close());
      const devices = [
        await lan.host('desk'),
        await lan.host('lab1'),
        await lan.host('printer', { mac: PRINTER }),
      ] as const;
      const { programs, files } = await startOld(host);

      const names = ['desk', 'lab1', 'printer'];
      const clients = (['dhclient', 'dhcpcd', 'udhcpc'] as const).map((kind, index) =>
        startClient(kind, devices[index]!, { hostname: names[index] }),
      );
      const before = await Promise.all(clients.map((client) => client.bound()));
      const dig = digAt(SERVER, host);
      const published = () =>
        Promise.all(
          before.map(async ({ address }, index) => [
            await dig(`${names[index]}.${ZONE}`, 'A'),
            await dig(address, 'PTR'),
          ]),
        );
      const allThere = before.map(({ address }, index) => [[address], [`${names[index]}.${ZONE}.`]]);
      await eventually(async () => expect(await published()).toEqual(allThere));
      for (const program of programs) await program.stop();

      const server = await startLeasehold(host);
      const result = await server.api.post<ImportResult>(
        '/import',
        upload(Object.fromEntries(files.map((path) => [path, readFileSync(path, 'utf8')]))),
      );
      expect(result.leases.added).toBeGreaterThanOrEqual(2);
      const config = await server.api.get<Config>('/config');
      expect(config.dhcp.interfaces).toBeUndefined();
      await server.configure({ ...config, dhcp: { interfaces: ['eth0'] }, dns: bind ? {} : { listen: [SERVER] } });

      const after = await Promise.all(clients.map((client) => client.renew()));
      expect(after.map(essentials)).toEqual(before.map(essentials));
      await eventually(async () =>
        expect((await server.leases()).map(({ dnsStatus }) => dnsStatus)).toEqual([
          'published',
          'published',
          'published',
        ]),
      );
      expect(await published()).toEqual(allThere);
      expect(await server.conflicts()).toEqual([]);

      // The old server's records are ours now, to remove too.
      await clients[1]!.release();
      await eventually(async () => expect(await dig(`lab1.${ZONE}`, 'ANY')).toEqual([]));
    });
  },
);
