import * as z from 'zod';
import { DomainName, EntryName } from '../config/scalars.ts';
import { NewPassword, Role, TokenScope, Username } from './access.ts';
import { PageQuery, Time } from './common.ts';

export const TokenSummary = z.object({ id: z.string(), name: z.string(), role: Role }).meta({ id: 'TokenSummary' });
export type TokenSummary = z.infer<typeof TokenSummary>;

export const User = z
  .object({
    id: z.string(),
    username: z.string().describe('After "sso:" for a user of single sign-on.'),
    role: Role,
    source: z.enum(['local', 'oidc']).describe('An oidc user has no password here, and a role from its groups.'),
    disabled: z.boolean(),
    roleWithdrawn: z.boolean().describe("At the user's last single sign-on, none of their groups had a role."),
    serviceTokens: z
      .array(TokenSummary)
      .describe(
        'The unexpired service tokens that the user issued, in person or through tokens. They outlast the user.',
      ),
    createdAt: Time,
    lastSignInAt: Time.nullable(),
  })
  .meta({ id: 'User' });
export type User = z.infer<typeof User>;

export const NewUser = z.strictObject({ username: Username, password: NewPassword, role: Role });
export type NewUser = z.infer<typeof NewUser>;

/** What is left out stays as it is. */
export const UserChange = z
  .strictObject({
    role: Role,
    disabled: z.boolean().describe("Disabling ends the user's sessions, and stops the tokens that they own."),
    password: NewPassword.describe("Setting it ends the user's sessions."),
  })
  .partial();
export type UserChange = z.infer<typeof UserChange>;

export const Session = z
  .object({
    id: z.string(),
    username: z.string(),
    current: z.boolean().describe('The session that made this request.'),
    address: z.string().describe('Where it was signed in from.'),
    userAgent: z.string().nullable(),
    createdAt: Time,
    lastSeenAt: Time.describe('To within a few minutes.'),
    expiresAt: Time,
  })
  .meta({ id: 'Session' });
export type Session = z.infer<typeof Session>;

export const ApiToken = z
  .object({
    id: z.string(),
    name: z.string(),
    role: Role.describe('The role that it was issued with.'),
    owner: z.string().nullable().describe("The user's name. Null for a service token."),
    effectiveRole: Role.nullable().describe(
      'What it may do now: never more than its owner, nor than an operator if it has a scope. Null once it has expired, and while its owner is disabled or has no role.',
    ),
    scope: TokenScope.nullable().describe('What it is limited to, by the present names. Null for the whole site.'),
    lostScope: TokenScope.nullable().describe(
      'What it was issued for and no longer reaches, by the names of that time. Null if it has lost nothing.',
    ),
    createdBy: z.string(),
    createdAt: Time,
    expiresAt: Time.nullable(),
    lastUsedAt: Time.nullable().describe('To within a few minutes.'),
  })
  .meta({ id: 'ApiToken' });
export type ApiToken = z.infer<typeof ApiToken>;

export const MAX_SCOPE_ENTRIES = 1000;

const NewTokenScope = z
  .strictObject({
    subnets: z.array(EntryName).max(MAX_SCOPE_ENTRIES).optional(),
    zones: z.array(DomainName).max(MAX_SCOPE_ENTRIES).optional(),
  })
  .refine(
    ({ subnets = [], zones = [] }) => subnets.length + zones.length > 0,
    'name a subnet or a zone, or leave the scope out for the whole site',
  );

export const NewApiToken = z.strictObject({
  name: z
    .string()
    .trim()
    .regex(/^[\p{L}\p{N}_.@+ -]{1,100}$/u, 'a name holds letters, digits, spaces and _ . @ + -'),
  role: Role,
  expiresAt: z.iso.datetime({ offset: true }).nullable().describe('Null for a token that never expires.'),
  service: z
    .boolean()
    .optional()
    .describe('True for a token with no owner. By default it has the same owner as the caller, if the caller has one.'),
  scope: NewTokenScope.nullable()
    .optional()
    .describe('The subnets and zones that it is limited to. Default: the whole site.'),
});
export type NewApiToken = z.infer<typeof NewApiToken>;

export const IssuedApiToken = z
  .object({ ...ApiToken.shape, secret: z.string().describe('The bearer token. It is shown this once.') })
  .meta({ id: 'IssuedApiToken' });
export type IssuedApiToken = z.infer<typeof IssuedApiToken>;

export const AuditEntry = z
  .object({
    id: z.string(),
    at: Time,
    by: z.string().describe('A user, a token after "token:", or a DNS key after "key:".'),
    address: z.string().nullable().describe('Null for the command line.'),
    action: z
      .string()
      .describe("The route's operationId, such as endLease; or failedSignIn, resetPassword or signedUpdate."),
    target: z.string().nullable().describe("The route's path, such as /leases/192.0.2.100."),
    detail: z.string().describe('What was done, in words.'),
  })
  .meta({ id: 'AuditEntry' });
export type AuditEntry = z.infer<typeof AuditEntry>;

export const AuditQuery = PageQuery.extend({
  by: z.string().max(255).optional(),
  action: z.string().max(100).optional(),
});
export type AuditQuery = z.output<typeof AuditQuery>;
