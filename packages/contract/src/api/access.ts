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

export const SetupState = z.object({ needed: z.boolean().describe('True until the first admin exists.') });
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

export const Caller = z.object({ username: z.string(), role: Role }).meta({ id: 'Caller' });
export type Caller = z.infer<typeof Caller>;
