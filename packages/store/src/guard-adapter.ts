/** Wraps Prisma's driver adapter, which is the last place where a failure still has the database's own code. */
import type { SqlDriverAdapterFactory, SqlQuery, SqlQueryable } from '@prisma/driver-adapter-utils';

export interface Guards {
  /** Gives what to throw in place of the adapter's error. Prisma passes on unchanged an error that is not its own. */
  readonly translate: (error: unknown) => unknown;
  readonly cleanArgument?: (argument: unknown) => unknown;
}

export interface DriverCause {
  readonly code: string;
  readonly message: string;
}

/** What the database itself said, if the adapter's error has that. */
export function driverCause(error: unknown): DriverCause | undefined {
  const { cause } = error as { cause?: { originalCode?: string; originalMessage?: string } };
  if (cause?.originalCode === undefined) return undefined;
  return { code: cause.originalCode, message: cause.originalMessage ?? cause.originalCode };
}

export function guardAdapter(
  factory: SqlDriverAdapterFactory,
  { translate, cleanArgument }: Guards,
): SqlDriverAdapterFactory {
  function rethrow(error: unknown): never {
    throw translate(error);
  }

  function guard<Target extends SqlQueryable>(target: Target): Target {
    const guarded =
      <Result>(run: (query: SqlQuery) => Promise<Result>) =>
      (query: SqlQuery): Promise<Result> =>
        run(cleanArgument ? { ...query, args: query.args.map(cleanArgument) } : query).catch(rethrow);
    target.queryRaw = guarded(target.queryRaw.bind(target));
    target.executeRaw = guarded(target.executeRaw.bind(target));
    return target;
  }

  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const connected = guard(await factory.connect());
      const start = connected.startTransaction.bind(connected);
      connected.startTransaction = async (level) => guard(await start(level).catch(rethrow));
      return connected;
    },
  };
}
