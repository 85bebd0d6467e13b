/** What the server does about the signals that admins send to dhcpd, dnsmasq and BIND. docs/operating.md lists them. */
import { writeFileSync } from 'node:fs';
import { counted } from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import type { Server } from '../serve.ts';
import { messageOf } from '../startup-error.ts';

/** Left alone, SIGQUIT would write a core file, with every secret in it. */
export const STOP_SIGNALS: readonly NodeJS.Signals[] = ['SIGTERM', 'SIGINT', 'SIGQUIT'];

/** Runs `work` once the server is up, and not while it restarts on a backup. After it has stopped, does nothing. */
export type WithServer = (work: (server: Server) => Promise<void>) => Promise<void>;

async function reload(server: Server, log: Log): Promise<void> {
  log('info', 'process.reloading', "SIGHUP: the server's files are being read again");
  server.reloadCertificate();
  await server.services.configFile.reload();
  log('info', 'process.reloaded', 'The reload is over', { revision: server.services.config.revision });
}

async function logStatistics({ services }: Server, log: Log): Promise<void> {
  const { activeLeases, conflicts, alerts, counters, role, startedAt } = await services.status();
  const figures = [
    counted(activeLeases, 'active lease'),
    counted(conflicts.open, 'open conflict'),
    counted(alerts.length, 'alert'),
  ];
  log('info', 'process.statistics', figures.join(', '), { role, startedAt, activeLeases, ...counters });
}

/** Signals that come while one of their kind is waiting for its turn are served by that one. */
function answer(signal: NodeJS.Signals, log: Log, withServer: WithServer, work: typeof reload): void {
  let isWaiting = false;
  process.on(signal, () => {
    if (isWaiting) return;
    isWaiting = true;
    withServer((server) => {
      isWaiting = false;
      return work(server, log);
    }).catch((error: unknown) => {
      log('error', 'process.signal-failed', `${signal} could not be answered`, { error: messageOf(error) });
    });
  });
}

/** Without a listener, SIGHUP and SIGUSR2 would end the process, and SIGUSR1 would open Node's debugger. */
export function answerSignals(log: Log, withServer: WithServer): void {
  answer('SIGHUP', log, withServer, reload);
  answer('SIGUSR1', log, withServer, logStatistics);
  process.on('SIGUSR2', () => {
    log('info', 'process.log-reopen', 'SIGUSR2: the log goes to standard output, so there is no file to open again');
  });
}

/** Lets `pidof leasehold` and `pkill -HUP leasehold` find the server. `process.title` would also blank its arguments. */
export function nameProcess(): void {
  try {
    writeFileSync('/proc/self/comm', 'leasehold');
  } catch {
    // The name is a convenience, and /proc may be missing or read-only.
  }
}
