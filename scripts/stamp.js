// Lets a step be skipped when its inputs are what they were the last time that it succeeded.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const notBuiltFrom = /^(node_modules|dist|testing)$|\.test\.tsx?$/;

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return [];
  if (!stats.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => !notBuiltFrom.test(name));
  return names.sort().flatMap((name) => filesAt(join(path, name)));
}

/**
 * @typedef {object} Step
 * @property {string} name
 * @property {readonly string[]} inputs Files and folders, relative to the root.
 * @property {readonly string[]} outputs If one is gone, the step runs again.
 */

/**
 * @param {string} root
 * @param {Step} step
 * @returns {{ isCurrent: boolean, clear: () => void, save: () => void }}
 */
export function readStamp(root, { name, inputs, outputs }) {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap((input) => filesAt(join(root, input)))) {
    hash.update(`\0${relative(root, file)}\0`).update(readFileSync(file));
  }
  const fingerprint = hash.digest('hex');
  const path = join(root, 'node_modules/.cache/leasehold', name);
  const hasOutputs = outputs.every((output) => existsSync(join(root, output)));

  return {
    isCurrent: hasOutputs && existsSync(path) && readFileSync(path, 'utf8') === fingerprint,
    clear: () => rmSync(path, { force: true }),
    save() {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, fingerprint);
    },
  };
}
