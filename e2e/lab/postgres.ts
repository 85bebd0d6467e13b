/** A real PostgreSQL, from Debian's package, with its files in the lab. */
import { appendFileSync, chownSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '@leasehold/engine/testing/free-port';
import { Host } from './host.ts';
import type { Lab } from './lab.ts';
import type { Need } from './needs.ts';
import { type Program, run } from './program.ts';

export const postgresNeeds: Need[] = ['pg_ctlcluster', 'setpriv'];

const INSTALLED = '/usr/lib/postgresql';
const NOBODY = 65_534;
const PASSWORD = 'only-for-tests';
const isRoot = process.getuid?.() === 0;

/** It refuses to run as root. */
function command(name: string, ...words: string[]): string[] {
  const newest = Math.max(...readdirSync(INSTALLED).map(Number));
  const asNobody = isRoot ? ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'] : [];
  return [...asNobody, 'env', '-C', '/', join(INSTALLED, String(newest), 'bin', name), ...words];
}

export interface PostgresOptions {
  /** Needed on a host. Default: 127.0.0.1. */
  readonly address?: string;
  /** More lines of postgresql.conf. */
  readonly settings?: readonly string[];
  /** Start as a streaming replica of that server. */
  readonly replicaOf?: Postgres;
}

export class Postgres {
  readonly address: string;
  readonly port: number;
  /** Holds its socket, and `data`. */
  readonly directory: string;
  readonly #place: Lab | Host;
  #program: Program | undefined;

  constructor(place: Lab | Host, address: string, port: number, directory: string) {
    this.#place = place;
    this.address = address;
    this.port = port;
    this.directory = directory;
  }

  /** Of the database `leasehold`, which an ordinary user of that name owns. */
  get url(): string {
    return this.urlOf('leasehold');
  }

  get program(): Program {
    if (this.#program === undefined) throw new Error('PostgreSQL has not been started.');
    return this.#program;
  }

  urlOf(database: string): string {
    return `postgresql://leasehold:${PASSWORD}@${this.address}:${this.port}/${database}`;
  }

  /** Runs psql, pg_dump or the like as the superuser. Its socket is a file, so no partition is in the way. */
  tool(name: string, ...words: string[]): Promise<string> {
    return run(command(name, '-h', this.directory, '-p', String(this.port), '-U', 'postgres', ...words));
  }

  async sql(statement: string, database = 'leasehold'): Promise<string> {
    return (await this.tool('psql', '-XqAt', '-d', database, '-c', statement)).trim();
  }

  async start(): Promise<void> {
    this.#program = this.#place.start(command('postgres', '-D', join(this.directory, 'data')), { LC_ALL: 'C' });
    await this.program.printed(/ready to accept (read-only )?connections/);
  }

  /** `crash` leaves the write-ahead log to be replayed at the next start. */
  async stop(how: 'fast' | 'crash' = 'fast'): Promise<void> {
    await this.program.stop(how === 'fast' ? 'SIGINT' : 'SIGQUIT');
  }
}

export async function startPostgres(place: Lab | Host, options: PostgresOptions = {}): Promise<Postgres> {
  const { address = '127.0.0.1', settings = [], replicaOf } = options;
  const lab = place instanceof Host ? place.lab : place;
  const directory = lab.directory('pg');
  const data = join(directory, 'data');
  const server = new Postgres(place, address, place instanceof Host ? 5432 : await freePort(), directory);
  if (isRoot) chownSync(directory, NOBODY, NOBODY);
  await (replicaOf
    ? replicaOf.tool('pg_basebackup', '-D', data, '--write-recovery-conf', '--checkpoint=fast', '--no-sync')
    : run(command('initdb', '-D', data, '-U', 'postgres', '-E', 'UTF8', '--locale=C.UTF-8', '--no-sync')));

  const own = [`listen_addresses = '${address}'`, `port = ${server.port}`, `unix_socket_directories = '${directory}'`];
  appendFileSync(join(data, 'postgresql.conf'), `${[...own, ...settings].join('\n')}\n`);
  writeFileSync(
    join(data, 'pg_hba.conf'),
    'local all all trust\nlocal replication all trust\nhost all all all scram-sha-256\n',
  );
  await server.start();
  // Its helpers outlive a SIGKILL, and it would leave its shared memory behind.
  lab.defer(() => server.stop('crash'));
  if (replicaOf === undefined) {
    await server.sql(`CREATE USER leasehold CREATEDB PASSWORD '${PASSWORD}'`, 'postgres');
    await server.sql('CREATE DATABASE leasehold OWNER leasehold', 'postgres');
  }
  return server;
}
