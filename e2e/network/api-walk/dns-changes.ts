/** The rows of the DNS server's own routes, and what they need. */
import type { DnsSettings, GlobalSettings } from '@leasehold/contract';
import { expect } from 'vitest';
import { digAt, eventually } from '../../lab/index.ts';
import { answerEveryName } from '../../lab/plain-upstream.ts';
import type { Change } from './changes.ts';
import { fresh, type Site } from './site.ts';

const LISTENER = '127.0.0.1:5397';

async function setDns({ api }: Site, dns: DnsSettings): Promise<void> {
  const settings = await api.get<GlobalSettings>('/settings');
  await api.put('/settings', { ...settings, dns: { ...settings.dns, ...dns } });
}

export async function askLoggedQuery({ host }: Site): Promise<void> {
  await digAt(LISTENER, host)(`asked${fresh()}.office.example`, 'A');
}

export async function startQueryLog(site: Site): Promise<[]> {
  await setDns(site, { listen: [LISTENER], queryLog: true });
  await eventually(async () => expect(await digAt(LISTENER, site.host)('office.example', 'SOA')).toHaveLength(1));
  return [];
}

export const dnsChanges: Readonly<Record<string, Change>> = {
  lookUp: { prepare: async () => ({ body: { name: 'office.example', type: 'SOA' } }), changesNothing: true },
  emptyDnsCache: {
    async prepare(site) {
      const socket = await site.host.udpSocket('127.0.0.1');
      await setDns(site, { forwardZones: [{ name: 'cached.example', forwarders: [answerEveryName(socket)] }] });
      await site.api.post('/lookup', { name: `www${fresh()}.cached.example` });
      socket.close();
      return {};
    },
  },
};
