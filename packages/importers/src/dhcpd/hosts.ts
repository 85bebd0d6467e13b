import { Address, Cidr, HexBytes, HostName, Mac, type Reservation } from '@leasehold/contract';
import { formatOpaque } from '@leasehold/dhcp';
import { addressFamily, toHex } from '@leasehold/net';
import { anyOf, type Condition, fieldEquals } from '../conditions.ts';
import { settingsOnly } from '../merge.ts';
import { hexBytes } from '../options.ts';
import { cannot, quietly, valid } from '../problems.ts';
import { hostNameFrom } from '../reservations.ts';
import { isBranch, readConditionals } from './classes.ts';
import type { Context } from './context.ts';
import { Scope } from './scope.ts';
import { dataOf, type Statement, textOf } from './syntax.ts';

type Identity = Pick<Reservation, 'clientId' | 'duid' | 'circuitId'> & { mac?: string };

/** Undefined when the statement does not say who the host is. */
function identityIn({ keyword, words }: Statement): Identity | undefined {
  const hex = (): string => valid(HexBytes, toHex(dataOf(words.at(-1))));
  if (keyword === 'hardware') return { mac: valid(Mac, words[1]) };
  if (keyword === 'uid' || (keyword === 'option' && words[0]?.toLowerCase() === 'dhcp-client-identifier'))
    return { clientId: hex() };
  if (keyword !== 'host-identifier') return undefined;
  const option = words.at(-2)?.toLowerCase();
  if (option === 'dhcp6.client-id') return { duid: hex() };
  if (option === 'dhcp-client-identifier') return { clientId: hex() };
  if (option === 'agent.circuit-id' || option === 'dhcp6.interface-id')
    return { circuitId: formatOpaque(dataOf(words.at(-1))) };
  return cannot('a reservation goes by hardware address, client identifier, DUID or circuit id');
}

/** The test by which `known` finds the host. It lists nothing, since the host is read again in its place. */
export function hostTest({ block = [] }: Statement): Condition {
  const tests = block.flatMap((statement) => {
    const { mac, clientId, duid } = quietly(() => identityIn(statement)) ?? {};
    const source = mac ? 'mac' : clientId ? { code: 61 } : { code: 1, family: 6 as const };
    const value = mac ?? clientId ?? duid;
    return value ? fieldEquals({ source, offset: 0 }, hexBytes(value)) : [];
  });
  return anyOf(tests);
}

function nameOf(
  context: Context,
  statement: Statement,
  scope: Scope,
  isFixed: boolean,
): Pick<Reservation, 'hostname' | 'comment'> {
  const { flags } = scope.effective;
  const declared = textOf(statement.words[0]);
  const given =
    scope.flags.hostname ?? scope.level.options?.['host-name'] ?? (flags.useHostNames ? declared : undefined);
  // Where dhcpd would have published the name that the client sends, that name stays.
  const isLabel = !isFixed || (scope.publishes && flags.updateStaticLeases);
  const hostname =
    typeof given === 'string'
      ? hostNameFrom(context.plan.report, statement, given)
      : isLabel
        ? undefined
        : HostName.safeParse(declared).data;
  return {
    ...(hostname && { hostname }),
    ...(hostname !== declared.toLowerCase() && { comment: declared.slice(0, 1000) }),
  };
}

/** `groups` are the scopes around it whose settings go with the host, rather than with a subnet. */
export function readHost(
  context: Context,
  statement: Statement,
  outer: Scope,
  groups: readonly Scope[],
  usualFamily: 4 | 6,
): void {
  const { plan, fragment } = context;
  const scope = new Scope(outer);
  const identity: Identity = {};
  const addresses: string[] = [];
  let prefix: string | undefined;
  let hasLostAddress = false;
  for (const inner of statement.block ?? []) {
    const isRead = context.attempt(inner, () => {
      const own = identityIn(inner);
      if (own) Object.assign(identity, own);
      else if (/^fixed-address6?$/.test(inner.keyword))
        addresses.push(...inner.words.filter((word) => word !== ',').map((word) => valid(Address, word)));
      else if (inner.keyword === 'fixed-prefix6') prefix = valid(Cidr, inner.words.join(''));
      else if (!isBranch(inner)) context.readParameters(scope, [inner]);
      return true;
    });
    hasLostAddress ||= !isRead && inner.keyword.startsWith('fixed-');
  }
  const { mac } = identity;
  if (Object.keys(identity).length === 0) {
    plan.withheld.push(...addresses);
    cannot('it does not say which device it is for, so its address is only kept out of the pools');
  }
  if (hasLostAddress && addresses.length === 0)
    cannot('its address could not be read; Leasehold does not look up names');
  if (scope.effective.flags.booting === false) {
    const blocked = {
      mac: mac ?? cannot('a client can be blocked only by its hardware address'),
      comment: textOf(statement.words[0]).slice(0, 1000),
    };
    fragment.blockedClients.push(plan.report.from(statement, blocked));
    plan.withheld.push(...addresses);
    return;
  }

  if (mac) for (const each of scope.chain) each.macs.push(mac);
  readConditionals(context, scope, statement.block?.filter(isBranch) ?? [], { ...hostTest(statement) })();
  const shared = {
    ...nameOf(context, statement, scope, addresses.length > 0),
    ...settingsOnly(context.settingsOf([...groups, scope])),
  };
  for (const address of addresses.length > 0 ? addresses : [undefined]) {
    const family = address ? addressFamily(address) : prefix || identity.duid ? 6 : usualFamily;
    const reservation = {
      ...identity,
      ...(address && { address }),
      ...(prefix && family === 6 && { prefix }),
      ...shared,
    };
    plan.reservations.push({ place: statement, reservation, family, isHost: true });
  }
}
