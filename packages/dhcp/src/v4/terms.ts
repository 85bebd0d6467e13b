/** What goes with an address: its settings, its times, and the request for its name. */
import type { NameRequest } from '@leasehold/contract';
import { formatIpv4 } from '@leasehold/net';
import { type LeaseTimes, leaseTimes } from '../lease-times.ts';
import { type Facts, profileFor } from './decide/facts.ts';
import type { Grant } from './decide/verdict.ts';
import type { Profile } from './policy/profile.ts';
import { OptionCode } from './wire/message.ts';
import { decodeUint32 } from './wire/numbers.ts';

/** RFC 2131 §3.3. */
const FOR_EVER_SECONDS = 0xff_ff_ff_ff;

export interface Terms {
  readonly profile: Profile;
  readonly times: LeaseTimes;
  readonly nameRequest: NameRequest;
}

/** The name of a switch port goes with its address, and not to a second device there. */
function reservedName({ reservation }: Facts, { placement }: Grant): string | undefined {
  const isSecond = reservation?.by === 'circuit id' && reservation.reserved.address !== undefined && placement.pool;
  return isSecond ? undefined : reservation?.reserved.settings.hostname;
}

export function termsOf(facts: Facts, grant: Grant): Terms {
  const { client, classes } = facts;
  const { placement, reason } = grant;
  const profile = profileFor(facts, placement);
  const times =
    reason === 'bootp'
      ? leaseTimes({ leaseSeconds: FOR_EVER_SECONDS })
      : leaseTimes(profile.times, decodeUint32(client.message.options.get(OptionCode.leaseTime)));

  const nameRequest: NameRequest = {
    address: formatIpv4(placement.address),
    hardwareType: client.message.htype,
    mac: client.mac,
    clientId: placement.subnet.link.matchClientId || client.mac === null ? client.clientId : null,
    subnet: placement.subnet.name,
    classes: classes.names,
    policy: profile.naming,
    fqdnOption: client.fqdn,
    hostname: client.hostname,
    reservedName: reservedName(facts, grant),
    leaseSeconds: times.leaseSeconds,
    renewedAt: 0,
    claimedAt: null,
    isImported: false,
    isOutsideSubnets: false,
    arrived: reason !== 'renewed',
  };
  return { profile, times, nameRequest };
}
