/** The list, single addresses and the next free one, against a model that looks at every address of a subnet in turn. */
import { AddressUseKind, validConfig } from '@leasehold/contract';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkDocument } from '../config/validate.ts';
import { liveLease, openSite, sighting } from './testing/site.ts';

/** Two pages of the index, so that much happens at their edges. */
const SIZE = 2048;
const families = [
  { cidr: '10.0.0.0/21', type: 'A', at: (n: number) => `10.0.${n >> 8}.${n & 255}`, unusable: [0, SIZE - 1] },
  {
    cidr: '2001:db8::1:0/117',
    type: 'AAAA',
    at: (n: number) => `2001:db8::1:${n.toString(16)}`,
    unusable: [0],
  },
];

const hosts = [1, 2, 3, 4, 5, 1022, 1023, 1024, 1025, 2045, 2046];
const host = fc.constantFrom(...hosts);
const place = fc.constantFrom(0, ...hosts, SIZE - 1);
const range = fc.tuple(place, place).map((ends) => ends.toSorted((left, right) => left - right));
const few = <Value>(value: fc.Arbitrary<Value>) => fc.uniqueArray(value, { maxLength: 3 });

const claimKinds = ['reservation', 'static-host', 'record', 'router', 'server'] as const;
const edit = fc.oneof(
  { weight: 4, arbitrary: fc.record({ kind: fc.constantFrom(...claimKinds), n: host, level: fc.nat(4) }) },
  fc.record({ kind: fc.constantFrom('pool', 'exclusion'), range }),
  fc.record({ kind: fc.constant('remove'), n: fc.nat() }),
  fc.record({ kind: fc.constant('end-lease'), n: host }),
);
const scenario = fc.record({
  leases: fc.uniqueArray(fc.tuple(host, fc.constantFrom('active', 'declined', 'expired')), {
    selector: ([n]) => n,
    maxLength: 5,
  }),
  found: few(host),
  gone: few(host),
  machine: fc.uniqueArray(host, { maxLength: 1 }),
  steps: fc.array(fc.array(edit, { maxLength: 4 }), { minLength: 1, maxLength: 4 }),
  wishes: fc.array(fc.option(range, { nil: undefined, freq: 2 }), { minLength: 1, maxLength: 24, size: 'max' }),
  limit: fc.integer({ min: 2, max: 12 }),
  use: fc.constantFrom('free', ...AddressUseKind.options),
  part: range,
});

describe.each(families)('the addresses of $cidr', ({ cidr, type, at, unusable }) => {
  const spell = ([first, last]) => (first === last ? at(first) : `${at(first)}-${at(last)}`);
  const holds = ([first, last], n) => first <= n && n <= last;

  /** Entries that would make the document invalid are left out. */
  function withEdit(entries, next) {
    if (next.kind === 'remove') return entries.toSpliced(next.n % (entries.length || 1), 1);
    const isReserving = ({ kind }) => kind === 'reservation' || kind === 'static-host';
    const clashes = (other) =>
      (isReserving(next) && isReserving(other) && other.n === next.n) ||
      (next.kind === 'record' && other.kind === 'record' && other.n === next.n && other.level === next.level) ||
      (next.kind === 'pool' &&
        other.kind === 'pool' &&
        other.range[0] <= next.range[1] &&
        next.range[0] <= other.range[1]);
    return entries.some(clashes) || (next.kind === 'router' && type === 'AAAA') ? entries : [...entries, next];
  }

  function documentOf(entries) {
    const all = (kind) => entries.filter((entry) => entry.kind === kind);
    function routers(level) {
      const addresses = all('router').flatMap((entry) => (entry.level === level ? at(entry.n) : []));
      return addresses.length > 0 ? { options: { routers: addresses } } : {};
    }
    const reservations = [
      ...all('reservation').map(({ n }) => ({
        address: at(n),
        mac: `02:00:00:00:${String(n).padStart(4, '0').replace(/../, '$&:')}`,
      })),
      ...all('static-host').map(({ n }) => ({ address: at(n) })),
      { mac: '02:00:00:00:ff:ff', ...routers(0) },
    ];
    const pools = all('pool').map((entry) => ({ range: spell(entry.range) }));
    return {
      ...routers(1),
      nodes: [{ name: 'other', dns: { listen: [...new Set(all('server').map(({ n }) => at(n)))] } }],
      classes: [{ name: 'lab', match: { userClass: ['lab'] }, ...routers(2) }],
      zones: [
        {
          name: 'site.example',
          records: all('record').map(({ n, level }) => ({ name: `r${level}`, type, data: at(n) })),
        },
      ],
      subnets: [
        {
          name: 'lan',
          cidr,
          ...routers(3),
          pools,
          reservations,
          exclusions: all('exclusion').map((each) => spell(each.range)),
        },
        { name: 'far', cidr: '10.9.0.0/24', pools: [{ range: '10.9.0.10', ...routers(4) }] },
      ],
    };
  }

  /** As the routes' edits do, the next document shares with the last every entry that is the same. */
  function sharing(next, last) {
    if (JSON.stringify(next) === JSON.stringify(last)) return last;
    if (Array.isArray(next)) {
      const twin = (item) => last?.find((old) => JSON.stringify(old) === JSON.stringify(item));
      return next.map((item, index) =>
        typeof item === 'object' ? (twin(item) ?? sharing(item, last?.[index])) : item,
      );
    }
    if (typeof next !== 'object') return next;
    return Object.fromEntries(Object.entries(next).map(([key, value]) => [key, sharing(value, last?.[key])]));
  }

  function modelOf(entries, leases, { found, machine }) {
    return Array.from({ length: SIZE }, (_, n) => {
      const kinds = [
        ...entries.filter((entry) => entry.n === n).map(({ kind }) => kind),
        ...(entries.some((entry) => entry.kind === 'exclusion' && holds(entry.range, n)) ? ['exclusion'] : []),
        ...(unusable.includes(n) ? ['unusable'] : []),
        ...(found.includes(n) ? ['found'] : []),
        ...(machine.includes(n) ? ['server'] : []),
        ...({ active: ['lease'], declined: ['declined'] }[leases.get(n)] ?? []),
      ];
      const pool = entries.find((entry) => entry.kind === 'pool' && holds(entry.range, n));
      return {
        kinds: AddressUseKind.options.filter((kind) => kinds.includes(kind)).join(),
        pool: pool ? spell(pool.range) : null,
      };
    });
  }

  const numbers = new Map(Array.from({ length: SIZE }, (_, n) => [at(n), n]));
  const kindsIn = (uses) => [...new Set(uses.map(({ kind }) => kind))].join();

  /** One line for each address of each page. */
  async function listed(service, query) {
    const runs = [];
    let total;
    for (let cursor; cursor !== null; ) {
      const page = await service.list('lan', { ...query, cursor });
      runs.push(...page.items);
      ({ nextCursor: cursor, total } = page);
    }
    expect(total).toBe(runs.length);
    return runs.flatMap(({ address, last, count, free, pool, uses }) => {
      expect([count, free]).toEqual([numbers.get(last) - numbers.get(address) + 1, uses.length === 0]);
      return Array.from({ length: count }, (_, index) => `${numbers.get(address) + index} ${kindsIn(uses)} ${pool}`);
    });
  }

  function lowestFree(model, wishes) {
    const taken = new Set();
    return wishes.map((within) => {
      const n = model.findIndex(
        ({ kinds, pool }, each) => kinds === '' && !taken.has(each) && (within ? holds(within, each) : pool === null),
      );
      taken.add(n);
      return n === -1 ? undefined : at(n);
    });
  }

  it('are those of the model after each change', { timeout: 120_000 }, async () => {
    const seen = new Set<string>();
    const property = fc.asyncProperty(scenario, async (drawn) => {
      const leases = new Map(drawn.leases);
      await using site = await openSite(documentOf([]), {
        leases: drawn.leases.map(([n, state]) =>
          liveLease(at(n), {
            state,
            subnet: 'lan',
            mac: null,
            clientId: `ff:00:00:00:01:00:03:${String(n % 100).padStart(2, '0')}`,
          }),
        ),
        sightings: [
          ...drawn.found.map((n) => sighting(at(n))),
          ...drawn.gone.filter((n) => !drawn.found.includes(n)).map((n) => sighting(at(n), false)),
        ],
        machine: drawn.machine.map(at),
      });
      const { service } = site;
      let entries = [];
      for (const step of drawn.steps) {
        for (const next of step) {
          if (next.kind !== 'end-lease') entries = withEdit(entries, next);
          else if (leases.delete(next.n)) await site.commands.endLease(at(next.n), 'ada');
        }
        const draft = sharing(validConfig(documentOf(entries)), site.current());
        const model = modelOf(entries, leases, drawn);
        {
          const wishes = drawn.wishes.map((within) => ({ subnet: 'lan', within: within && spell(within) }));
          await using taken = await service.take(draft, wishes);
          expect(taken.addresses).toEqual(lowestFree(model, drawn.wishes));
          if (taken.addresses.includes(undefined)) seen.add('full');
        }
        expect(checkDocument(draft, { config: site.current(), warnings: [] }).ok).toBe(true);
        await site.configure(draft);

        const lines = model.map(({ kinds, pool }, n) => `${n} ${kinds} ${pool}`);
        expect((await listed(service, { limit: drawn.limit })).join('\n')).toBe(lines.join('\n'));
        const isWanted = (_, n) => holds(drawn.part, n) && (model[n].kinds || 'free').split(',').includes(drawn.use);
        const part = await listed(service, { limit: drawn.limit, use: drawn.use, range: spell(drawn.part) });
        expect(part.join('\n')).toBe(lines.filter(isWanted).join('\n'));
        const asked = [0, ...hosts, 500, SIZE - 1];
        const details = await service.detailsOf(asked.map(at));
        expect(details.map(({ uses, pool }) => ({ kinds: kindsIn(uses), pool }))).toEqual(asked.map((n) => model[n]));
        for (const { uses } of details) for (const { kind } of uses) seen.add(kind);
      }
    });
    const scale = Number(process.env.LEASEHOLD_SERIES ?? 1);
    await fc.assert(property, {
      seed: Number(process.env.LEASEHOLD_SEED ?? 1),
      numRuns: 50 * scale,
      plugins: [fc.unbiased()],
    });
    expect([...seen].sort()).toEqual(
      ['full', ...AddressUseKind.options.filter((kind) => kind !== 'router' || type === 'A')].sort(),
    );
  });
});
