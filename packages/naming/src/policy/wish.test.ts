import { defaultNaming } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { replyFlags, ttlFor, wishFor } from './wish.ts';

function request({ policy = {}, ...rest }) {
  const client = {
    address: '192.0.2.7',
    hardwareType: 1,
    mac: '02:00:00:00:00:07',
    clientId: null,
    subnet: 'Main office',
    classes: ['lab'],
  };
  const sent = { hostname: undefined, fqdnOption: undefined, reservedName: undefined, leaseSeconds: 60, arrived: true };
  return { ...client, ...sent, ...rest, policy: { ...defaultNaming, domain: 'office.example', ...policy } };
}
const option = (name, serverUpdates = true, noUpdates = false) => ({ name, serverUpdates, noUpdates });

describe('the name a client should have', () => {
  it.each([
    [{ hostname: 'ilo1\0' }, 'ilo1.office.example'],
    [{ hostname: 'lifx bulb' }, 'lifx-bulb.office.example'],
    [{ hostname: "Ann's iPad" }, 'anns-ipad.office.example'],
    [{ hostname: 'ESP_1A2B3C' }, 'esp-1a2b3c.office.example'],
    [{ hostname: 'Büro-Drucker' }, 'buro-drucker.office.example'],
    [{ hostname: 'pc1.' }, 'pc1.office.example'],
    [{ hostname: 'pc1.office.example' }, 'pc1.office.example'],
    [{ hostname: 'x'.repeat(80) }, `${'x'.repeat(63)}.office.example`],
    [{ hostname: '打印机' }, 'dhcp-192-0-2-7.office.example'],
    [{ hostname: 'localhost' }, 'dhcp-192-0-2-7.office.example'],
    [{ hostname: 'WPAD' }, 'dhcp-192-0-2-7.office.example'],
    [{ fqdnOption: option('isatap.office.example') }, 'dhcp-192-0-2-7.office.example'],
    [{ hostname: 'dc01', policy: { deny: ['dc*'] } }, 'dhcp-192-0-2-7.office.example'],
    [{ hostname: 'wpad', policy: { generate: 'always', template: '{hostname}' } }, undefined],
    [{ hostname: 'old', fqdnOption: option('desk1') }, 'desk1.office.example'],
    [{ hostname: 'old', fqdnOption: option('') }, 'old.office.example'],
    [{ fqdnOption: option('') }, 'dhcp-192-0-2-7.office.example'],
    [{ fqdnOption: option('desk1.home.example') }, 'desk1.office.example'],
    [
      { fqdnOption: option('desk1.home.example'), policy: { permittedDomains: ['home.example'] } },
      'desk1.home.example',
    ],
    [
      { fqdnOption: option('desk1.myhome.example'), policy: { permittedDomains: ['home.example'] } },
      'desk1.office.example',
    ],
    [{ hostname: 'desk1', policy: { generate: 'always' } }, 'dhcp-192-0-2-7.office.example'],
    [
      { hostname: 'd', policy: { generate: 'always', template: '{class}-{hostname}-{subnet}-{mac}' } },
      'lab-d-main-office-020000000007.office.example',
    ],
    [{ policy: { generate: 'never' } }, undefined],
    [{ hostname: 'desk1', reservedName: 'printer' }, 'printer.office.example'],
    [{ reservedName: 'printer.corp.example' }, 'printer.corp.example'],
    [{ reservedName: 'printer', policy: { domain: undefined } }, 'printer'],
    [{ policy: { domain: undefined } }, undefined],
  ])('%j is %s', (sent, want) => {
    expect(wishFor(request(sent), undefined).name).toBe(want);
  });
});

describe('who updates, and the flags that say so (RFC 4702 §4)', () => {
  const asks = {
    server: option('a'),
    itself: option('a', false),
    nothing: option('a', false, true),
    unaware: undefined,
  };

  it.each([
    ['server', {}, 'both', 'S'],
    ['itself', {}, 'both', 'SO'],
    ['nothing', {}, 'none', 'N'],
    ['nothing', { overrideNoUpdate: true }, 'both', 'SO'],
    ['server', { forwardUpdates: 'client-choice' }, 'both', 'S'],
    ['itself', { forwardUpdates: 'client-choice' }, 'reverse', ''],
    ['unaware', { forwardUpdates: 'client-choice' }, 'both', 'S'],
    ['server', { forwardUpdates: 'never' }, 'reverse', 'O'],
    ['nothing', { forwardUpdates: 'never', overrideNoUpdate: true }, 'reverse', ''],
    ['server', { domain: undefined }, 'none', 'ON'],
    ['itself', { fqdnFlags: 'draft' }, 'both', 'SO'],
    ['nothing', { fqdnFlags: 'draft' }, 'both', 'SO'],
    ['server', { fqdnFlags: 'draft', forwardUpdates: 'never' }, 'reverse', ''],
  ])('a client that asks for %s, under %j: %s, flags "%s"', (asked, policy, updates, flags) => {
    const sent = request({ hostname: 'a', fqdnOption: asks[asked], policy });
    const wish = wishFor(sent, undefined);
    const { serverUpdates, overridden, noUpdates } = replyFlags(sent, wish.updates);
    expect([wish.updates, `${serverUpdates ? 'S' : ''}${overridden ? 'O' : ''}${noUpdates ? 'N' : ''}`]).toEqual([
      updates,
      flags,
    ]);
  });
});

describe('the TTL (RFC 4702 §5)', () => {
  it.each([
    [2, 1],
    [300, 100],
    [900, 600],
    [3600, 1200],
    [604_800, 3600],
  ])('for a lease of %i seconds is %i', (lease, want) => {
    expect(ttlFor(defaultNaming, lease)).toBe(want);
  });

  it('is the fixed one when there is one', () => {
    expect(ttlFor({ ...defaultNaming, ttlSeconds: 0 }, 3600)).toBe(0);
  });
});
