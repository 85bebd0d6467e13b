import { Checkup, configOfNode, pageOf } from '@leasehold/contract';
import type { Store } from '@leasehold/store';
import type { BackupFolder } from '../../backups/backup-folder.ts';
import type { ConfigService } from '../../config/service.ts';
import type { Api } from '../../http/api.ts';
import { wholePage } from '../../http/replies.ts';
import type { AlertList } from '../alert-list.ts';
import { examine } from '../doctor/examine.ts';
import { checkDatabase, checkDataDirectory, checkPooler } from '../doctor/storage.ts';

interface Dependencies {
  readonly store: Store;
  readonly config: ConfigService;
  readonly backups: BackupFolder;
  readonly alerts: AlertList;
  readonly node: { readonly name: string };
}

export function doctorRoute(api: Api, { config, store, node, backups, alerts }: Dependencies): void {
  const databaseUrl = 'url' in store.location ? store.location.url : undefined;
  let running: Promise<Checkup[]> | undefined;

  async function checkAll(): Promise<Checkup[]> {
    const found = await Promise.all([
      checkPooler(databaseUrl),
      checkDatabase(store),
      checkDataDirectory({ dataDir: backups.dataDir, databaseUrl }, config.current(), alerts.list()),
      examine(configOfNode(config.current(), node.name), process.pid),
    ]);
    return found.flat();
  }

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
      // It reads the whole database, so callers that come together share one run.
      running ??= checkAll().finally(() => {
        running = undefined;
      });
      return wholePage(await running);
    },
  );
}
