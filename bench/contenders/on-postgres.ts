/** Leasehold and Kea, each on a PostgreSQL with its default settings, on the server's own host. */
import { startKea } from '../../e2e/lab/kea.ts';
import type { Leasehold } from '../../e2e/lab/leasehold.ts';
import { postgresNeeds, startPostgres } from '../../e2e/lab/postgres.ts';
import type { Contender } from './contender.ts';
import { keaSettings } from './kea.ts';
import { plain, running, startBuilt } from './leasehold.ts';

const KEA_SCHEMA = '/usr/share/kea/scripts/pgsql/dhcpdb_create.pgsql';

export function leaseholdOnPostgres(standbys: number): Contender {
  return {
    name: standbys === 0 ? 'Leasehold on PostgreSQL' : 'Leasehold on PostgreSQL, with a standby',
    needs: postgresNeeds,
    async start(host) {
      const { url } = await startPostgres(host);
      const start = (name: string): Promise<Leasehold> =>
        startBuilt(host, plain, { args: ['--database-url', url, '--node-name', name] });
      const active = await start('active');
      for (let number = 1; number <= standbys; number++) await start(`standby${number}`);
      return running(active);
    },
  };
}

export function keaOnPostgres(threads: number): Contender {
  return {
    name: `Kea on PostgreSQL, ${threads === 1 ? 'one thread' : `${threads} threads`}`,
    needs: ['kea-dhcp4', ...postgresNeeds],
    async start(host) {
      const database = await startPostgres(host);
      await database.tool(
        'psql',
        '-Xq',
        '-v',
        'ON_ERROR_STOP=1',
        '-d',
        'leasehold',
        '-c',
        'SET ROLE leasehold',
        '-f',
        KEA_SCHEMA,
      );
      const { username: user, password, hostname, port } = new URL(database.url);
      const leases = { type: 'postgresql', name: 'leasehold', user, password, host: hostname, port: Number(port) };
      const { program } = await startKea(host, 'Dhcp4', { ...keaSettings(threads), 'lease-database': leases });
      return { program, countStored: async () => Number(await database.sql('SELECT count(*) FROM lease4')) };
    },
  };
}
