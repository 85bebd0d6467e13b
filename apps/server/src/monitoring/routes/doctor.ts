import { Checkup, configOfNode, pageOf } from '@leasehold/contract';
import type { Store } from '@leasehold/store';
import type { ConfigService } from '../../config/service.ts';
import type { Api } from '../../http/api.ts';
import { wholePage } from '../../http/replies.ts';
import { examine } from '../doctor/examine.ts';

interface Dependencies {
  readonly store: Store;
  readonly config: ConfigService;
  readonly node: { readonly name: string };
}

export function doctorRoute(api: Api, { config, store, node }: Dependencies): void {
  api.post(
    '/doctor',
    {
      config: { role: 'operator', audit: false },
      schema: {
        operationId: 'runDoctor',
        summary: 'Look for the usual reasons why nothing is answered',
        tags: ['Status'],
        response: { 200: pageOf(Checkup) },
      },
    },
    async () => {
      const checkups = await examine(configOfNode(config.current(), node.name), process.pid);
      return wholePage([...((await store.shared?.checkDurability()) ?? []), ...checkups]);
    },
  );
}
