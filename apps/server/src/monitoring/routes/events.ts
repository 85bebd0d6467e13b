import { PassThrough } from 'node:stream';
import * as z from 'zod';
import type { Credentials } from '../../access/credentials.ts';
import type { ConfigService } from '../../config/service.ts';
import { type Api, callerOf } from '../../http/api.ts';
import { contentOf } from '../../http/replies.ts';
import type { EventLog } from '../events/event-log.ts';
import { follow } from '../events/follow.ts';
import type { EventStreams } from '../events/streams.ts';

interface Dependencies {
  readonly events: EventLog;
  readonly config: Pick<ConfigService, 'reachOf'>;
}

export function eventRoutes(
  api: Api,
  { events, config }: Dependencies,
  streams: EventStreams,
  credentials: Credentials,
): void {
  api.get(
    '/events',
    {
      config: { role: 'viewer', scoped: 'filter' },
      exposeHeadRoute: false,
      schema: {
        operationId: 'followEvents',
        summary: 'Changes as they happen',
        tags: ['Status'],
        headers: z.looseObject({ 'last-event-id': z.string().optional().describe('Resume after this event.') }),
        response: contentOf(
          'text/event-stream',
          'Events named lease, conflict, config, alerts, cluster, import, sweep, new-device and reset.',
        ),
      },
    },
    (request, reply) => {
      const stream = new PassThrough();
      const isStillAllowed = async (): Promise<boolean> => (await credentials.authenticate(request)) !== undefined;
      const { name, scope } = callerOf(request);
      streams.add({ caller: name, stream, isStillAllowed });
      follow(events, stream, request.headers['last-event-id'], scope && (() => config.reachOf(scope)));
      // nginx would otherwise hold events back until its buffer is full.
      return reply.type('text/event-stream; charset=utf-8').header('x-accel-buffering', 'no').send(stream);
    },
  );
}
