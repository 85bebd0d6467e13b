import type { Checkup } from '@leasehold/contract';
import type { Query } from './connection.ts';

interface Settings {
  readonly fsync: string;
  readonly fullPages: string;
  readonly commit: string;
  readonly standbys: string;
  readonly replicas: number;
}

function judge({ fsync, fullPages, commit, standbys, replicas }: Settings): Omit<Checkup, 'check'> {
  if (fsync !== 'on')
    return {
      result: 'error',
      message: 'PostgreSQL has fsync off, so a power cut loses acknowledged leases. Turn it on.',
    };
  if (fullPages !== 'on') {
    return {
      result: 'warning',
      message: 'PostgreSQL has full_page_writes off, so a power cut can damage the database on most file systems.',
    };
  }
  if (standbys === '' && replicas > 0) {
    return {
      result: 'warning',
      message:
        "PostgreSQL's replicas are asynchronous, so promoting one can lose acknowledged leases. Set synchronous_standby_names.",
    };
  }
  if (standbys === '')
    return {
      result: 'note',
      message:
        'PostgreSQL syncs every lease, but has no replica: while its machine is down, no lease is given or renewed.',
    };
  if (commit === 'remote_write') {
    return {
      result: 'warning',
      message:
        'With synchronous_commit at remote_write, a lease is lost if both PostgreSQL machines lose power and the replica is promoted. Set it to on.',
    };
  }
  return { result: 'ok', message: 'PostgreSQL has every lease on a replica before it is acknowledged.' };
}

/** Whether the server's settings keep the promise that nothing acknowledged is lost. */
export async function checkDurability(query: Query): Promise<Checkup[]> {
  const rows = await query<Settings>(`
    SELECT current_setting('fsync') AS fsync, current_setting('full_page_writes') AS "fullPages",
      current_setting('synchronous_commit') AS commit, current_setting('synchronous_standby_names') AS standbys,
      (SELECT count(*) FROM pg_stat_replication) AS replicas`);
  return rows.map((settings) => ({ check: 'store', ...judge(settings) }));
}
