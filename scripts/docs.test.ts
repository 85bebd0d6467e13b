import { existsSync, globSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { standardOptions, standardOptions6 } from '../packages/contract/src/index.ts';
import { root } from './install.js';

const read = (path: string) => readFileSync(join(root, path), 'utf8');

it('every link leads to a file', () => {
  const links = globSync(['README.md', 'docs/*.md'], { cwd: root }).flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]+)/g), ([, target = '']) => join(dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !existsSync(join(root, link)))).toEqual([]);
});

it('every test that a requirement names is there', () => {
  const tests = globSync(['{apps,packages}/*/src/**/*.test.ts', 'e2e/network/*.test.ts'], { cwd: root });
  const named = Array.from(
    read('docs/standards-names.md').matchAll(/`([\w-]+\.test\.ts)`: "(.*)"/g),
    ([, file, title = '']) => ({ file, title }),
  );
  expect(named.length).toBeGreaterThan(20);
  expect(
    named.filter(({ file, title }) => !tests.some((path) => basename(path) === file && read(path).includes(title))),
  ).toEqual([]);
});

it.each([
  ['docs/options.md', standardOptions],
  ['docs/ipv6.md', standardOptions6],
])('%s lists every standard option', (path, options) => {
  const page = read(path).replaceAll(/ +/g, ' ');
  expect(options.filter(({ code, name, type }) => !page.includes(`| ${code} | \`${name}\` | ${type} |`))).toEqual([]);
});
