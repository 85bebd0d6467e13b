import { Address, Cidr, HexBytes, Mac, type Reservation } from '@leasehold/contract';
import { formatOpaque } from '@leasehold/dhcp';
import { toHex } from '@leasehold/net';
import { type Condition, type Field, fieldEquals } from '../conditions.ts';
import { settingsOnly } from '../merge.ts';
import { hexBytes } from '../options.ts';
import type { Plan } from '../plan.ts';
import { cannot, valid } from '../problems.ts';
import { hostNameFrom } from '../reservations.ts';
import type { KeaClasses } from './classes.ts';
import type { KeaObject } from './json.ts';
import type { KeaOptions } from './options.ts';
import { readLevel } from './settings.ts';

export interface Readers {
  readonly plan: Plan;
  readonly family: 4 | 6;
  readonly options: KeaOptions;
  readonly classes: KeaClasses;
}

function identityOf(entry: KeaObject, family: 4 | 6): [Reservation, Condition] | undefined {
  const key = ['hw-address', 'client-id', 'duid', 'circuit-id'].find((each) => entry.has(each));
  if (key === undefined) return undefined;
  const text = entry.text(key) ?? '';
  const bytes = /^'.*'$/s.test(text) ? Buffer.from(text.slice(1, -1)) : hexBytes(text);
  const test = (source: Field['source'], offset = 0): Condition => fieldEquals({ source, offset }, bytes);
  if (key === 'hw-address') return [{ mac: valid(Mac, text) }, test('mac')];
  if (key === 'circuit-id') return [{ circuitId: formatOpaque(bytes) }, test('circuitId')];
  const hex = valid(HexBytes, toHex(bytes));
  if (key === 'client-id') return [{ clientId: hex }, test({ code: 61 })];
  return [{ duid: hex }, family === 6 ? test({ code: 1, family }) : test({ code: 61 }, 5)];
}

/** With no subnet, they are Kea's global reservations. */
export function readReservations({ plan, family, options, classes }: Readers, owner: KeaObject, subnet?: string): void {
  for (const entry of owner.objects('reservations')) {
    const { place } = entry;
    plan.report.attempt(place, 'reservation', () => {
      const [address, ...otherAddresses] = entry
        .texts('ip-address', 'ip-addresses')
        .filter((text) => text !== '0.0.0.0')
        .map((text) => valid(Address, text));
      const [prefix, ...otherPrefixes] = entry.texts('prefixes').map((text) => valid(Cidr, text));
      const identified = identityOf(entry, family);
      plan.withheld.push(...otherAddresses, ...(identified || !address ? [] : [address]));
      const [identity, test] =
        identified ??
        cannot(
          'a reservation goes by hardware address, client identifier, DUID or circuit id; its address is only kept out of the pools',
        );
      for (const other of [...otherAddresses, ...otherPrefixes])
        plan.report.skip(place, other, 'a reservation has one address and one prefix');

      classes.enrol(entry.texts('client-classes'), test);
      const hostname = hostNameFrom(plan.report, place, entry.text('hostname') ?? '');
      const reservation = {
        ...identity,
        ...(address && { address }),
        ...(prefix && { prefix }),
        ...(hostname && { hostname }),
        ...entry.comment,
        ...settingsOnly(readLevel(entry, options)),
      };
      plan.reservations.push({ place, reservation, subnet, family });
      entry.finish();
    });
  }
}
