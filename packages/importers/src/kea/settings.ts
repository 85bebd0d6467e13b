/** The parameters that Kea lets stand at several levels. */
import { DomainName, Ipv4Address, Naming, TtlSeconds } from '@leasehold/contract';
import type { Level } from '../merge.ts';
import { cannot, leaseTime, valid } from '../problems.ts';
import type { Report } from '../report.ts';
import type { KeaObject } from './json.ts';
import type { KeaOptions } from './options.ts';

const times = {
  'valid-lifetime': 'leaseSeconds',
  'min-valid-lifetime': 'minLeaseSeconds',
  'max-valid-lifetime': 'maxLeaseSeconds',
  'preferred-lifetime': 'preferredSeconds',
  'renew-timer': 'renewSeconds',
  'rebind-timer': 'rebindSeconds',
} as const;
const switches = {
  authoritative: 'authoritative',
  'match-client-id': 'matchClientId',
  'rapid-commit': 'rapidCommit',
} as const;
const bootFields = { 'next-server': 'nextServer', 'server-hostname': 'serverName', 'boot-file-name': 'file' } as const;

export function readLevel(entry: KeaObject, options: KeaOptions): Level {
  const level: Level = {};
  for (const [key, own] of Object.entries(times))
    entry.with(key, (value) => value === 0 || (level[own] = leaseTime(value)));
  for (const [key, own] of Object.entries(switches)) entry.with(key, (value) => (level[own] = value === true));
  for (const [key, own] of Object.entries(bootFields)) {
    entry.with(key, (value) => {
      if (value !== '0.0.0.0')
        level.boot = { ...level.boot, [own]: own === 'nextServer' ? valid(Ipv4Address, value) : String(value) };
    });
  }
  options.read(entry, level);
  return level;
}

/** Kea's defaults, once updates are on. */
export const usualNaming: Naming = {
  forwardUpdates: 'client-choice',
  generate: 'never',
  onConflict: 'keep-owner',
  template: 'myhost-{address}',
};

const generating: Readonly<Record<string, Naming['generate']>> = {
  never: 'never',
  always: 'always',
  'when-present': 'always',
  'when-not-present': 'when-missing',
};

export interface Publishing {
  readonly isOn: boolean;
  readonly naming: Naming;
}

/** Versions before 1.7 have the same keys in `dhcp-ddns`, with no prefix. */
export function readPublishing(entry: KeaObject, outer: Publishing, report: Report, prefix = 'ddns-'): Publishing {
  const naming = { ...outer.naming };
  const read = (key: string, translate: (value: string) => Naming): void =>
    entry.with(prefix + key, (value) => Object.assign(naming, translate(String(value))));
  read('qualifying-suffix', (value) => ({ domain: valid(DomainName, value) }));
  read('override-client-update', (value) => ({ forwardUpdates: value === 'true' ? 'always' : 'client-choice' }));
  read('override-no-update', (value) => ({ overrideNoUpdate: value === 'true' }));
  read('generated-prefix', (value) => valid(Naming, { template: `${value}-{address}` }));
  read('use-conflict-resolution', (value) => ({ onConflict: value === 'true' ? 'keep-owner' : 'take-over' }));
  read('conflict-resolution-mode', (value) => ({
    onConflict: value === 'check-with-dhcid' ? 'keep-owner' : 'take-over',
  }));
  read('ttl', (value) => ({ ttlSeconds: valid(TtlSeconds, Number(value)) }));
  read('replace-client-name', (value) => {
    if (value === 'when-present')
      report.note(
        'changed',
        entry.placeOf(`${prefix}replace-client-name`),
        'when-present: a client that sends no name gets a generated one too',
      );
    return {
      generate: Object.hasOwn(generating, value) ? generating[value] : cannot(`"${value}" is not one of its values`),
    };
  });
  return { isOn: (entry.value('ddns-send-updates') ?? outer.isOn) === true, naming };
}
