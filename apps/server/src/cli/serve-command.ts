import { basename } from 'node:path';
import type { Log } from '@leasehold/engine';
import { preloadEngine } from '@leasehold/engine/engine-thread';
import { returnSpareMemory } from '@leasehold/engine/spare-memory';
import type { Server, ServeSettings } from '../serve.ts';
import { messageOf } from '../startup-error.ts';
import type { ServeFlags } from './flags.ts';
import { runUntilStopped } from './lifetime.ts';
import { createLog } from './logger.ts';
import { serveSettings } from './serve-options.ts';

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

/** Returns whether the backup was restored. After a failure, the database is unchanged. */
async function restoreOrLog({ dataDir }: ServeSettings, backup: string, log: Log): Promise<boolean> {
  const { restoreBackup } = await import('./backup-commands.ts');
  try {
    log('info', 'backup.restored', await restoreBackup({ dataDir }, backup));
    return true;
  } catch (error) {
    log('error', 'backup.restore-failed', 'The backup was not restored', { error: messageOf(error) });
    return false;
  }
}

export async function serveCommand(flags: ServeFlags): Promise<void> {
  const settings = serveSettings(flags);
  const log = createLog(flags);
  await runUntilStopped(log, async (onFailure) => {
    preloadEngine();
    const { serve } = await import('../serve.ts');
    let server: Server;
    let restoring: Promise<void> | undefined;

    async function start(): Promise<void> {
      const restore = (backup: string, by: string): void => {
        restoring ??= restartOn(backup, by).catch(onFailure);
      };
      server = await serve({ ...settings, log, onFailure, restore });
      announceSetup(server, flags);
    }

    async function restartOn(backup: string, by: string): Promise<void> {
      await server.stop();
      const isRestored = await restoreOrLog(settings, backup, log);
      await start();
      restoring = undefined;
      const detail = `${isRestored ? 'Restored' : 'Failed to restore'} ${basename(backup)}`;
      const entry = { at: Date.now(), by, address: null, action: 'restoreBackup', target: null, detail };
      await server.services.store.auditLog.append(entry);
    }

    await start();
    returnSpareMemory();
    if (settings.tls) process.on('SIGHUP', () => server.reloadCertificate());
    return {
      async stop() {
        await restoring;
        await server.stop();
      },
    };
  });
}
