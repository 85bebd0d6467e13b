/** Edits of single entries, drawn from so few values that they often clash with each other or depend on each other. */
import type { Config } from '@leasehold/contract';
import * as fc from 'fast-check';
import { ApiProblem } from '../../http/problem.ts';
import { Editor } from '../entries/editor.ts';
import * as kinds from '../entries/kinds.ts';
import { entriesAt, type Place, withEntries } from '../entries/place.ts';
import { addEntry, removeEntry, replaceEntry } from '../routes/entry-edits.ts';
import type { Draft } from '../service.ts';

const { constantFrom: oneOf } = fc;

export const macs = [1, 2, 3, 4].map((last) => `02:00:00:00:00:0${last}`);
export const labels = ['desk', 'till', 'nas'];
export const domains = ['office.example', 'lab.office.example'];
export const networks = ['192.0.2.0/24', '198.51.100.0/24', '2001:db8:1::/64', '2001:db8:8000:7::/64'];
const classNames = ['lab', 'phones'];

/** Each optional field is there one time in four. */
function entry(required: Record<string, fc.Arbitrary<unknown>>, optional: Record<string, fc.Arbitrary<unknown>> = {}) {
  const seldom = Object.entries(optional).map(([key, value]) => [
    key,
    fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, value),
  ]);
  return fc.record({ ...required, ...Object.fromEntries(seldom) }).map((drawn) => JSON.parse(JSON.stringify(drawn)));
}

const levelSettings = {
  options: oneOf(
    { routers: ['192.0.2.10'] },
    { 'domain-search': domains },
    { site: 'north' },
    { 'root-path': 'x'.repeat(250), 'domain-name': domains[0], 'tftp-server-name': 'y'.repeat(60) },
  ),
  leaseSeconds: oneOf(600, 7200),
  naming: oneOf({ domain: domains[1] }, { domain: 'nowhere.example' }, { publishWithoutLease: true }),
};

/** `#` stands for the start of the addresses of whichever subnet the entry is put in. */
const host = oneOf('#10', '#11', '#12', '#50');
const prefix = oneOf('2001:db8:8000::/56', '2001:db8:8000::/60', '2001:db8:8000:100::/56');

const entries = {
  reservation: entry(
    { mac: fc.oneof(oneOf(...macs), oneOf(...macs), fc.subarray(macs, { minLength: 1, maxLength: 2 })), address: host },
    { hostname: oneOf(...labels, `desk.${domains[1]}`), clientId: oneOf('01:02'), prefix, ...levelSettings },
  ),
  pool: fc.oneof(
    entry(
      { range: oneOf('#10-#12', '#11-#13', '#20-#29', '#50') },
      { classes: fc.subarray(classNames), denyClasses: fc.subarray(classNames), ...levelSettings },
    ),
    entry({ range: oneOf('2001:db8:8000::/52', '2001:db8:8000:100::/56'), delegatedLength: oneOf(56, 60) }),
  ),
  subnet: entry(
    { name: oneOf('a', 'b', 'c', 'd', 'e'), cidr: oneOf(...networks, '192.0.2.0/25') },
    {
      sharedNetwork: oneOf('floor'),
      interface: oneOf('eth0', 'eth1'),
      exclusions: oneOf(['#11'], ['#20-#25']),
      authoritative: fc.boolean(),
      matchClientId: fc.boolean(),
      ...levelSettings,
    },
  ),
  class: entry(
    { name: oneOf(...classNames), match: oneOf({ userClass: ['lab'] }, { vendorClass: ['phone'] }) },
    levelSettings,
  ),
  zone: entry(
    { name: oneOf(...domains, '2.0.192.in-addr.arpa') },
    { ttlSeconds: oneOf(60), allowUpdate: oneOf([{ key: 'update' }]) },
  ),
  record: fc
    .tuple(
      oneOf(...labels, '@', 'lab', 'desk.lab', '*', 'desk.office.example.'),
      oneOf(['A', '192.0.2.10'], ['A', '192.0.2.80'], ['CNAME', 'nas'], ['TXT', 'note'], ['NS', 'nas'], ['A', 'x']),
      oneOf({}, {}, { ttlSeconds: 30 }),
    )
    .map(([name, [type, data], rest]) => ({ name, type, data, ...rest })),
  key: entry({ name: oneOf('update', 'other'), secret: oneOf('c2VjcmV0', 'b3RoZXI=') }),
  'option-definition': entry({ name: oneOf('site'), code: oneOf(224, 225), type: oneOf('text', 'uint8') }),
  'blocked-client': entry({ mac: oneOf(...macs) }),
  node: entry({ name: oneOf('other') }, { dns: oneOf({ listen: ['192.0.2.11'] }) }),
  settings: entry({}, { ...levelSettings, authoritative: fc.boolean() }),
};

const weights: Partial<Record<keyof typeof entries, number>> = {
  reservation: 8,
  record: 5,
  pool: 3,
  subnet: 3,
  zone: 2,
};

export const edits = fc.oneof(
  ...Object.entries(entries).map(([kind, value]) => ({
    weight: weights[kind as keyof typeof entries] ?? 1,
    arbitrary: fc.record({
      kind: fc.constant(kind as keyof typeof entries),
      action: oneOf('add', 'add', 'add', 'replace', 'replace', 'remove', 'move'),
      parent: fc.nat(11),
      index: fc.nat(11),
      value,
    }),
  })),
);

export type Edit = typeof edits extends fc.Arbitrary<infer Value> ? Value : never;

export const firstDocument = {
  naming: { domain: domains[0] },
  zones: [{ name: domains[0] }, { name: '2.0.192.in-addr.arpa' }],
  classes: [{ name: 'lab', match: { userClass: ['lab'] } }],
  subnets: [
    { name: 'a', cidr: networks[0], pools: [{ range: '192.0.2.10-192.0.2.12' }] },
    { name: 'b', cidr: networks[1], naming: { publishWithoutLease: true } },
    { name: 'c', cidr: networks[2] },
  ],
};

function inNetwork(value: kinds.Entry, cidr: unknown): kinds.Entry {
  return JSON.parse(JSON.stringify(value).replaceAll('#', String(cidr).replace(/0?\/\d+$/, '')));
}

function draftOf(config: Config, { kind: name, action, parent, index, value }: Edit): Draft | undefined {
  if (name === 'settings') return { document: { ...config, ...value } };
  const kind = kinds.kindNamed(name);
  const holderKind = kinds.topLevelKinds.find(({ children }) => children?.includes(kind));
  const holders = holderKind ? kinds.listIn(config, holderKind) : [value];
  if (holders.length === 0) return undefined;

  const place: Place = holderKind ? { kind, parent: { kind: holderKind, index: parent % holders.length } } : { kind };
  const given = inNetwork(value, holders[parent % holders.length]?.cidr);
  const list = entriesAt(config, place);
  const old = list[index % list.length];
  const editor = new Editor(config);
  if (action === 'add' || old === undefined) addEntry(editor, place, given);
  else if (action === 'replace') replaceEntry(editor, place, old, given);
  else if (action === 'remove') removeEntry(editor, place, old);
  else return { document: withEntries(config, place, [old, ...list.filter((each) => each !== old)]) };
  return { document: editor.snapshot(), renames: editor.renames };
}

/** Undefined when the routes would refuse the edit before they came to check the document. */
export function applyEdit(config: Config, edit: Edit): Draft | undefined {
  try {
    return draftOf(config, edit);
  } catch (error) {
    if (error instanceof ApiProblem) return undefined;
    throw error;
  }
}
