import * as z from 'zod';
import { Byte, DomainName, TtlSeconds } from './scalars.ts';

export const OwnerFormat = z.enum(['dhcid', 'dhcid-md5', 'isc-txt', 'key']);
export type OwnerFormat = z.infer<typeof OwnerFormat>;

export const ConflictPolicy = z.enum(['rename', 'keep-owner', 'take-over']);
export type ConflictPolicy = z.infer<typeof ConflictPolicy>;

export const templateFields = ['address', 'mac', 'hostname', 'class', 'subnet'] as const;
export type TemplateField = (typeof templateFields)[number];

const NameTemplate = z
  .string()
  .trim()
  .toLowerCase()
  .max(100)
  .regex(
    new RegExp(`^(?:[a-z\\d-]|\\{(?:${templateFields.join('|')})\\})+$`),
    `a template holds letters, digits, hyphens and ${templateFields.map((field) => `{${field}}`).join(', ')}`,
  );

const DeniedName = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z\d*?-]{1,63}$/, 'a denied name is one label, in which * and ? are wildcards');

export const Naming = z
  .strictObject({
    domain: DomainName.describe('Completes client names. Without one, no names are published.'),
    forwardUpdates: z.enum(['always', 'client-choice', 'never']).describe('When the server writes the A record.'),
    overrideNoUpdate: z.boolean().describe('Update DNS even when the client sets the N flag.'),
    generate: z.enum(['when-missing', 'always', 'never']).describe('When a name is made from the template.'),
    onConflict: ConflictPolicy.describe('What happens to a client that asks for a name that is held.'),
    ownerRecord: OwnerFormat.describe('The record that says which client a name belongs to.'),
    waitForDns: z.boolean().describe("Hold the ACK, for at most two seconds, for the update's result."),
    template: NameTemplate.describe('The form of a generated name.'),
    ttlSeconds: TtlSeconds.describe('A fixed TTL. Without one, the TTL follows the lease time.'),
    permittedDomains: z.array(DomainName).describe('Other domains in which a client may keep its own full name.'),
    deny: z.array(DeniedName).describe('Names that no client may ask for, beside localhost, wpad and isatap.'),
    publishWithoutLease: z.boolean().describe("Publish a reservation's name even while it has no lease."),
    fqdnFlags: z.enum(['rfc4702', 'draft']).describe('Whose rules the flags of option 81 follow.'),
    keyProtocol: Byte.describe('The protocol field of a KEY owner record.'),
    keyAlgorithm: Byte.describe('The algorithm field of a KEY owner record.'),
  })
  .partial()
  .meta({ id: 'Naming' });
export type Naming = z.infer<typeof Naming>;

/** `naming` with every level merged and the defaults filled in. */
export type NamingPolicy = Required<Omit<Naming, 'domain' | 'ttlSeconds'>> & Pick<Naming, 'domain' | 'ttlSeconds'>;

export const defaultNaming: NamingPolicy = {
  forwardUpdates: 'always',
  overrideNoUpdate: false,
  generate: 'when-missing',
  onConflict: 'rename',
  ownerRecord: 'dhcid',
  waitForDns: false,
  template: 'dhcp-{address}',
  permittedDomains: [],
  deny: [],
  publishWithoutLease: false,
  fqdnFlags: 'rfc4702',
  keyProtocol: 255,
  keyAlgorithm: 0,
};

/** Merges key by key. The first level that has a key wins. */
export function resolveNaming(levels: readonly (Naming | undefined)[]): NamingPolicy {
  const policy = { ...defaultNaming };
  for (const level of levels.toReversed()) {
    const given = Object.entries(level ?? {}).filter(([, value]) => value !== undefined);
    Object.assign(policy, Object.fromEntries(given));
  }
  return policy;
}

/** Which records the server writes for a client with these flags in option 81, or with no such option. */
export function recordsWritten(
  policy: NamingPolicy,
  asked: { readonly serverUpdates: boolean; readonly noUpdates: boolean } | undefined,
): 'both' | 'reverse' | 'none' {
  if (policy.domain === undefined) return 'none';

  // The draft has no N flag: that bit is reserved there, and must be ignored.
  const declined = policy.fqdnFlags === 'rfc4702' && asked?.noUpdates === true;
  if (declined && !policy.overrideNoUpdate) return 'none';
  if (policy.forwardUpdates === 'never') return 'reverse';

  // A client with no option 81, or one that wanted no update at all, will not write its own A record.
  const updatesItself = asked !== undefined && !asked.serverUpdates && !declined;
  return policy.forwardUpdates === 'client-choice' && updatesItself ? 'reverse' : 'both';
}
