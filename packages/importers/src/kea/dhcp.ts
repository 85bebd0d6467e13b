/** The `Dhcp4` and `Dhcp6` sections. */
import {
  Address,
  AddressRange,
  Cidr,
  type Config,
  EntryName,
  InterfaceName,
  type Pool,
  type Subnet,
} from '@leasehold/contract';
import { addressValue, spanHolds, spanOf } from '@leasehold/net';
import { ClassWriter, type Group } from '../classes.ts';
import { and, anyOf, type Condition } from '../conditions.ts';
import { type Level, merge, overlay, settingsOnly } from '../merge.ts';
import { OptionWriter } from '../options.ts';
import { emptyFragment, type Plan } from '../plan.ts';
import { cannot, type Place, valid, wholeNumber } from '../problems.ts';
import { KeaClasses } from './classes.ts';
import type { KeaObject } from './json.ts';
import { KeaOptions } from './options.ts';
import { type Readers, readReservations } from './reservations.ts';
import { type Publishing, readLevel, readPublishing, usualNaming } from './settings.ts';

const DEFAULT_LEASE_SECONDS = 7200;

interface Server extends Readers {
  readonly fragment: Config;
  readonly writer: ClassWriter;
  readonly hasUpdates: boolean;
  /** What needs the classes, or all the subnets. */
  readonly later: (() => void)[];
}

/** What a subnet takes from around it. */
interface Inherited {
  readonly level: Level;
  readonly publishing: Publishing;
  /** A client must be in one class of each list. */
  readonly guards: readonly string[][];
  readonly required: readonly string[];
  readonly relays: readonly (readonly [string, Place])[];
  readonly link: Pick<Subnet, 'sharedNetwork' | 'interface'>;
}

function guardsOf(entry: KeaObject, outer: readonly string[][]): string[][] {
  return [...outer, entry.texts('client-class', 'client-classes')].filter((names) => names.length > 0);
}

function inherit({ options, plan }: Server, entry: KeaObject, outer: Inherited): Inherited {
  const relays = entry
    .object('relay')
    ?.texts('ip-address', 'ip-addresses')
    .map((text) => [text, entry.placeOf('relay')] as const);
  const link = { ...outer.link };
  entry.with('interface', (name) => (link.interface = valid(InterfaceName, name)));
  // These only spare Kea some look-ups.
  for (const key of ['reservations-global', 'reservations-out-of-pool']) entry.value(key);
  entry.with('reservations-in-subnet', (isOn) => isOn || cannot('reservations always count here'));
  return {
    level: overlay(outer.level, readLevel(entry, options)),
    publishing: readPublishing(entry, outer.publishing, plan.report),
    guards: guardsOf(entry, outer.guards),
    required: [...outer.required, ...entry.texts('require-client-classes', 'evaluate-additional-classes')],
    relays: relays ?? outer.relays,
    link,
  };
}

function restrictionOf({ classes, writer }: Server, guards: readonly string[][], place: Place): Omit<Pool, 'range'> {
  const lists = guards.filter((names) => names.join() !== 'KNOWN');
  const [first = [], second] = lists.map((names) => names.map((name) => classes.group(name, place)));
  const conditionOf = (names: string[]): Condition =>
    anyOf(
      names.map(
        (name) => classes.group(name, place).condition ?? cannot(`it needs ${name}, which could not be translated`),
      ),
    );
  const allowed: Group[] = second
    ? [
        {
          name: lists.map((names) => names.join(' or ')).join(' and '),
          place,
          condition: and(...lists.map(conditionOf)),
        },
      ]
    : first;
  return {
    ...writer.restriction(allowed, classes.dropped),
    ...(lists.length < guards.length && { knownClientsOnly: true }),
  };
}

function readPool(server: Server, entry: KeaObject, subnet: Subnet, outer: Inherited): void {
  const text = entry.text('pool') ?? `${entry.text('prefix')}/${entry.text('prefix-len')}`;
  const { report } = server.plan;
  report.attempt(entry.place, `pool ${text}`, () => {
    const delegation = entry.has('prefix') && { delegatedLength: wholeNumber(entry.value('delegated-len')) };
    const pool = report.from(entry.place, {
      range: valid(AddressRange, text.replaceAll(' ', '')),
      ...delegation,
      ...entry.comment,
      ...settingsOnly(readLevel(entry, server.options)),
    });
    const pools = (subnet.pools ??= []);
    const guards = guardsOf(entry, outer.guards);
    pools.push(pool);
    server.later.push(() => {
      const restriction = report.attempt(entry.place, `pool ${text}`, () => restrictionOf(server, guards, entry.place));
      if (restriction) Object.assign(pool, restriction);
      else pools.splice(pools.indexOf(pool), 1);
    });
    entry.finish();
  });
}

/** A relay finds its subnet here by its own address, so one from outside gets a subnet of one address on the same link. */
function addRelay({ fragment, plan, family }: Server, subnet: Subnet, text: string, place: Place): void {
  const address = valid(Address, text);
  const home = fragment.subnets.find(({ cidr }) => spanHolds(spanOf(cidr), addressValue(address)));
  if (
    /^[0.:]+$/.test(address) ||
    home === subnet ||
    (subnet.sharedNetwork && home?.sharedNetwork === subnet.sharedNetwork)
  )
    return;
  if (home) cannot(`its clients are served from ${home.name}, which holds its address`);
  const cidr = `${address}/${family === 4 ? 32 : 128}`;
  subnet.sharedNetwork ??= subnet.name;
  fragment.subnets.push(
    plan.report.from(place, { name: `relay ${address}`, cidr, sharedNetwork: subnet.sharedNetwork }),
  );
}

function readSubnets(server: Server, owner: KeaObject, outer: Inherited): void {
  const { plan, fragment, classes } = server;
  for (const entry of owner.objects(`subnet${server.family}`)) {
    const text = entry.text('subnet') ?? '';
    plan.report.attempt(entry.place, `subnet ${text}`, () => {
      const cidr = valid(Cidr, text);
      const own = inherit(server, entry, outer);
      const { isOn, naming } = own.publishing;
      const subnet: Subnet = {
        name: cidr,
        cidr,
        ...entry.comment,
        ...own.link,
        ...own.level,
        ...(server.hasUpdates && isOn && { naming }),
      };
      fragment.subnets.push(plan.report.from(entry.place, subnet));
      classes.require(own.required, subnet);
      for (const pool of [...entry.objects('pools'), ...entry.objects('pd-pools')]) readPool(server, pool, subnet, own);
      readReservations(server, entry, cidr);
      for (const [relay, place] of own.relays)
        server.later.push(() =>
          plan.report.attempt(place, `relay ${relay}`, () => addRelay(server, subnet, relay, place)),
        );
      entry.value('id');
      entry.finish();
    });
  }
}

export function readDhcp(plan: Plan, top: KeaObject, family: 4 | 6): void {
  const { report } = plan;
  const fragment = emptyFragment();
  const writer = new ClassWriter(report, fragment);
  const options = new KeaOptions(new OptionWriter(plan, fragment), report, family);
  const updater = top.object('dhcp-ddns');
  const server: Server = {
    plan,
    family,
    fragment,
    writer,
    options,
    classes: new KeaClasses(writer),
    hasUpdates: updater?.value('enable-updates') === true,
    later: [],
  };

  const classes = top.objects('client-classes');
  for (const owner of [top, ...classes]) options.define(owner);
  Object.assign(
    fragment,
    { leaseSeconds: DEFAULT_LEASE_SECONDS },
    family === 4 && { authoritative: false },
    readLevel(top, options),
  );
  top.with('decline-probation-period', (value) => (fragment.dhcp.declineSeconds = Math.max(1, wholeNumber(value))));
  const usual = { isOn: true, naming: usualNaming };
  const publishing = readPublishing(top, updater ? readPublishing(updater, usual, report, '') : usual, report);
  updater?.finish();

  const outermost: Inherited = { level: {}, publishing, guards: [], required: [], relays: [], link: {} };
  for (const network of top.objects('shared-networks')) {
    const link = { sharedNetwork: network.attempt('name', () => valid(EntryName, network.text('name'))) };
    readSubnets(server, network, inherit(server, network, { ...outermost, link }));
    network.finish();
  }
  readSubnets(server, top, outermost);
  top.value('reservations-global');
  readReservations(server, top);
  for (const entry of classes) server.classes.read(entry, options, report);
  for (const step of server.later) step();

  if (top.object('interfaces-config'))
    report.note('info', top.placeOf('interfaces-config'), 'interfaces-config: an import does not switch DHCP on');
  top.finish();
  merge(plan, fragment);
}
