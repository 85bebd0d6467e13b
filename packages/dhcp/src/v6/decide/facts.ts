/** The facts of a DHCPv6 message, which has a set of them for each of its associations. */
import { clientIdFor, type LeaseRecord } from '@leasehold/contract';
import {
  type Address,
  type Facts as AnyFacts,
  addressOf,
  type Circumstances,
  covers,
  findHeld,
  gatherFacts,
  type Held,
  type Scene,
  withStoredName,
} from '@leasehold/leases';
import { type Client, hardwareAddressesOf } from '../client.ts';
import type { Association } from '../wire/associations.ts';
import { MessageType } from '../wire/message.ts';

export interface Facts extends AnyFacts<Client> {
  readonly association: Association;
  /** The addresses or prefixes that it names. A client may also send zeros, to hint at times or a length. */
  readonly named: readonly Address[];
}

export interface MessageFacts {
  /** As the message has it, with nothing added from its leases. */
  readonly client: Client;
  readonly associations: readonly Facts[];
  /** Those of its first association, or of an empty one if it has none. */
  readonly first: Facts;
  /** What its associations have been given so far, which the later ones must avoid. */
  readonly taken: Address[];
}

const noAssociation: Association = { isForPrefixes: false, iaid: 0, items: [] };

export function isExtending({ message: { type } }: Client): boolean {
  return type === MessageType.RENEW || type === MessageType.REBIND;
}

/** The link may fail to tell a direct client's hardware address, which is then still the one that its lease has. */
function withStoredMac(client: Client, held: Held | undefined): Client {
  const mac = held?.lease.state === 'active' ? held.lease.mac : null;
  if (mac === null || mac === client.mac || client.isMacSeen || client.message.relays.length > 0) return client;
  return { ...client, mac, hardwareAddresses: hardwareAddressesOf(mac, client.duidMac) };
}

/** `linkAddresses` are the server's own, where the message came in. */
export function factsOf(sender: Client, scene: Scene, linkAddresses: readonly string[]): MessageFacts {
  const { inventory, segment, time, ownAddresses } = scene;
  const taken: Address[] = [];
  const avoid = (address: Address): boolean =>
    taken.includes(address) ||
    (sender.relay !== undefined && covers(address, sender.relay)) ||
    linkAddresses.some((own) => covers(address, own)) ||
    ownAddresses.areIn(address);

  const askers = (sender.associations.length > 0 ? sender.associations : [noAssociation]).map((association, index) => {
    const client = index === 0 ? sender : { ...sender, clientId: clientIdFor(association.iaid, sender.duid ?? '') };
    const isRequest = sender.message.type === MessageType.REQUEST;
    const around: Circumstances = {
      inventory,
      segment,
      time,
      isForPrefix: association.isForPrefixes,
      isRequest,
      avoid,
      mayTakeOver,
    };
    return { association, client, around, held: findHeld(around, client) };
  });

  /**
   * A system that starts takes its reserved address from the boot ROM, which has another IAID. A renewal takes nothing,
   * or two associations would each keep the address for ever. Nor does one association take from another of its message.
   */
  function mayTakeOver(holder: LeaseRecord): boolean {
    return !isExtending(sender) && !askers.some(({ held }) => held?.lease === holder);
  }

  const anyHeld = askers.find(({ held }) => held)?.held;
  const all = askers.map(({ association, client, around, held }): Facts => {
    const remembered = held ?? anyHeld;
    const known = withStoredMac(client, remembered);
    const named = association.items.filter(({ address }) => address !== '::').map(addressOf);
    const facts = gatherFacts(
      around,
      remembered && isExtending(sender) ? withStoredName(known, remembered.lease) : known,
      held,
    );
    return Object.assign(facts, { association, named });
  });
  const [first] = all;
  if (first === undefined) throw new Error('A message was left with no facts');
  return { client: sender, associations: sender.associations.length > 0 ? all : [], first, taken };
}
