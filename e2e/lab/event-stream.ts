import { eventually } from './eventually.ts';
import type { Leasehold } from './leasehold.ts';

export interface ServerEvent {
  readonly id: string;
  readonly name: string;
  readonly data: Record<string, unknown>;
}

/** Reads the server's events until it is disposed of, or the server ends the stream. */
export async function followEvents(server: Leasehold, headers: Record<string, string> = {}) {
  const stop = new AbortController();
  const response = await fetch(`${server.url}/api/v1/events`, {
    headers: { authorization: `Bearer ${server.token}`, ...headers },
    signal: stop.signal,
  });
  let text = '';
  const read = async () => {
    for await (const part of response.body?.pipeThrough(new TextDecoderStream()) ?? []) text += part;
  };
  const events = (): ServerEvent[] =>
    Array.from(text.matchAll(/^id: (.*)\nevent: (.*)\ndata: (.*)\n\n/gm), ([, id = '', name = '', data = '']) => ({
      id,
      name,
      data: JSON.parse(data),
    }));
  return {
    status: response.status,
    ended: read().catch(() => {}),
    text: () => text,
    first: (name: string) =>
      eventually(() => {
        const event = events().find((each) => each.name === name);
        if (event === undefined) throw new Error(`No ${name} event came:\n${text}`);
        return event;
      }),
    [Symbol.dispose]: () => stop.abort(),
  };
}
