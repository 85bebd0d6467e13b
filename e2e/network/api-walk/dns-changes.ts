/** The rows of the DNS server's own routes, and what they need. */
import type { DnsSettings, GlobalSettings, Status } from '@leasehold/contract';
import { expect } from 'vitest';
import { digAt, eventually } from '../../lab/index.ts';
import { answerEveryName } from '../../lab/plain-upstream.ts';
import type { Change } from './changes.ts';
import { fresh, type Site } from './site.ts';

async function setDns({ api }: Site, dns: DnsSettings): Promise<void> {
  const settings = await api.get<GlobalSettings>('/settings');
  await api.put('/settings', { ...settings, dns: { ...settings.dns, ...dns } });
}

/** A node of a shared site has a listener of its own, in place of the one in the settings. */
async function dig({ api, host }: Site, name: string, type: string): Promise<string[]> {
  const { listeners } = await api.get<Status>('/status');
  return digAt(listeners.find(({ service }) => service === 'dns')!.name, host)(name, type);
}

export function askLoggedQuery(site: Site): Promise<unknown> {
  return dig(site, `asked${fresh()}.office.example`, 'A');
}

export async function startQueryLog(site: Site): Promise<[]> {
  await setDns(site, { listen: ['127.0.0.1:5397'], queryLog: true });
  await eventually(async () => expect(await dig(site, 'office.example', 'SOA')).toHaveLength(1));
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
