import { type DnsSettings, validConfig } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { proposeDns } from './dns.ts';

it.each<[string[], DnsSettings, boolean | undefined]>([
  [['203.0.113.53', '2001:db8::53'], {}, true],
  [['172.32.0.1'], {}, true],
  [['203.0.113.53', '192.168.1.1'], {}, undefined],
  [['172.31.0.1'], {}, undefined],
  [['100.100.0.1'], {}, undefined],
  [['fd00::1'], {}, undefined],
  [[], {}, undefined],
  [['10.0.0.1'], { forwarders: ['tls://203.0.113.53#resolver.example'] }, true],
  [[], { forwarders: ['[::1]:5353'] }, undefined],
  [['203.0.113.53'], { keepPrivate: false }, false],
])('with the name servers %j and the settings %j, proposes keepPrivate: %s', (nameServers, dns, expected) => {
  const notes: string[] = [];
  const host = { interfaces: [], defaultRoutes: [], nameServers };
  expect(proposeDns(validConfig({ dns }), host, '192.0.2.1', notes).keepPrivate).toBe(expected);
  expect(notes.some((note) => note.includes('private names'))).toBe(expected === true);
});
