import { describe, expect, it } from 'vitest';
import { eventually, Lab, macOf, missing, sharedSiteNeeds, startSharedSite } from '../lab/index.ts';

const TERM_SECONDS = 60;
/** A change that stored all their names at once would not fit one statement. */
const LEASES = 3000;

const deviceOf = (number: number) => ({ mac: macOf(number), hostname: `pc${number}` });

function siteWith(domain: string, zones: string[]) {
  return {
    zones: [...zones, '10.in-addr.arpa'].map((name) => ({ name, allowTransfer: ['192.0.2.0/24'] })),
    naming: { domain },
    subnets: [{ name: 'campus', cidr: '10.0.0.0/16', pools: [{ range: '10.0.1.0-10.0.255.0' }] }],
  };
}

const NOTE_LONGEST_TERM = `
  CREATE TABLE longest (ms bigint);
  GRANT ALL ON longest TO PUBLIC;
  INSERT INTO longest VALUES (0);
  CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    UPDATE longest SET ms = greatest(ms, NEW."expiresAt" - (extract(epoch FROM clock_timestamp()) * 1000)::bigint);
    RETURN NULL;
  END $$;
  CREATE TRIGGER note AFTER UPDATE ON "Term" FOR EACH ROW EXECUTE FUNCTION note()`;

describe.skipIf(missing(...sharedSiteNeeds))('large changes, one on the heels of another, while clients come', () => {
  it('leave each device its name on both nodes, and need no longer term', async () => {
    await using lab = new Lab();
    const first = siteWith('old.example', ['old.example']);
    const { nodes, clients, database } = await startSharedSite(lab, first, { termSeconds: TERM_SECONDS });
    const { api } = nodes[0].server;
    const bindings = await clients.bindAll(Array.from({ length: LEASES }, (_, number) => deviceOf(number)));
    await database.sql(NOTE_LONGEST_TERM);

    let isChanging = true;
    const arrivals = (async () => {
      while (isChanging) bindings.push(await clients.bind(deviceOf(bindings.length)));
    })();
    const document = await api.get<object>('/config');
    try {
      await api.put('/config', { ...document, ...siteWith('new.example', ['old.example', 'new.example']) });
      await api.put('/config', { ...document, ...siteWith('old.example', ['new.example']) });
      await api.put('/config', { ...document, ...siteWith('new.example', ['old.example', 'new.example']) });
      await api.post('/subnets/campus/reservations', { mac: macOf(7), hostname: 'printer' });
      await nodes[0].dig('new.example', 'AXFR');
    } finally {
      isChanging = false;
      await arrivals;
    }

    const nameOf = ({ mac, hostname }) => `${mac === macOf(7) ? 'printer' : hostname}.new.example.`;
    const expected = bindings.map(({ device, address }) => `${nameOf(device)} ${address}`).sort();
    for (const { dig } of nodes) {
      const recordsIn = async (zone: string, pattern: RegExp) =>
        (await dig(zone, 'AXFR', '+noshort', '+noall', '+answer'))
          .map((line) => line.split(/\s+/))
          .map(([name, , , , data]) => `${name} ${data}`)
          .filter((line) => pattern.test(line))
          .sort();
      await eventually(async () => {
        expect(await recordsIn('new.example', / 10\./)).toEqual(expected);
        expect(await recordsIn('old.example', / 10\./)).toEqual([]);
        const pointers = await recordsIn('10.in-addr.arpa', /^(\d+\.){4}.*example\.$/);
        expect(pointers.map((line) => line.replace(/^(\d+)\.(\d+)\S+ (.*)/, '$3 10.0.$2.$1')).sort()).toEqual(expected);
      });
    }
    expect(bindings.length).toBeGreaterThan(LEASES);
    const longestMs = Number(await database.sql('SELECT ms FROM longest'));
    expect(longestMs).toBeGreaterThan(0);
    expect(longestMs).toBeLessThanOrEqual(TERM_SECONDS * 1000);
  });
});
