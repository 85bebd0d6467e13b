import { basename } from 'node:path';
import type { Alert } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import { preloadEngine } from '@leasehold/engine/engine-thread';
import { returnSpareMemory } from '@leasehold/engine/spare-memory';
import { oneAtATime } from '@leasehold/net';
import type { Server, ServeSettings } from '../serve.ts';
import { messageOf } from '../startup-error.ts';
import type { ServeFlags } from './flags.ts';
import { runUntilStopped } from './lifetime.ts';
import { createLog } from './logger.ts';
import { serveSettings } from './serve-options.ts';
import { answerSignals, nameProcess, STOP_SIGNALS, type WithServer } from './signals.ts';

/** Prints the setup link whatever the log level is, since it is the only way to create the first admin. */
function announceSetup({ setupLink: link }: Server, flags: ServeFlags): void {
  if (link === undefined) return;
  const announce = createLog({ ...flags, logLevel: 'info' });
  announce('info', 'setup.needed', `Create the admin with this one-time link: ${link}`, { link });
  announce(
    'info',
    'setup.demo',
    'To look around first, with simulated devices, run "leasehold demo" ("npm run demo" in a clone).',
  );
}

/** Gives the cause of a failure, after which the database is unchanged. */
async function restoreOrLog({ dataDir }: ServeSettings, backup: string, log: Log): Promise<string | undefined> {
  const { restoreBackup } = await import('./backup-commands.ts');
  try {
    log('info', 'backup.restored', await restoreBackup({ dataDir }, backup));
    return undefined;
  } catch (error) {
    log('error', 'backup.restore-failed', 'The backup was not restored', { error: messageOf(error) });
    return messageOf(error);
  }
}

function restoreAlert(backup: string, failure: string): Alert {
  const message = `The backup ${basename(backup)} was not restored, and the data is as it was. ${failure}`;
  return { kind: 'backup-failing', severity: 'error', subject: 'restore', message };
}

export async function serveCommand(flags: ServeFlags): Promise<void> {
  const settings = serveSettings(flags);
  const log = createLog(flags);
  nameProcess();
  await runUntilStopped(log, STOP_SIGNALS, async (onFailure) => {
    /** The start, a restart on a backup, a reload and the stop never overlap. */
    const inTurn = oneAtATime();
    let server: Server | undefined;
    let isRestoring = false;
    const withServer: WithServer = (work) => inTurn(async () => server && work(server));

    async function start(after?: Server): Promise<Server> {
      const { serve } = await import('../serve.ts');
      server = await serve({ ...settings, log, onFailure, restore, after });
      announceSetup(server, flags);
      return server;
    }

    async function stop(running: Server): Promise<void> {
      server = undefined;
      await running.stop();
    }

    function restore(backup: string, by: string): void {
      if (isRestoring) return;
      isRestoring = true;
      withServer(async (running) => {
        await stop(running);
        const failure = await restoreOrLog(settings, backup, log);
        const { services } = await start(running);
        if (failure !== undefined) services.alerts.post('restore', [restoreAlert(backup, failure)]);
        isRestoring = false;
        const detail = `${failure === undefined ? 'Restored' : 'Failed to restore'} ${basename(backup)}`;
        const entry = { at: Date.now(), by, address: null, action: 'restoreBackup', target: null, detail };
        await services.store.auditLog.append(entry).catch((error: unknown) => {
          log('error', 'audit.failed', 'The audit log could not be written', { ...entry, error: messageOf(error) });
        });
      }).catch(onFailure);
    }

    answerSignals(log, withServer);
    preloadEngine();
    await inTurn(start);
    returnSpareMemory();
    return { stop: () => withServer(stop) };
  });
}
