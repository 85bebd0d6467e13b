import { describe, expect, it } from 'vitest';
import { office, read } from '../testing/read.ts';

const MAC = '02:00:00:00:00:01';
const ups = { address: '192.0.2.5', hostname: 'ups' };
const containing = (text: string) => expect.stringContaining(text);
const having = (...reservations) => ({ subnets: [{ ...office.subnets[0]!, reservations }] });
const skipped = (said: string[]) => said.filter((note) => note.startsWith('skipped'));

/** Reads the text twice, since the second time must change nothing. */
function imported(text: string, base = office) {
  const { config, subnet, said } = read(text, base);
  expect(read(text, config).config).toEqual(config);
  return { reservations: subnet?.reservations, said };
}

describe('a row without a hardware address', () => {
  it.each([
    ['an empty cell', 'name,mac,address\nups,,192.0.2.5\n'],
    ['a dash', 'name,mac,address\nups,-,192.0.2.5\n'],
    ['n/a', 'name;mac;address\nups;N/A;192.0.2.5\n'],
    ['no such column', 'IP address,Host name\n192.0.2.5,ups\n'],
    ['no headings', 'ups,192.0.2.5\n'],
    ['a switch in the column before the name', 'Device,IP,Hostname\nswitch1,192.0.2.5,ups\n'],
  ])('is a static host, with %s', (_, text) => {
    const { reservations, said } = imported(text);
    expect(reservations).toEqual([ups]);
    expect(said).toContainEqual(containing('is a static host'));
  });

  it('is a static host in two pasted columns with headings, which a hosts file does not have', () => {
    const { reservations } = imported('IP address\tName\n192.0.2.5\tups\n192.0.2.6\tpdu\n');
    expect(reservations).toEqual([ups, { address: '192.0.2.6', hostname: 'pdu' }]);
  });

  it('is left out where a sheet lists free and dynamic addresses too', () => {
    const rows = ['5,ups,', '6,,', '7,free,', '8,,DHCP pool', '9,dhcp,', '10,,Old camera'].map(
      (row) => `192.0.2.${row}`,
    );
    const { reservations, said } = imported(['IP,Name,Notes', ...rows].join('\n'));
    expect(reservations).toEqual([
      ups,
      { address: '192.0.2.9', hostname: 'dhcp' },
      { address: '192.0.2.10', comment: 'Old camera' },
    ]);
    expect(skipped(said)).toEqual([
      containing('file:3 the address has no hardware address, name or comment'),
      containing('file:4 the address is marked as free'),
      containing('file:5 the address is marked as one that clients get'),
    ]);
  });

  it.each([
    ['has no address either', 'name,mac,address\nups,,\n', 'neither a hardware address nor an IP address'],
    ['is in no subnet', 'name,address\nups,198.51.100.5\n', 'static host ups 198.51.100.5: no subnet holds'],
    ['names a network', 'name,address\nups,192.0.2.5\nlan,192.0.2.0/24\n', '"192.0.2.0/24" is not an address'],
    ['repeats an address', 'name,address\nups,192.0.2.5\npdu,192.0.2.5\n', 'already recorded, at file:2'],
    [
      'has one in a column of notes',
      `name,ip,x\na,192.0.2.4,b\nb,192.0.2.6,c\nups,192.0.2.5,${MAC}\n`,
      'column 3 seems to hold',
    ],
  ])('is listed when it %s', (_, text, reason) => {
    expect(skipped(imported(text).said)).toEqual([containing(reason)]);
  });

  it('does not make a table of any text that has addresses in it', () => {
    const { config, said } = read(
      'Jan 1 gateway sshd accepted 192.0.2.5\nJan 2 gateway sshd accepted 192.0.2.6\n',
      office,
    );
    expect([config, said]).toEqual([undefined, [containing('head its columns "address" and "hostname"')]]);
  });

  it('renames the static host that is there, but only completes a reservation', () => {
    const text = 'name,address,comment\npdu,192.0.2.5,Rack 4\n';
    expect(imported(text, having(ups)).reservations).toEqual([{ ...ups, hostname: 'pdu', comment: 'Rack 4' }]);
    expect(imported(text, having({ ...ups, mac: MAC })).reservations).toEqual([
      { ...ups, mac: MAC, comment: 'Rack 4' },
    ]);
  });

  it('becomes a reservation when a later row or import gives its hardware address', () => {
    const [headings, row] = ['name,mac,address\n', `,${MAC},192.0.2.5\n`];
    expect(imported(headings + row, having(ups)).reservations).toEqual([{ ...ups, mac: MAC }]);
    expect(imported(`${headings}ups,,192.0.2.5\npdu${row}`).reservations).toEqual([{ ...ups, mac: MAC }]);
  });
});

it('takes an export with no rows for an empty table', () => {
  expect(read('IP Address,VRF,Status,DNS name\n', office)).toMatchObject({ said: [], files: [{ format: 'table' }] });
});

it('reads tags, and keeps a row whose tags do not fit', () => {
  const { reservations, said } = imported(
    `ip,name,tags\n192.0.2.5,ups,"power; rack 4,"\n192.0.2.6,pdu,${'x'.repeat(65)}\n`,
  );
  expect(reservations).toEqual([
    { ...ups, tags: ['power', 'rack 4'] },
    { address: '192.0.2.6', hostname: 'pdu' },
  ]);
  expect(said).toContainEqual(containing('are left out: a tag has 1 to 64 characters'));
});

describe('the list of addresses of', () => {
  it('NetBox', () => {
    const { reservations } =
      imported(`IP Address,VRF,Status,Role,Tenant,Assigned,DNS name,Description,ID,NAT (Inside),Comments,Tags
192.0.2.5/24,Global,Active,,,True,ups.office.example,Rack 4,551,,,"power,critical"
192.0.2.6/24,Global,Reserved,,,,,,552,198.51.100.6/24,,
192.0.2.120/24,Global,DHCP,,,,laptop.office.example,,553,,,
`);
    expect(reservations).toEqual([
      { address: '192.0.2.5', hostname: 'ups.office.example', comment: 'Rack 4', tags: ['power', 'critical'] },
      { address: '192.0.2.6' },
    ]);
  });

  it.each([
    [
      'phpIPAM, for a subnet',
      `Office,,,,,,
192.0.2.0/24,,,,,,
vlan: 10 - office,,,,,,
,,,,,,
ip address,ip state,description,hostname,mac,owner,device
192.0.2.5,,Rack 4,ups,,,switch1
192.0.2.6,,,,,,
192.0.2.10,,,printer,${MAC},,switch1
192.0.2.120,DHCP,,laptop,,,
`,
    ],
    [
      'phpIPAM, for a section',
      `Section,IP Address,Hostname,Description,VRF,Subnet,MAC,Owner,Device,Note,Tag,Gateway
Main,192.0.2.5,ups,Rack 4,default,192.0.2.0/24,,,switch1,,,No
Main,192.0.2.6,,,default,192.0.2.0/24,,,,,,No
Main,192.0.2.10,printer,,default,192.0.2.0/24,${MAC},,switch1,,,No
Main,192.0.2.120,laptop,,default,192.0.2.0/24,,,,,DHCP,No
`,
    ],
  ])('%s', (_, text) => {
    expect(imported(text).reservations).toEqual([
      { ...ups, comment: 'Rack 4' },
      { address: '192.0.2.6' },
      { mac: MAC, address: '192.0.2.10', hostname: 'printer' },
    ]);
  });
});

it('excludes the address of a row whose hardware address is mistyped, unless the row is marked as free', () => {
  const rows = ['192.0.2.120,badmac,02:00:00:00:00,', '192.0.2.121,tbd,TBD,', '192.0.2.122,,TBD,free'];
  const { subnet, said } = read(['address,hostname,mac,status', ...rows].join('\n'), office);
  expect(subnet?.exclusions).toEqual(['192.0.2.120', '192.0.2.121']);
  expect(skipped(said)[0]).toContain('is not a hardware address; 192.0.2.120 is kept from being leased');
});
