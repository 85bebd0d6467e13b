/** From what a client sent and the admin's policy: the name it should have, and who updates DNS. */
import {
  type NameAnswer,
  type NameRequest,
  type NamingPolicy,
  recordsWritten,
  type TemplateField,
} from '@leasehold/contract';
import {
  firstLabel,
  isHostLabel,
  isWithin,
  MAX_NAME_LENGTH,
  matchesWildcard,
  normaliseName,
  parentName,
  toHostLabel,
} from '@leasehold/net';

export type NameSource = 'reservation' | 'rule' | 'client' | 'own-domain' | 'kept' | 'generated' | 'nothing';

export interface Wish {
  /** A full name; one label when there is no domain; undefined when the client gets no name. */
  readonly name: string | undefined;
  readonly source: NameSource;
  /** The client's own name, when it may not have it. */
  readonly denied: string | undefined;
  /** Which records the server writes. */
  readonly updates: 'both' | 'reverse' | 'none';
}

/** Whoever holds one of these can redirect other clients' traffic, or confuse their resolvers. */
const alwaysDenied = new Set(['localhost', 'wpad', 'isatap']);

function isDenied(label: string, policy: NamingPolicy): boolean {
  return alwaysDenied.has(label) || policy.deny.some((pattern) => matchesWildcard(pattern, label));
}

function usable(text: string | undefined): { label: string; domain: string } | undefined {
  if (!text) return undefined;
  const name = normaliseName(text);
  const label = toHostLabel(firstLabel(name));
  return label === undefined ? undefined : { label, domain: parentName(name) ?? '' };
}

export type Sent = Pick<NameRequest, 'hostname'> & { readonly fqdnOption: { readonly name: string } | undefined };

/** Option 81 outranks option 12 (RFC 4702 §4), unless nothing in it can be used. */
export function askedFor({ fqdnOption, hostname }: Sent): { label: string; domain: string } | undefined {
  return usable(fqdnOption?.name) ?? usable(hostname);
}

const fields: Record<TemplateField, (request: NameRequest, hostname: string | undefined) => string> = {
  address: ({ address }) => address.replaceAll(address.includes(':') ? ':' : '.', '-'),
  mac: ({ mac, clientId }) => (mac ?? clientId ?? '').replaceAll(':', ''),
  // Only the host name is of the client's choosing, so it must leave room for the other fields.
  hostname: (_, hostname) => hostname?.slice(0, 32) ?? '',
  class: ({ classes }) => classes[0] ?? '',
  subnet: ({ subnet }) => subnet,
};

/** Text and field names, turn about. */
const templates = new WeakMap<NamingPolicy, string[]>();

function generate(request: NameRequest, hostname: string | undefined): string | undefined {
  const { policy } = request;
  const parts = templates.get(policy) ?? policy.template.split(/[{}]/);
  templates.set(policy, parts);
  let text = '';
  for (const [index, part] of parts.entries()) {
    text += index % 2 === 0 ? part : fields[part as TemplateField](request, hostname);
  }
  const label = toHostLabel(text);
  return label === undefined || alwaysDenied.has(label) ? undefined : label;
}

/** One label goes under the domain; a dotted name is already full. */
export function completeName(name: string, domain: string | undefined): string {
  if (domain === undefined || name.includes('.')) return name;
  const room = Math.max(1, MAX_NAME_LENGTH - domain.length - 1);
  return `${name.length > room ? name.slice(0, room).replace(/-+$/, '') : name}.${domain}`;
}

function mayKeepDomain(label: string, domain: string, policy: NamingPolicy): boolean {
  if (!policy.permittedDomains.some((permitted) => isWithin(domain, permitted))) return false;
  return label.length + domain.length < MAX_NAME_LENGTH && domain.split('.').every(isHostLabel);
}

function chooseName(request: NameRequest, ruledName: string | undefined): Omit<Wish, 'updates'> {
  const { policy, reservedName } = request;
  if (reservedName !== undefined) {
    return { name: completeName(reservedName, policy.domain), source: 'reservation', denied: undefined };
  }
  if (ruledName !== undefined)
    return { name: completeName(ruledName, policy.domain), source: 'rule', denied: undefined };

  const asked = askedFor(request);
  const denied = asked && isDenied(asked.label, policy) ? asked.label : undefined;
  if (asked && denied === undefined && policy.generate !== 'always') {
    return mayKeepDomain(asked.label, asked.domain, policy)
      ? { name: `${asked.label}.${asked.domain}`, source: 'own-domain', denied }
      : { name: completeName(asked.label, policy.domain), source: 'client', denied };
  }

  // Nothing is generated without a domain: it would rename the client and resolve nowhere.
  const mayGenerate = policy.generate !== 'never' && policy.domain !== undefined;
  const label = mayGenerate ? generate(request, denied === undefined ? asked?.label : undefined) : undefined;
  if (label === undefined) return { name: undefined, source: 'nothing', denied };
  return { name: completeName(label, policy.domain), source: 'generated', denied };
}

/** `ruledName` is one label, or a full name. */
export function wishFor(request: NameRequest, ruledName: string | undefined): Wish {
  const { name, source, denied } = chooseName(request, ruledName);
  return {
    name,
    source,
    denied,
    updates: name === undefined ? 'none' : recordsWritten(request.policy, request.fqdnOption),
  };
}

/** RFC 4702 §4: O whenever our S differs from the client's, and N clears S. The draft (§3.1.1) sets O only with S. */
export function replyFlags({ policy, fqdnOption }: NameRequest, updates: Wish['updates']): NameAnswer['flags'] {
  const serverUpdates = updates === 'both';
  const differs = serverUpdates !== (fqdnOption?.serverUpdates ?? serverUpdates);
  if (policy.fqdnFlags === 'draft') return { serverUpdates, overridden: differs && serverUpdates, noUpdates: false };
  return { serverUpdates, overridden: differs, noUpdates: updates === 'none' };
}

const TTL_FLOOR_SECONDS = 600;
export const TTL_CEILING_SECONDS = 3600;

/**
 * RFC 4702 §5: a third of the lease, and ten minutes at least if the lease outlasts that. The ceiling
 * is ours: a name that an admin has moved should not stay in caches for days.
 */
export function ttlFor(policy: NamingPolicy, leaseSeconds: number): number {
  if (policy.ttlSeconds !== undefined) return policy.ttlSeconds;
  const third = Math.max(1, Math.floor(leaseSeconds / 3));
  return leaseSeconds > TTL_FLOOR_SECONDS ? Math.min(TTL_CEILING_SECONDS, Math.max(TTL_FLOOR_SECONDS, third)) : third;
}
