/** What the parameters of one scope of dhcpd.conf say. */
import { DomainName, Ipv4Address, type Naming, TtlSeconds } from '@leasehold/contract';
import type { Group } from '../classes.ts';
import { type Level, overlay } from '../merge.ts';
import { cannot, leaseTime, valid, wholeNumber } from '../problems.ts';
import type { SpaceOption } from './options.ts';
import { isQuoted, type Statement, textOf } from './syntax.ts';

/** Parameters that inner scopes inherit, and that mean something only together. */
export interface Flags {
  updateStyle?: string;
  updates?: boolean;
  forwardUpdates?: boolean;
  clientUpdates?: boolean;
  updateStaticLeases?: boolean;
  domain?: string;
  hostname?: string;
  useHostNames?: boolean;
  booting?: boolean;
  unknownClients?: boolean;
  vendorSpace?: string;
  interface?: string;
}

export class Scope {
  readonly parent: Scope | undefined;
  readonly level: Level = {};
  readonly flags: Flags = {};
  readonly spaceOptions: SpaceOption[] = [];
  /** Clients that a condition here refuses. */
  readonly denied: Group[] = [];
  /** The names of the subnets, and the hardware addresses of the hosts, that are declared within. */
  readonly subnets: string[] = [];
  readonly macs: string[] = [];

  constructor(parent?: Scope) {
    this.parent = parent;
  }

  /** From the outermost to this one. */
  get chain(): Scope[] {
    return [...(this.parent?.chain ?? []), this];
  }

  get effective(): Level & { flags: Flags } {
    const { chain } = this;
    return {
      ...overlay(...chain.map(({ level }) => level)),
      flags: Object.assign({}, ...chain.map(({ flags }) => flags)) as Flags,
    };
  }

  /** Whether dhcpd updates DNS for clients here. */
  get publishes(): boolean {
    const { updateStyle = 'none', updates = true } = this.effective.flags;
    return updateStyle !== 'none' && updates;
  }

  name(naming: Naming): void {
    this.level.naming = { ...this.level.naming, ...naming };
  }
}

function isOn([word = '']: readonly string[]): boolean {
  if (!/^(?:on|true|off|false)$/i.test(word)) cannot('it must be on or off');
  return /^(?:on|true)$/i.test(word);
}

function constant(words: readonly string[]): string {
  const [word, another] = words[0] === '=' ? words.slice(1) : words;
  if (another !== undefined || (words[0] === '=' && !isQuoted(word)))
    cannot('its value is worked out for each client, which Leasehold does not do');
  return textOf(word);
}

type Reader = (scope: Scope, words: readonly string[]) => unknown;

const flag =
  (key: keyof Flags, read: (words: readonly string[]) => string | boolean = isOn): Reader =>
  (scope, words) =>
    Object.assign(scope.flags, { [key]: read(words) });
const time =
  (key: keyof Level & `${string}Seconds`): Reader =>
  (scope, [word]) =>
    (scope.level[key] = leaseTime(word));

function boot(key: 'file' | 'serverName' | 'nextServer', read: (text: string) => string = String): Reader {
  return ({ level }, words) => {
    const text = constant(words);
    if (text !== '') level.boot = { ...level.boot, [key]: read(text) };
  };
}

const parameters: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['default-lease-time', time('leaseSeconds')],
  ['max-lease-time', time('maxLeaseSeconds')],
  ['min-lease-time', time('minLeaseSeconds')],
  ['preferred-lifetime', time('preferredSeconds')],
  ['filename', boot('file')],
  ['server-name', boot('serverName')],
  ['next-server', boot('nextServer', (text) => valid(Ipv4Address, text))],
  ['authoritative', ({ level }) => (level.authoritative = true)],
  [
    'not',
    ({ level }, [word]) =>
      (level.authoritative = word === 'authoritative' ? false : cannot('only "not authoritative" is known')),
  ],
  ['ping-check', ({ level }, words) => (level.probe = isOn(words))],
  ['ignore-client-uids', ({ level }, words) => (level.matchClientId = !isOn(words))],
  ['ddns-update-style', flag('updateStyle', (words) => constant(words).toLowerCase())],
  ['ddns-updates', flag('updates')],
  ['do-forward-updates', flag('forwardUpdates')],
  ['update-static-leases', flag('updateStaticLeases')],
  ['ddns-domainname', flag('domain', (words) => valid(DomainName, constant(words)))],
  ['ddns-hostname', flag('hostname', constant)],
  [
    'ddns-rev-domainname',
    (_, words) =>
      /^in-addr\.arpa\.?$/i.test(constant(words)) || cannot('Leasehold finds the reverse zone by the address'),
  ],
  ['ddns-ttl', (scope, words) => scope.name({ ttlSeconds: valid(TtlSeconds, wholeNumber(constant(words))) })],
  ['update-conflict-detection', (scope, words) => scope.name({ onConflict: isOn(words) ? 'keep-owner' : 'take-over' })],
  ['boot-unknown-clients', flag('unknownClients')],
  ['use-host-decl-names', flag('useHostNames')],
  ['vendor-option-space', flag('vendorSpace', (words) => constant(words).toLowerCase())],
  ['interface', flag('interface', constant)],
]);

const permissions: ReadonlyMap<string, (scope: Scope, isAllowed: boolean) => unknown> = new Map([
  ['booting', ({ flags }: Scope, isAllowed: boolean) => (flags.booting = isAllowed)],
  ['unknown-clients', ({ flags }, isAllowed) => (flags.unknownClients = isAllowed)],
  ['unknown clients', ({ flags }, isAllowed) => (flags.unknownClients = isAllowed)],
  ['client-updates', ({ flags }, isAllowed) => (flags.clientUpdates = isAllowed)],
  ['bootp', ({ level }, isAllowed) => (level.bootp = isAllowed)],
]);

/** False when it is no parameter that Leasehold has. */
export function readParameter(scope: Scope, { keyword, words }: Statement): boolean {
  const permission = /^(?:allow|deny|ignore)$/.test(keyword)
    ? permissions.get(words.join(' ').toLowerCase())
    : undefined;
  permission?.(scope, keyword === 'allow');
  parameters.get(keyword)?.(scope, words);
  return permission !== undefined || parameters.has(keyword);
}

/** Whether anything within refuses a client. */
export function refusesAnybody(block: readonly Statement[] = []): boolean {
  return block.some(
    ({ keyword, words, block: inner }) =>
      (/^(?:deny|ignore)$/.test(keyword) && /booting|known/i.test(words[0] ?? '')) || refusesAnybody(inner),
  );
}
