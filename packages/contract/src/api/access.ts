import * as z from 'zod';

export const Role = z.enum(['viewer', 'operator', 'admin']);
export type Role = z.infer<typeof Role>;

export const Username = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[\p{L}\p{N}_.@+-]{1,100}$/u, 'a user name holds letters, digits and _ . @ + -');

export const MIN_PASSWORD_LENGTH = 10;
export const NewPassword = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `use at least ${MIN_PASSWORD_LENGTH} characters`)
  .max(1024);

export const SetupState = z.object({
  needed: z.boolean().describe('True while the set-up link works, which is until a user or a token exists.'),
  oidc: z.boolean().describe('Single sign-on is configured. A browser starts it at /api/v1/session/oidc.'),
});
export type SetupState = z.infer<typeof SetupState>;

export const SetupRequest = z.strictObject({
  token: z.string().max(200).describe('From the link that the first start prints: /setup#token=…'),
  username: Username,
  password: NewPassword,
});
export type SetupRequest = z.infer<typeof SetupRequest>;

export const SignIn = z.strictObject({
  username: z.string().trim().toLowerCase().max(100),
  password: z.string().max(1024),
});
export type SignIn = z.infer<typeof SignIn>;

export const TokenScope = z
  .object({ subnets: z.array(z.string()), zones: z.array(z.string()) })
  .meta({ id: 'TokenScope' });
export type TokenScope = z.infer<typeof TokenScope>;

export const Caller = z
  .object({
    username: z.string(),
    role: Role,
    source: z.enum(['local', 'oidc', 'token']),
    scope: TokenScope.optional().describe('Only of a limited token: what it reaches now.'),
  })
  .meta({ id: 'Caller' });
export type Caller = z.infer<typeof Caller>;

export const PasswordChange = z.strictObject({ currentPassword: z.string().max(1024), newPassword: NewPassword });
export type PasswordChange = z.infer<typeof PasswordChange>;

/** Why single sign-on ended at `/?signInError=…` and not in a session. */
export const signInErrors = {
  'provider-failed':
    "The identity provider could not be reached, or its answer was not valid. The server's log says more.",
  denied: "The identity provider refused the sign-in. The server's log has its reason.",
  expired: 'The sign-in took too long, or began in another browser. Try again.',
  'no-role': 'None of your groups has a role in Leasehold. Ask an admin.',
  'too-many-groups': 'You are in more groups than the identity provider will list. Ask an admin.',
  disabled: 'Your account is disabled. Ask an admin.',
} as const;
export type SignInError = keyof typeof signInErrors;
