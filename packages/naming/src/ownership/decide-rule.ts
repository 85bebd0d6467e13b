import type { LeaseRecord, NameRuleRecord } from '@leasehold/contract';
import { leasesOfDevice } from '@leasehold/leases';
import { deviceKey, identityOf } from '../records/owner-key.ts';
import type { NameState } from '../state/name-state.ts';
import { subjectOf } from '../state/rules.ts';

type Decision = Partial<Pick<NameRuleRecord, 'fqdn' | 'followsDomain' | 'sameAs' | 'transferred'>>;
type Client = Pick<LeaseRecord, 'address' | 'hardwareType' | 'mac' | 'clientId'>;

const undecided = { fqdn: null, followsDomain: false, sameAs: null, transferred: null, clientIdOnly: false };

/** Stores a rule in place of `earlier`, or drops it when it decides nothing, and marks the devices that it bears on. */
export function replaceRule(
  state: NameState,
  earlier: NameRuleRecord | undefined,
  rule: NameRuleRecord | undefined,
  why: string,
): void {
  const decidesAnything = rule !== undefined && (rule.fqdn ?? rule.sameAs ?? rule.transferred) !== null;
  if (decidesAnything) state.rules.rows.put(rule);
  else if (earlier) state.rules.rows.remove(earlier.device);

  for (const each of [earlier, rule].filter((one) => one !== undefined)) {
    const devices = [subjectOf(each), ...(each.sameAs === null ? [] : [identityOf(each.sameAs)])];
    for (const device of [...devices, ...state.rules.joinedTo(devices)]) state.markDevice(device, why);
  }
}

/** Changes some of what is decided about the client's device, and keeps the rest. */
export function decideRule(state: NameState, client: Client, decision: Decision, by: string, now: number): void {
  const lease = state.leases.requestAt(client.address);
  const device = lease ? leasesOfDevice(lease, state.leases) : [client];
  const [earlier] = state.rules.about(device);
  // The latest decision counts, so no two may have one time.
  const at = state.rules.rows.values().reduce((latest, rule) => Math.max(latest, rule.at + 1), now);
  const mac = earlier?.mac ?? device.find((each) => each.mac !== null)?.mac ?? null;
  const isGuest =
    client.clientId !== null && device.some((each) => state.rules.about([each]).some((one) => one.clientIdOnly));
  const rule = {
    ...undecided,
    clientIdOnly: isGuest,
    ...earlier,
    ...decision,
    device: earlier?.device ?? deviceKey(client),
    mac,
    by,
    at,
  };
  const why = `Changed by ${by}.`;
  replaceRule(state, earlier, rule, why);
  state.mark(client.address, why);
}
