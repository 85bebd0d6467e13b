/** A DHCP client of either family, which behaves as real ones do. */
import { isPrefix } from '../oracle/settings.ts';
import { fail, note } from '../oracle/statements.ts';
import type { Family } from '../wire/addresses.ts';
import type { Message4 } from '../wire/dhcp4.ts';
import type { Message6 } from '../wire/dhcp6.ts';
import type { Reply, Sender } from '../wire/message.ts';
import { type MachineName, relayAddresses, senderOf, serverAddresses } from './machines.ts';
import type { Held, World } from './world.ts';

/** `second-v6` has another IAID. `router` asks for an address and a prefix, and `prefix` for a prefix alone. */
export type ClientKind = 'v4' | 'v6' | 'second-v6' | 'router' | 'prefix' | 'bootp';

/** A `unicast` passes no relay. DHCPv6 has none, and sends a Renew. After a `reboot` it sends a Rebind. */
export type Renewal = 'unicast' | 'rebind' | 'reboot';

export class Client {
  readonly kind: ClientKind;
  readonly family: Family;
  readonly sender: Sender;
  readonly key: string;
  readonly #world: World;

  constructor(world: World, machine: MachineName, kind: ClientKind, omitsName = false) {
    this.#world = world;
    this.kind = kind;
    this.family = kind === 'v4' || kind === 'bootp' ? 4 : 6;
    this.key = `${machine} ${kind}`;
    const { family } = this;
    const association = kind === 'second-v6' ? 1 : 0;
    const { relayTellsMac } = world.setup;
    const sender = senderOf({ machine, traits: world.traits[machine], family, association, relayTellsMac });
    if (omitsName || kind === 'bootp') sender.name = undefined;
    this.sender = kind === 'bootp' ? { ...sender, clientId: null, userClass: undefined } : sender;
  }

  get held(): Held | undefined {
    const held = this.#world.held.get(this.key);
    return held && held.expiresAt > this.#world.rig.clock.now ? held : undefined;
  }

  get linkAddress(): string {
    return (this.sender.relay ? relayAddresses : serverAddresses)[this.family];
  }

  #associations(items: string[]): Message6['associations'] {
    const kinds = this.kind === 'router' ? [false, true] : [this.kind === 'prefix'];
    return kinds.map((isForPrefix) => ({ isForPrefix, item: items.find((item) => isPrefix(item) === isForPrefix) }));
  }

  async #send(message4: Message4, type6: Message6['type'], items: string[], isUnicast = false) {
    const { rig, ledger, setup, held } = this.#world;
    const { serverId, wantsRapidCommit } = message4;
    const isRouted = isUnicast && this.family === 4;
    const sender = isRouted ? { ...this.sender, relay: undefined } : this.sender;
    const ownServer = ['solicit', 'rebind'].includes(type6) ? undefined : (serverId ?? this.held?.serverId);
    const message6 = { type: type6, associations: this.#associations(items), serverId: ownServer, wantsRapidCommit };
    const reply = await (this.family === 4
      ? rig.send4(sender, { ...message4, isUnicast })
      : rig.send6(sender, message6, setup.relayTellsMac));
    if (reply === undefined || type6 === 'release' || type6 === 'decline') return undefined;

    const isRenewal = type6 === 'renew' || type6 === 'rebind';
    ledger.hear({ sender, reply, isRenewal, linkAddress: isRouted ? undefined : this.linkAddress });
    this.#world.oracle.watch();
    const seconds = Math.min(...reply.grants.map((grant) => grant.seconds));
    if (reply.grants.length === 0) held.delete(this.key);
    else
      held.set(this.key, {
        items: reply.grants.map(({ address }) => address),
        serverId: reply.serverId,
        expiresAt: rig.clock.now + seconds * 1000,
        isOffer: reply.kind === 'offer',
      });
    return reply;
  }

  /** Sends a DISCOVER or a Solicit, in which it may ask for the address that it had. */
  discover(hint: string[] = []): Promise<Reply | undefined> {
    this.#world.held.delete(this.key);
    const type = this.kind === 'bootp' ? 'bootp' : 'discover';
    return this.#send({ type, requested: hint[0], wantsRapidCommit: type === 'discover' }, 'solicit', hint);
  }

  takeOffer(): Promise<Reply | undefined> {
    const { items, serverId } = this.held!;
    this.#world.held.delete(this.key);
    return this.#send({ type: 'request', requested: items[0], serverId }, 'request', items);
  }

  async acquire(hint: string[] = []): Promise<Reply | undefined> {
    const reply = await this.discover(hint);
    const last = this.held?.isOffer ? await this.takeOffer() : reply;
    if (last?.grants.length) note(`${this.kind} client bound ${this.sender.relay ? 'through a relay' : 'directly'}`);
    return last;
  }

  /** The leases that nothing has happened to since their last ACK, so that this client is sure to keep them. */
  #undisturbed(items: string[]): string[] {
    const { rig, ledger } = this.#world;
    return items.filter((address) => {
      const lease = ledger.at(address);
      if (lease?.config !== rig.config || !ledger.isHeldBy(lease, this.sender)) return false;
      const { mac, clientId, userClass, relay } = this.sender;
      const isSame = lease.mac === mac && lease.clientId === clientId && lease.userClass === userClass;
      // One that waits for its reserved address moves when that comes free.
      const isWaiting =
        !ledger.stored(address)!.reserved &&
        [this.#world.plan.first, this.#world.plan.second].some(({ machine }) => machine);
      return isSame && lease.relay?.circuitId === relay?.circuitId && !isWaiting;
    });
  }

  async renew(how: Renewal): Promise<Reply | undefined> {
    const { items } = this.held!;
    const kept = how === 'unicast' && this.family === 4 && !this.#world.isTroubled ? this.#undisturbed(items) : [];
    const message: Message4 =
      how === 'reboot' ? { type: 'request', requested: items[0] } : { type: 'request', ciaddr: items[0] };
    const reply = await this.#send(message, how === 'unicast' ? 'renew' : 'rebind', items, how === 'unicast');
    const lost = kept.find((address) => !reply?.grants.some((grant) => grant.address === address));
    if (lost) fail(4, `Nothing has changed since ${lost} was acknowledged, and its unicast renewal was not.`);
    return reply;
  }

  async giveBack(type: 'release' | 'decline'): Promise<void> {
    const { ledger, held, rig } = this.#world;
    const { items, serverId } = this.held!;
    const given = items.filter((item) => type === 'release' || !isPrefix(item));
    const message: Message4 =
      type === 'release' ? { type, ciaddr: given[0], serverId } : { type, requested: given[0], serverId };
    await this.#send(message, type, given, type === 'release');
    held.delete(this.key);
    for (const lease of given.flatMap((address) => ledger.at(address) ?? [])) {
      // Whether the server hears of it depends on the link, so the stored lease says whether it has ended.
      if (rig.disk.isFailing || ledger.stored(lease.address)) continue;
      if (!ledger.isHeldBy(lease, this.sender))
        fail(1, `Another client's ${type} ended the lease of ${lease.address}.`);
      note(`lease ended by a ${type}`);
      ledger.end(lease, type === 'decline');
    }
    this.#world.oracle.watch();
  }
}
