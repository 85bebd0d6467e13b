import { startDemo } from '../demo/run.ts';
import { SAMPLE_NAME } from '../demo/site.ts';
import type { DemoFlags } from './flags.ts';
import { runUntilStopped } from './lifetime.ts';
import { createLog } from './logger.ts';
import { adminTokenFromEnvironment } from './serve-options.ts';
import { STOP_SIGNALS } from './signals.ts';

export async function demoCommand(flags: DemoFlags): Promise<void> {
  const log = createLog(flags);
  // The demo belongs to its terminal, and must delete its data when that closes.
  await runUntilStopped(log, [...STOP_SIGNALS, 'SIGHUP'], async (onFailure) => {
    const { http, allowedHosts } = flags;
    const demo = await startDemo({ http, allowedHosts, adminToken: adminTokenFromEnvironment(), log, onFailure });
    const { link, username, password, dnsPort } = demo;
    const announce = createLog({ ...flags, logLevel: 'info' });
    announce('info', 'demo.ready', `Open ${link} (or sign in as ${username} with ${password})`, { link });
    announce('info', 'demo.dns', `To ask its DNS server: dig @127.0.0.1 -p ${dnsPort} ${SAMPLE_NAME}`, { dnsPort });
    announce('info', 'demo.temporary', 'Ctrl-C ends the demo and deletes its data.');
    return demo;
  });
}
