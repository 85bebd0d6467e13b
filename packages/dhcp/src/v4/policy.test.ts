import { bootClasses, type ClassMatch, type ConfigInput, type Reservation, validConfig } from '@leasehold/contract';
import { atOnce } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { hex, macOf, officeWith, optionOf, type Said, Site } from '../testing/site.ts';

const accounting = { options: { 77: 'accounting' } };
const classPool = { range: '192.0.2.50', classes: ['accounting'] };
const general = { range: '192.0.2.100-192.0.2.109' };
const classes = [{ name: 'accounting', match: { userClass: ['accounting'] }, options: { 'ntp-servers': '192.0.2.5' } }];
const withClass = officeWith({ pools: [general, classPool] }, { classes });

describe('classes', () => {
  it.each<{ match: ClassMatch; said: Said; isIn: boolean }>([
    { match: { userClass: ['accounting'] }, said: accounting, isIn: true },
    { match: { userClass: ['accounting'] }, said: { options: { 77: '\x0aaccounting' } }, isIn: true },
    { match: { userClass: ['accounting'] }, said: { options: { 77: '\x01x\x0aaccounting' } }, isIn: true },
    { match: { userClass: ['account'] }, said: accounting, isIn: false },
    { match: { userClass: [{ exact: '00ff', hex: true }] }, said: { options: { 77: hex('0200ff') } }, isIn: true },
    { match: { vendorClass: [{ prefix: 'MSFT' }] }, said: { options: { 60: 'MSFT 5.0' } }, isIn: true },
    { match: { mac: [{ prefix: '02-00' }] }, said: {}, isIn: true },
    { match: { mac: [{ wildcard: '*:02' }] }, said: {}, isIn: false },
    { match: { hostname: [{ wildcard: 'pc-??' }] }, said: { options: { 12: 'PC-07' } }, isIn: true },
    { match: { architecture: [7] }, said: { options: { 93: hex('00000007') } }, isIn: true },
    { match: { circuitId: ['e1'], remoteId: ['0xff'] }, said: { options: { 82: hex('010265310201ff') } }, isIn: true },
    { match: { circuitId: ['e1'], remoteId: ['r'] }, said: { options: { 82: hex('01026531') } }, isIn: false },
    {
      match: { options: [{ code: 175, values: [{ prefix: 'b1', hex: true }] }] },
      said: { options: { 175: hex('b105') } },
      isIn: true,
    },
    { match: {}, said: accounting, isIn: false },
  ])('%#: $match', ({ match, said, isIn }) => {
    const site = new Site(officeWith({}, { classes: [{ name: 'c', match }] }));
    expect(site.server.lease(site.bind(said).yiaddr)?.classes).toEqual(isIn ? ['c'] : []);
  });

  it('an unknown user class is ignored, and remembered for the admin', () => {
    const site = new Site(withClass);
    expect(site.bind({ options: { 77: 'sales' } }).yiaddr).toBe('192.0.2.100');
    site.pass(1);
    expect(site.restart().userClasses()).toMatchObject([{ value: 'sales', classes: [], lastMac: macOf(1) }]);
  });

  it('a client whose class changes moves pool at its next renewal', () => {
    const site = new Site(withClass);
    const { yiaddr } = site.bind();
    expect(site.send('REQUEST', { ...accounting, ciaddr: yiaddr })?.type).toBe('NAK');
    const moved = site.bind(accounting);
    expect([moved.yiaddr, optionOf(moved, 42)]).toEqual(['192.0.2.50', 'c0000205']);
  });

  it('one that overflowed keeps its address when there is room again, and the admin is told', () => {
    const site = new Site(withClass);
    site.bind(accounting);
    const second = { ...accounting, mac: macOf(2) };
    const { yiaddr } = site.bind(second);
    site.send('RELEASE', { ciaddr: '192.0.2.50' });
    expect(site.send('REQUEST', { ...second, ciaddr: yiaddr })).toMatchObject({ type: 'ACK', yiaddr: '192.0.2.100' });
    expect(site.alertKinds()).toEqual(['class-overflow']);
  });

  it.each<{ reason: string; config: ConfigInput }>([
    { reason: 'no-pool', config: officeWith({ pools: [{ ...general, denyClasses: ['accounting'] }] }, { classes }) },
    { reason: 'no-pool', config: officeWith({ pools: [{ ...general, knownClientsOnly: true }] }) },
    {
      reason: 'free-address',
      config: officeWith({ pools: [{ ...general, knownClientsOnly: true }], reservations: [{ mac: macOf(1) }] }),
    },
    { reason: 'blocked', config: officeWith({}, { blockedClients: [{ mac: macOf(1) }] }) },
  ])('who is served, %#: $reason', ({ reason, config }) => {
    const site = new Site(config);
    site.send('DISCOVER', accounting);
    expect(site.lastReason()).toBe(reason);
  });

  it.each([
    { options: { 60: 'PXEClient:Arch:00000', 93: hex('0000') }, file: 'undionly.kpxe' },
    { options: { 60: 'PXEClient:Arch:00007', 93: hex('0007') }, file: 'ipxe.efi' },
    { options: { 60: 'PXEClient:Arch:00007', 93: hex('0007'), 77: 'iPXE' }, file: 'boot.ipxe' },
    { options: { 60: 'HTTPClient:Arch:00016', 93: hex('0010') }, file: 'http://boot.example/ipxe.efi' },
  ])('the ready-made boot classes give $file', ({ options, file }) => {
    expect(new Site(officeWith({}, { classes: [...bootClasses] })).bind({ options }).message.file).toBe(file);
  });
});

describe('reservations', () => {
  it.each<{ by: Reservation; said: Said }>([
    { by: { mac: [macOf(5), macOf(1)] }, said: {} },
    { by: { clientId: '00:61' }, said: { options: { 61: '\0a' } } },
    { by: { circuitId: 'e1' }, said: { options: { 82: hex('01026531') } } },
  ])('$by gets its address inside a pool, and nobody else does', ({ by, said }) => {
    const site = new Site(officeWith({ reservations: [{ ...by, address: '192.0.2.100' }] }));
    expect([site.bind({ mac: macOf(2) }).yiaddr, site.bind(said).yiaddr]).toEqual(['192.0.2.101', '192.0.2.100']);
  });

  it('one that is added for a client with a pool lease moves it at renewal', () => {
    const site = new Site();
    const { yiaddr } = site.bind();
    site.configure(officeWith({ reservations: [{ mac: macOf(1), address: '192.0.2.10' }] }));
    expect(site.send('REQUEST', { ciaddr: yiaddr })?.type).toBe('NAK');
    expect(site.bind().yiaddr).toBe('192.0.2.10');
  });

  it('one for an address that another holds waits until that client has moved', () => {
    const site = new Site();
    const { yiaddr } = site.bind({ mac: macOf(2) });
    site.configure(officeWith({ reservations: [{ mac: macOf(1), address: yiaddr }] }));
    expect(site.bind().yiaddr).toBe('192.0.2.101');
    expect(site.send('REQUEST', { mac: macOf(2), ciaddr: yiaddr })?.type).toBe('NAK');
    expect(site.bind().yiaddr).toBe(yiaddr);
  });
});

describe('explain', () => {
  const mtu = (value: number) => ({ options: { 'interface-mtu': value } });
  const levels = ['reservation', 'class', 'pool', 'subnet', 'top'];
  const ask = (site: Site, draft?: ConfigInput) =>
    site.server.explain(
      { subnet: 'office', mac: macOf(1), userClass: 'accounting' },
      site.names,
      draft && atOnce(site.server.inventoryUnder(atOnce(site.server.prepare(validConfig(draft))))),
    );

  it.each(levels.map((level, index) => ({ level, index })))('$level beats the levels after it', ({ level, index }) => {
    const at = (position: number) => (position >= index ? mtu(1000 + position) : {});
    const subnet = { ...at(3), pools: [{ ...general, ...at(2) }], reservations: [{ mac: macOf(1), ...at(0) }] };
    const site = new Site(officeWith(subnet, { ...at(4), classes: [{ ...classes[0]!, ...at(1) }] }));
    expect(ask(site)).toMatchObject({ ...mtu(1000 + index), optionSources: { 'interface-mtu': { level } } });
    expect(Number.parseInt(optionOf(site.bind(accounting), 26)!, 16)).toBe(1000 + index);
  });

  it('foretells the address, under a draft too, and changes nothing', () => {
    const site = new Site();
    expect(ask(site, withClass)).toMatchObject({ address: '192.0.2.50', classes: ['accounting'] });
    expect(ask(site)).toMatchObject({ address: '192.0.2.100', classes: [] });
    expect([site.disk.journal.seal(), site.server.pools()[0]?.offered]).toEqual([undefined, 0]);
    expect(site.bind({ mac: macOf(2) }).yiaddr).toBe('192.0.2.100');
  });
});
