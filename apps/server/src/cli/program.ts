import { Command, type Option } from 'commander';
import { StartupError } from '../startup-error.ts';
import { VERSION } from '../version.ts';
import {
  type DataFlags,
  type DemoFlags,
  dataFlags,
  demoFlags,
  type HealthFlags,
  healthFlags,
  type ImportFlags,
  importFlags,
  type NodeFlags,
  nodeFlags,
  type ServeFlags,
  serveFlags,
} from './flags.ts';
import { printable } from './logger.ts';

/** Each command imports its code when it runs, so none pays for another's. */
function createProgram(): Command {
  const program = new Command('leasehold')
    .description('A DHCP and DNS appliance: every device gets its address and the right name.')
    .version(VERSION);

  function command(usage: string, description: string, flags: readonly Option[] = []): Command {
    const added = program.command(usage).description(description);
    for (const flag of flags) added.addOption(flag);
    return added;
  }

  command('serve', 'serve DHCP, DNS, the console and the API', serveFlags())
    .addHelpText('after', "\nLEASEHOLD_ADMIN_TOKEN, when set, is accepted as an admin's bearer token.")
    .action(async (flags: ServeFlags) => {
      const { serveCommand } = await import('./serve-command.ts');
      await serveCommand(flags);
    });

  command('demo', 'run a throwaway site with simulated devices, on loopback, without root', demoFlags()).action(
    async (flags: DemoFlags) => {
      const { demoCommand } = await import('./demo-command.ts');
      await demoCommand(flags);
    },
  );

  command('check <file>', 'check a configuration file, and name each mistake with its line').action(
    async (file: string) => {
      const { checkCommand } = await import('./check-command.ts');
      await checkCommand(file);
    },
  );

  command('import <file...>', "print what another server's files would become", importFlags()).action(
    async (files: string[], flags: ImportFlags) => (await import('./import-command.ts')).importCommand(files, flags),
  );
  command(
    'reset-password [username]',
    'give a user (default: the one admin) a new password, and print it; with no admin, create one',
    dataFlags(),
  ).action(async (username: string | undefined, flags: DataFlags) => {
    const { resetPasswordCommand } = await import('./reset-password-command.ts');
    await resetPasswordCommand(username, flags);
  });

  command('backup [file]', 'copy the database, even while it is in use, and print where to', dataFlags()).action(
    async (file: string | undefined, flags: DataFlags) =>
      (await import('./backup-commands.ts')).backupCommand(file, flags),
  );

  command('restore <file>', "put a backup in the database's place, while every node is stopped", dataFlags()).action(
    async (file: string, flags: DataFlags) => (await import('./backup-commands.ts')).restoreCommand(file, flags),
  );

  command('move', 'copy a stopped SQLite site, whole, from --data-dir to --database-url', dataFlags()).action(
    async (flags: DataFlags) => (await import('./move-command.ts')).moveCommand(flags),
  );

  command('doctor', 'look for the usual reasons why nothing is answered', nodeFlags()).action(
    async (flags: NodeFlags) => (await import('./doctor-command.ts')).doctorCommand(flags),
  );

  command('health', 'exit with 0 if the server on this machine is ready', healthFlags()).action(
    async (flags: HealthFlags) => (await import('./health-command.ts')).healthCommand(flags),
  );
  return program;
}

/** A Compose file or a unit often passes a variable on empty, meaning "not set". */
function forgetEmptyVariables(): void {
  for (const [name, value] of Object.entries(process.env)) {
    if (name.startsWith('LEASEHOLD_') && value === '') delete process.env[name];
  }
}

/** The store's errors are known by name, since one may come from another thread, and the store may not be loaded. */
function isForAdmin(error: unknown): error is Error {
  return error instanceof StartupError || (error instanceof Error && error.name === 'StoreError');
}

export async function runCommandLine(argv: readonly string[]): Promise<void> {
  forgetEmptyVariables();
  // The database and its backups hold secrets, so only their owner may read the files that we create.
  process.umask(0o077);
  // The network must not lose its server because whatever read the log has gone.
  process.stdout.on('error', () => {});
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    if (!isForAdmin(error)) throw error;
    for (const line of error.message.split('\n')) console.error(printable(line));
    process.exitCode = 1;
  }
}
