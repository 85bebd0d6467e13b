import { readFile } from 'node:fs/promises';
import { StoreError } from '@leasehold/store';
import { expect, it, onTestFinished } from 'vitest';
import { createApi } from './create-api.ts';

async function replyTo(handler: () => unknown) {
  const lines: string[] = [];
  const app = createApi((...line) => lines.push(JSON.stringify(line)));
  onTestFinished(() => app.close());
  app.get('/', async () => handler());
  const reply = await app.inject('/');
  return { problem: reply.json(), text: reply.body, log: lines.join('\n') };
}

function throwing(error: Error): () => never {
  return () => {
    throw error;
  };
}

it.each([
  ['the system refused open with ENOENT (no such file or directory)', () => readFile('/nowhere/hunter2')],
  ['the database gave the error 40P01', throwing(new Error('hunter2', { cause: { code: '40P01' } }))],
  ['the server met an unexpected SyntaxError', () => JSON.parse('hunter2')],
])("a 500 says that %s, quotes nothing, and has the log's reference", async (cause, handler) => {
  const { problem, text, log } = await replyTo(handler);
  expect(problem).toMatchObject({ status: 500, detail: expect.stringContaining(cause) });
  expect(text).not.toContain('hunter2');
  expect(problem.reference).toMatch(/^[\da-f]{12}$/);
  expect(log).toContain(problem.reference);
});

it("an error of the store is a 503 in the store's words", async () => {
  const { problem } = await replyTo(throwing(new StoreError('The database is damaged.')));
  expect(problem).toMatchObject({ status: 503, detail: 'The database is damaged.' });
});
