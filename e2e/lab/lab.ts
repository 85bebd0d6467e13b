import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Host, Network } from './host.ts';
import { Program, run } from './program.ts';

/**
 * It reads names of namespaces until its input ends, which happens even when the test is killed. Then it ends what
 * runs in them and removes them, and the lab's files.
 */
const janitorScript = `
for namespace in $(cat); do
  for attempt in 1 2 3 4 5 6 7 8 9 10; do
    pids=$(ip netns pids "$namespace")
    [ -n "$pids" ] || break
    kill -KILL $pids
    sleep 0.02
  done
  ip netns delete "$namespace"
done
rm -rf -- "$1"
`;

/** Owns what a test makes, and removes all of it in `close`. Only hosts and networks need root. */
export class Lab {
  readonly #directory: string;
  readonly #janitor;
  readonly #janitorDone: Promise<unknown>;
  readonly #endings: (() => unknown)[] = [];
  #made = 0;

  constructor(parentDirectory = tmpdir()) {
    this.#directory = mkdtempSync(join(parentDirectory, 'leasehold-'));
    // Some of what runs here gives up root.
    chmodSync(this.#directory, 0o711);
    this.#janitor = spawn('sh', ['-c', janitorScript, 'janitor', this.#directory], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.#janitorDone = once(this.#janitor, 'exit');
  }

  /** A new, empty directory. */
  directory(name: string): string {
    return mkdtempSync(join(this.#directory, `${name}-`));
  }

  /** Runs in `close`, the last one first. */
  defer(ending: () => unknown): void {
    this.#endings.push(ending);
  }

  /** On the machine itself, so it must keep to loopback. */
  start(command: readonly string[], env?: NodeJS.ProcessEnv): Program {
    const program = new Program(command, env);
    this.defer(() => program.stop('SIGKILL'));
    return program;
  }

  /** A network namespace with only loopback. Its links lead to other hosts of the lab and nowhere else. */
  async host(name: string): Promise<Host> {
    const namespace = `${basename(this.#directory)}-${++this.#made}-${name}`;
    this.#janitor.stdin.write(`${namespace}\n`);
    await run(['ip', 'netns', 'add', namespace]);
    const host = new Host(this, namespace);
    await host.ip('link set lo up');
    return host;
  }

  /** An Ethernet switch. */
  async network(name = 'lan'): Promise<Network> {
    const host = await this.host(name);
    await host.ip('link add switch type bridge');
    await host.ip('link set switch up');
    return new Network(host);
  }

  async close(): Promise<void> {
    const failures: unknown[] = [];
    for (const ending of this.#endings.splice(0).reverse()) {
      await Promise.resolve()
        .then(ending)
        .catch((error: unknown) => failures.push(error));
    }
    this.#janitor.stdin.end();
    await this.#janitorDone;
    if (failures.length > 0) throw new AggregateError(failures, 'The lab did not close cleanly.');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
