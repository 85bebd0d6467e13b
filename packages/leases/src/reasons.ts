/** Why a message was answered as it was. The keys are stable; the texts are for admins. */

export const grantReasons = {
  reserved: 'The address is reserved for the client.',
  'same-address': 'The client already holds this address.',
  returning: 'The client had this address before, and it is still free.',
  'same-offer': 'The client was offered this address a moment ago.',
  'asked-for': 'The client asked for this address, and it is free.',
  'free-address': 'It is the next free address of the pool.',
  overflow: "The pools of the client's classes are full, so another serves it.",
  'named-address': 'A hand-made record names the address, but its pool has no other that is free.',
  'found-there': 'A sweep found the client itself at this address.',
  'found-address': 'A sweep found a device at the address, but no other is free.',
  'reused-offer': 'Nothing is free, so the oldest offer that nobody took up went to this client.',
  'reused-declined': 'Nothing is free, so the address that was found in use longest ago is tried again.',
  selected: 'The client took the offer.',
  confirmed: 'The client restarted, and may keep its address.',
  renewed: 'The lease was renewed.',
  adopted: 'The client has no lease here, but the address that it uses is free, so it may keep it.',
  'rapid-commit': 'The client asked for rapid commit, so it got its lease at once.',
  bootp: 'A BOOTP client got its reserved address, with no end.',
} as const;

export const refusalReasons = {
  'wrong-network': 'The address is not on the network that the client is on.',
  'no-binding': 'The client has no such lease here.',
  'wrong-address': 'The client holds another address here.',
  'has-reservation': 'Another address is reserved for the client, so it must move.',
  'reserved-for-another': 'The address is reserved for another client or for a static host.',
  'outside-pools': 'No pool gives out the address.',
  'address-in-use': 'Somebody else has the address.',
  'address-declined': 'The address was found in use, and is set aside.',
  'named-by-record': 'A hand-made record names the address, and another is free.',
  'found-by-sweep': 'A sweep found another device at the address, and another address is free.',
  'pool-not-allowed': 'The pool of the address does not serve this client.',
  'class-changed': "A pool of one of the client's classes has room, so it must move there.",
} as const;

export const dropReasons = {
  malformed: 'The packet is not a DHCP message.',
  'not-a-request': 'The message is not one that a client sends to a server.',
  'no-identity': 'The message has neither a hardware address nor a client identifier.',
  'too-many-hops': 'The message has passed more than 16 relays.',
  'untrusted-relay': 'The relay is not among the trusted relays.',
  'no-duid': 'The message has no DUID of a length that one can have.',
  'wrong-identifiers':
    'The message names a server, or asks for addresses, where one of its type must not; or it names none where it must.',
  'not-multicast': 'A client must send the message to all servers, and not to one address.',
  'not-relayed': 'This socket serves relayed clients only.',
  'no-subnet': 'No subnet is configured for the network that the client is on.',
  'no-server-address': 'The interface has no address to answer from.',
  blocked: 'The client is on the block list.',
  'no-pool': 'No pool serves this client, and no address is reserved for it.',
  'pool-full': 'Every pool that serves this client is full.',
  'reserved-address-in-use': 'Another client still holds the reserved address, and no pool can serve this one.',
  probing: 'An address is still being checked for this client.',
  'probe-answered': 'Something already answers at the address, so it was set aside.',
  'other-server': 'The client chose another server.',
  'no-address': 'The message names no address.',
  'unknown-client': 'The client has no lease here. Another server may know it.',
  'not-authoritative': 'The client may not have the address, but only an authoritative server tells a stranger so.',
  'not-its-address': 'The client does not hold the address.',
  'bootp-off': 'BOOTP is switched off.',
  'bootp-unreserved': 'A BOOTP client is answered only when an address is reserved for it.',
  overloaded: 'Too many messages are waiting. The client will try again.',
  'not-stored': 'The change could not be stored, so it was taken back.',
  'ended-meanwhile': 'The lease ended while its answer waited for DNS.',
} as const;

const otherReasons = {
  'ipv6-only': 'The client can do without IPv4, and was told to.',
  'on-link': 'The addresses of the client are right for the link that it is on.',
  informed: 'The client has an address of its own, and got the options.',
  released: 'The client gave the address back.',
  declined: 'The client found the address in use, so it is set aside.',
} as const;

export type GrantReason = keyof typeof grantReasons;
export type RefusalReason = keyof typeof refusalReasons;
export type DropReason = keyof typeof dropReasons;

export const reasons = { ...grantReasons, ...refusalReasons, ...dropReasons, ...otherReasons };
export type Reason = keyof typeof reasons;
