import { type Config, isoTime, type Status } from '@leasehold/contract';
import { openConfigService } from './config/service.ts';
import type { Confine } from './config/validate.ts';
import type { EngineNews } from './engine/commands.ts';
import { startEngine } from './engine/start.ts';
import { EventLog } from './events/event-log.ts';
import type { Log } from './log.ts';
import { openStoreOrExplain } from './open-store.ts';
import { AlertBoard } from './operation/alert-board.ts';
import { BackupFolder } from './operation/backup-folder.ts';
import { Trends } from './operation/trends.ts';
import { Webhooks } from './operation/webhooks.ts';
import type { Services } from './services.ts';
import { VERSION } from './version.ts';

export interface ServiceSettings {
  readonly dataDir: string;
  readonly configFile?: string | undefined;
  readonly confine?: Confine;
  readonly isDemo?: boolean;
}

export interface ServiceHooks {
  readonly log: Log;
  /** Nothing is served any more, so the process should end. */
  readonly onFailure: (error: unknown) => void;
  readonly restore?: Services['restore'];
}

/** Everything but HTTP, serving by the time it resolves. Each part's ending is put on `parts`. */
export async function openServices(
  options: ServiceSettings & ServiceHooks,
  parts: AsyncDisposableStack,
): Promise<Services> {
  const { dataDir, log, onFailure, confine, restore, isDemo = false } = options;
  const startedAt = isoTime(Date.now());
  const events = new EventLog();
  const alerts = new AlertBoard();
  let current: (() => Config) | undefined;
  const webhooks = parts.adopt(new Webhooks(() => current?.().webhooks ?? [], alerts, log), (made) => made.close());
  alerts.subscribe((now) => events.publish('alerts', { alerts: [...now] }));

  function onNews(news: EngineNews): void {
    events.publishNews(news);
    for (const conflict of news.conflicts) webhooks.conflictChanged(conflict);
    if (news.alerts) alerts.post('engine', news.alerts);
  }

  const store = parts.adopt(await openStoreOrExplain(dataDir), (opened) => opened.close());
  const engine = await startEngine({ databasePath: store.databasePath, log, onFailure, onNews });
  parts.defer(() => engine.stop());
  const config = await openConfigService({
    store,
    engine,
    log,
    confine,
    onChange: (change) => events.publish('config', change),
  });
  current = () => config.current();
  await config.start(options.configFile);

  async function status(): Promise<Status> {
    const live = await engine.status();
    return { version: VERSION, demo: isDemo, startedAt, ...live, alerts: [...live.alerts, ...alerts.list('engine')] };
  }

  const trends = parts.adopt(new Trends(engine), (made) => made.close());
  const backups = new BackupFolder(dataDir);
  return { log, store, engine, config, events, alerts, trends, webhooks, backups, restore, status };
}
