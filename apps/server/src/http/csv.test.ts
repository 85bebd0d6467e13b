import { StoreUnavailable } from '@leasehold/store';
import { expect, it } from 'vitest';
import { createApi } from './create-api.ts';
import { csvStream } from './csv.ts';

function download(slices) {
  const app = createApi(() => {});
  app.get('/', (_request, reply) => reply.send(csvStream({ name: (row) => row }, slices)));
  return app.inject('/');
}

it('gives the header alone when there are no rows', async () => {
  expect((await download([])).body).toBe('\uFEFFname\r\n');
});

it('gives a 503 when the first rows cannot be read', async () => {
  const failing = {
    [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new StoreUnavailable('It is down.')) }),
  };
  expect((await download(failing)).json()).toMatchObject({ status: 503, detail: 'It is down.' });
});
