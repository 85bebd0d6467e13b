import {
  Exchange,
  ExchangeQuery,
  HistoryQuery,
  PageQuery,
  pageFrom,
  pageOf,
  SeenUserClass,
  Tenure,
} from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import type { HistoryFilter, Store } from '@leasehold/store';
import type { Api } from '../http/api.ts';

interface Dependencies {
  readonly store: Store;
  readonly engine: EngineCommands;
}

const tags = ['Leases'];
const config = { role: 'viewer' } as const;

/** What clients have done. */
export function historyRoutes(api: Api, { store, engine }: Dependencies): void {
  api.get(
    '/history',
    {
      config: { ...config, scoped: 'filter' },
      schema: {
        operationId: 'listHistory',
        summary: 'Who had which address, and when',
        tags,
        querystring: HistoryQuery,
        response: { 200: pageOf(Tenure) },
      },
    },
    ({ query, reach }) => {
      const filter: HistoryFilter = { ...query, within: reach?.spans };
      return store.history.list(filter);
    },
  );

  api.get(
    '/exchanges',
    {
      config: { ...config, onActive: true },
      schema: {
        operationId: 'listExchanges',
        summary: "Clients' latest messages, and what became of each",
        tags,
        querystring: ExchangeQuery,
        response: { 200: pageOf(Exchange) },
      },
    },
    ({ query }) => engine.exchanges(query),
  );

  api.get(
    '/user-classes',
    {
      // A standby learns of a class only when it is stored, which is some time after the client has sent it.
      config: { ...config, onActive: true },
      schema: {
        operationId: 'listUserClasses',
        summary: 'The user classes that clients have sent, defined or not',
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(SeenUserClass) },
      },
    },
    // By when each was first seen, so that a client's message does not move one while the list is being read.
    async ({ query }) =>
      pageFrom(
        await engine.userClasses(),
        query,
        ({ value, lastMac }) => `${value} ${lastMac}`,
        ({ firstSeen, value }) => [-Date.parse(firstSeen), value],
      ),
  );
}
