/** Puts a failure of single sign-on into words for an admin, with whatever the provider said about it. */
import * as z from 'zod';
import { messageOf } from '../startup-error.ts';

/** RFC 6749 §4.1.2.1 and §5.2, and the parameters of a challenge in RFC 6750 §3. */
const ErrorAnswer = z.object({ error: z.string(), error_description: z.string().optional().catch(undefined) });
const Challenges = z.array(z.object({ parameters: z.unknown() }));

const advice = new Map([
  ['invalid_client', 'Check --oidc-client-id, whether the secret has expired, and --oidc-client-auth.'],
  ['invalid_scope', 'Check --oidc-scopes.'],
]);

const unknownAuthority = /SELF_SIGNED|UNABLE_TO_(?:GET_ISSUER|VERIFY_LEAF)/;

/** Undefined unless the answer is an OAuth error. */
export function providerError(answer: unknown): string | undefined {
  const { data } = ErrorAnswer.safeParse(answer);
  if (data === undefined) return undefined;
  const description = data.error_description ? ` (${data.error_description})` : '';
  return `The provider answered ${data.error}${description}. ${advice.get(data.error) ?? ''}`.trim();
}

/** openid-client puts the answer in one of three places, depending on the status and the headers that came with it. */
async function answerIn(error: Error & { response?: unknown }): Promise<string | undefined> {
  const response = [error.response, error.cause].find((each) => each instanceof Response);
  if (response === undefined) return undefined;
  const body: unknown = await response.json().catch(() => undefined);
  const challenge = Challenges.safeParse(error.cause).data?.[0]?.parameters;
  const said = providerError(error) ?? providerError(body) ?? providerError(challenge);
  return said ?? `${response.url} answered with status ${response.status} (${error.message}).`;
}

function causesOf(error: unknown): NodeJS.ErrnoException[] {
  return error instanceof Error ? [error, ...causesOf(error.cause)] : [];
}

export async function describeFailure(error: unknown): Promise<string> {
  if (!(error instanceof Error)) return messageOf(error);
  const answer = await answerIn(error);
  if (answer !== undefined) return answer;
  const causes = causesOf(error);
  const messages = new Set(causes.map(({ message, code }) => message || code));
  const isUntrusted = causes.some(({ code }) => unknownAuthority.test(String(code)));
  return `The cause: ${[...messages].join(': ')}.${isUntrusted ? ' Give its authority with --ca-file.' : ''}`;
}
