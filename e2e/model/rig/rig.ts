/** The system under test: one node or two, their database, and the other DNS servers. */
import type { Config } from '@leasehold/contract';
import { Disk } from '@leasehold/engine/testing/disk';
import { planChange } from '../../../apps/server/src/config/entries/plan.ts';
import { nothingStored, type StoredDocument } from '../../../apps/server/src/config/entries/stored-document.ts';
import { decode4, encode4, type Message4 } from '../wire/dhcp4.ts';
import { decode6, encode6, type Message6 } from '../wire/dhcp6.ts';
import { answersIn, type DnsRecord, question, Type } from '../wire/dns.ts';
import type { Reply, Sender } from '../wire/message.ts';
import { Clock } from './clock.ts';
import { type Node, type NodeSetup, startNode } from './node.ts';
import { type Reachability, ZoneServer } from './zone-server.ts';

const asker = { address: '127.0.0.1', transport: 'tcp' } as const;

export class Rig {
  readonly clock = new Clock();
  readonly disk = new Disk();
  reachability: Reachability = 'answers';
  config!: Config;
  active!: Node;
  standby: Node | undefined;
  readonly #zoneServers = new Map<string, ZoneServer>();
  readonly #addresses: NodeSetup['addresses'];
  readonly #isShared: boolean;
  readonly #transfers = new Map<string, { serial: number | undefined; records: DnsRecord[] }>();
  #revision = 0;
  #stored = nothingStored;

  constructor(addresses: NodeSetup['addresses'], isShared: boolean) {
    this.#addresses = addresses;
    this.#isShared = isShared;
    this.disk.onStored = (batch) => this.standby?.replica.follow(batch);
  }

  get commands() {
    return this.active.commands;
  }

  /** Undefined for a built-in zone. A server starts empty. */
  serverOf({ name, servers }: Config['zones'][number]): ZoneServer | undefined {
    if (servers === undefined) return undefined;
    const key = `${name} ${servers[0]}`;
    if (!this.#zoneServers.has(key)) this.#zoneServers.set(key, new ZoneServer(name));
    return this.#zoneServers.get(key);
  }

  #startNode(isActive: boolean): Node {
    return startNode({
      disk: this.disk,
      addresses: this.#addresses,
      isShared: this.#isShared,
      isActive,
      createZoneClient: (zone) => this.serverOf(zone)!.client(() => this.reachability),
    });
  }

  #configure(node: Node) {
    this.forgetTransfers();
    return this.run(() => node.commands.applyConfig(this.config, { revision: this.#revision, at: this.clock.now }));
  }

  /** Runs a command at a time of its own, and waits until the engine is at rest. */
  run<Value>(command: () => Promise<Value>): Promise<Value> {
    this.clock.now++;
    return this.clock.finish(command());
  }

  async start(config: Config): Promise<void> {
    this.active = this.#startNode(true);
    if (this.#isShared) this.standby = this.#startNode(false);
    await this.apply(config);
  }

  /** As the API does, it has a new document share its unchanged entries with the last, so that only the rest is compiled. */
  shared(config: Config): StoredDocument {
    return planChange(this.#stored, config).document;
  }

  async apply(config: Config): Promise<void> {
    this.#stored = this.shared(config);
    this.config = this.#stored.config;
    this.#revision++;
    await this.#configure(this.active);
    if (this.standby) await this.#configure(this.standby);
  }

  async restart(): Promise<void> {
    await this.run(() => this.active.stop());
    this.active = this.#startNode(true);
    await this.#configure(this.active);
  }

  /** The two nodes change places. */
  async takeOver(): Promise<void> {
    const [former, next] = [this.active, this.standby!];
    this.forgetTransfers();
    former.role.isActive = false;
    await this.run(() => former.replica.takeRole());
    [this.active, this.standby] = [next, former];
    next.role.isActive = true;
    await this.run(() => next.replica.takeRole());
  }

  async #reply(): Promise<Buffer | undefined> {
    await this.clock.rest();
    const replies = this.active.sent.splice(0);
    // A NAK goes both to the client's address and to the broadcast address.
    if (replies.some((reply) => !reply.equals(replies[0]!))) throw new Error('One message got several replies');
    return replies[0];
  }

  async send4(sender: Sender, message: Message4): Promise<Reply | undefined> {
    this.clock.now++;
    this.active.receive4(encode4(sender, message), sender, message);
    const reply = await this.#reply();
    return reply && decode4(reply, message);
  }

  async send6(sender: Sender, message: Message6, tellsMac: boolean): Promise<Reply | undefined> {
    this.clock.now++;
    this.active.receive6(encode6(sender, message, tellsMac), sender);
    const reply = await this.#reply();
    return reply && decode6(reply, message);
  }

  async ask(name: string, type: number): Promise<DnsRecord[]> {
    return answersIn((await this.active.replica.answerUpdate(question(name, type), asker))!);
  }

  /** Like a secondary, it asks again only when the serial has moved. A change, a restart and the last step read every zone. */
  async #transfer(zone: string): Promise<DnsRecord[]> {
    const serial = this.disk.serial(zone);
    const known = this.#transfers.get(zone);
    if (known && known.serial === serial && !this.disk.isFailing) return known.records;
    const records = await this.ask(zone, Type.AXFR);
    this.#transfers.set(zone, { serial, records });
    return records;
  }

  forgetTransfers(): void {
    this.#transfers.clear();
  }

  /** The records of every zone, without its SOA and name server. A built-in zone is read by transfer. */
  async records(): Promise<DnsRecord[]> {
    const records: DnsRecord[] = [];
    for (const zone of this.config.zones) {
      const all = this.serverOf(zone)?.records ?? (await this.#transfer(zone.name));
      for (const record of all) if (record.name !== zone.name && !record.name.startsWith('ns.')) records.push(record);
    }
    return records;
  }
}
