import type { ServeFlags } from './flags.ts';
import { runUntilStopped } from './lifetime.ts';
import { createLog } from './logger.ts';
import { serveSettings } from './serve-options.ts';

export async function serveCommand(flags: ServeFlags): Promise<void> {
  const settings = serveSettings(flags);
  const log = createLog(flags);
  await runUntilStopped(log, async (onFailure) => {
    const { serve } = await import('../serve.ts');
    const server = await serve({ ...settings, log, onFailure });
    if (settings.tls) process.on('SIGHUP', () => server.reloadCertificate());
    if (server.setupLink !== undefined) {
      // At any level of logging, since there is no other way in.
      const announce = createLog({ ...flags, logLevel: 'info' });
      announce('info', 'setup.needed', `Create the admin with this one-time link: ${server.setupLink}`, {
        link: server.setupLink,
      });
      announce(
        'info',
        'setup.demo',
        'To look around first, with simulated devices, run "leasehold demo" ("npm run demo" in a clone).',
      );
    }
    return server;
  });
}
