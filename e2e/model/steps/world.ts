/** One scenario's site: the system under test, what the machines hold, and what the oracle has seen. */
import { addressOf, type Ledger } from '../oracle/ledger.ts';
import { Oracle } from '../oracle/oracle.ts';
import { Rig } from '../rig/rig.ts';
import { isAddressType } from '../wire/dns.ts';
import { documentOf, handMadeRecords, type ServerNumbers } from './document.ts';
import {
  type MachineName,
  machineNames,
  plainTraits,
  relayAddresses,
  serverAddresses,
  type Traits,
} from './machines.ts';
import { type Edit, edited, type Plan, plainPlan } from './plan.ts';

/** No lease ends within this time of a step's start, so none ends in the middle of one. */
const MARGIN_MS = 5000;

export interface Setup {
  edits: Edit[];
  machines: Partial<Traits>[];
  hasStandby: boolean;
  relayTellsMac: boolean;
}

/** What a client believes that it has, or has been offered. */
export interface Held {
  items: string[];
  serverId: number[];
  expiresAt: number;
  isOffer: boolean;
}

export class World {
  readonly setup: Setup;
  readonly rig: Rig;
  readonly oracle: Oracle;
  readonly ledger: Ledger;
  readonly traits: Record<MachineName, Traits>;
  /** By machine and client. */
  readonly held = new Map<string, Held>();
  readonly servers: ServerNumbers = { office: 1, lab: 1, reverse4: 1, reverse6: 1 };
  plan: Plan;

  constructor(setup: Setup) {
    this.setup = setup;
    this.plan = setup.edits.reduce(edited, plainPlan);
    this.rig = new Rig(serverAddresses, setup.hasStandby);
    this.oracle = new Oracle({
      config: () => this.rig.config,
      now: () => this.rig.clock.now,
      stored: (address) => this.rig.disk.lease(address),
      takenAddresses: [...Object.values(serverAddresses), relayAddresses[4]],
    });
    this.ledger = this.oracle.ledger;
    const traits = machineNames.map((name, index) => [name, { ...plainTraits, ...setup.machines[index] }]);
    this.traits = Object.fromEntries(traits);
  }

  /** A disk that fails or a DNS server that is down may keep a step from having its effect for now. */
  get isTroubled(): boolean {
    return this.rig.disk.isFailing || this.rig.reachability !== 'answers';
  }

  async start(): Promise<void> {
    const config = documentOf(this.plan, this.servers);
    this.oracle.handMade = handMadeRecords(this.plan);
    for (const zone of config.zones)
      this.rig.serverOf(zone)?.records.push(...this.oracle.handMade.filter(({ name }) => name.endsWith(zone.name)));
    await this.rig.start(config);
  }

  async wait(ms: number): Promise<void> {
    const { clock } = this.rig;
    let until = clock.now + ms;
    for (const end of this.ledger.leases.map(({ expiresAt }) => expiresAt).sort((left, right) => left - right))
      if (end > until - MARGIN_MS && end < until + MARGIN_MS) until = Math.max(until, end + 1000);
    await clock.advance(until - clock.now);
    this.ledger.expire();
    this.oracle.watch();
  }

  async addressesOf(fqdn: string): Promise<string[]> {
    const records = await this.rig.records();
    return records.filter(({ name, type }) => name === fqdn && isAddressType(type)).map(({ data }) => data);
  }

  async recordLines(): Promise<string[]> {
    return (await this.rig.records()).map(({ name, type, data }) => `${name} ${type} ${data}`);
  }

  /** What a user can see of the site, in lines that can be compared. */
  async snapshot(): Promise<string[]> {
    const { disk } = this.rig;
    const leases = disk.all('leases').filter(({ state }) => state === 'active');
    const conflicts = disk.all('conflicts').filter(({ status }) => status !== 'closed');
    return [
      ...(await this.recordLines()),
      ...leases.map(
        (lease) => `lease ${addressOf(lease)} ${lease.mac} ${lease.fqdn} ${lease.dnsStatus} ${lease.expiresAt}`,
      ),
      ...conflicts.map(
        ({ id, fqdn, status, holder, claimant }) =>
          `conflict ${id} ${fqdn} ${status} ${holder.address} ${claimant.address}`,
      ),
      ...disk.all('nameRules').map((rule) => `rule ${JSON.stringify(rule)}`),
    ];
  }

  async check(): Promise<void> {
    const { config, disk } = this.rig;
    const records = await this.rig.records();
    this.oracle.check({ config, records, leases: disk.all('leases'), conflicts: disk.all('conflicts') });
  }
}
