import { createRequire } from 'node:module';

const SUPPORTED_MAJOR = 24;
const F_SETFD = 2;

const require = createRequire(import.meta.url);

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @returns {string | undefined} */
function findPackagedNode() {
  try {
    return require.resolve(`node-${process.platform}-${process.arch}/bin/node`);
  } catch {
    return undefined;
  }
}

/**
 * Node 20 has no `process.execve`, so libc is called directly.
 * @param {string} program
 * @param {string[]} args
 * @returns {never}
 */
function replaceProcess(program, args) {
  const koffi = require('koffi');
  const libc = koffi.load(null);
  const fcntl = libc.func('int fcntl(int fd, int command, ...)');
  const execv = libc.func('int execv(const char *path, const char **argv)');

  // Node marks the standard streams close-on-exec when it starts.
  for (const fd of [0, 1, 2]) fcntl(fd, F_SETFD, 'int', 0);
  execv(program, [program, ...args, null]);
  return fail(`Could not run ${program} (errno ${koffi.errno()}). Install Node ${SUPPORTED_MAJOR} or later.`);
}

/**
 * Returns on Node 24 or later. On an older one, the packaged Node takes over this very process and runs the same
 * command again. There is no child: every signal, SIGKILL too, reaches the program, and its exit status is ours.
 */
export function ensureSupportedNode() {
  if (Number.parseInt(process.versions.node, 10) >= SUPPORTED_MAJOR) return;

  const packaged = findPackagedNode();
  if (packaged === undefined) {
    fail(
      `Leasehold needs Node ${SUPPORTED_MAJOR} or later, and this is ${process.version}. ` +
        'Install a newer Node; on Linux (x64 or arm64), installing Leasehold with its optional dependencies brings one.',
    );
  }
  replaceProcess(packaged, [...process.execArgv, ...process.argv.slice(1)]);
}
