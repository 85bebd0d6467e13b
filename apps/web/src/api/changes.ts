import type { ChangeResult, Config } from '@leasehold/contract';
import { getVersioned, send } from './client.ts';

/** For a change that spans entries, such as their order. It is made to the newest document, all or nothing. */
export async function changeDocument(change: (config: Config) => Config): Promise<ChangeResult> {
  const { value, etag } = await getVersioned<Config>('/config');
  return send('PUT', '/config', { body: change(value), ifMatch: etag });
}
