/** Wraps Prisma's driver adapter, which is the last place where a failure still has the database's own code. */
import { setTimeout as pause } from 'node:timers/promises';
import type { SqlDriverAdapterFactory, SqlQuery, SqlQueryable } from '@prisma/driver-adapter-utils';

export interface Guards {
  /** Gives what to throw in place of the adapter's error. Prisma passes on unchanged an error that is not its own. */
  readonly translate: (error: unknown) => unknown;
  readonly cleanArgument?: (argument: unknown) => unknown;
  /** Whether a statement that failed, after trying for this long, is tried again. Other work goes on in between. */
  readonly mayRetry?: (error: unknown, waitedMs: number) => boolean;
}

const RETRY_MS = 5;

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
  { translate, cleanArgument, mayRetry }: Guards,
): SqlDriverAdapterFactory {
  function rethrow(error: unknown): never {
    throw translate(error);
  }

  function guarded<Result>(run: (query: SqlQuery) => Promise<Result>): typeof run {
    return async (given) => {
      const query = cleanArgument ? { ...given, args: given.args.map(cleanArgument) } : given;
      for (const began = performance.now(); ; await pause(RETRY_MS)) {
        try {
          return await run(query);
        } catch (error) {
          if (!mayRetry?.(error, performance.now() - began)) rethrow(error);
        }
      }
    };
  }

  function guard<Target extends SqlQueryable>(target: Target): Target {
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
