/** What the tests of storage ask of a server: its alerts, its doctor, and a refusal's words. */
import type { Alert, Checkup } from '@leasehold/contract';
import { expect } from 'vitest';
import { eventually, type Leasehold } from '../lab/index.ts';

export async function alertOf(server: Leasehold, kind: Alert['kind']): Promise<Alert | undefined> {
  return (await server.status()).alerts.find((alert) => alert.kind === kind);
}

export function raised(server: Leasehold, kind: Alert['kind'], message: RegExp, severity = 'error'): Promise<void> {
  return eventually(async () =>
    expect(await alertOf(server, kind)).toMatchObject({ severity, message: expect.stringMatching(message) }),
  );
}

/** The console's doctor, in lines like those of the command. */
export async function checkups(server: Leasehold): Promise<string> {
  const { items } = await server.api.post<{ items: Checkup[] }>('/doctor');
  return items.map(({ result, message }) => `${result.toUpperCase()} ${message}`).join('\n');
}

/** The status and the body, in one line. */
export async function answerTo(request: Promise<Response>): Promise<string> {
  const response = await request;
  return `${response.status} ${await response.text()}`;
}

/** What a command gives that fails with these words, and with no stack. */
export function refusal(words: RegExp): object {
  return { status: 1, output: expect.stringMatching(new RegExp(`^(?![^]*\\n +at )[^]*${words.source}`)) };
}
