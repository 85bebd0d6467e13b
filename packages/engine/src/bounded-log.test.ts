import { expect, it, onTestFinished, vi } from 'vitest';
import { boundedLog } from './bounded-log.ts';

it('passes on the first lines of each event in a minute, and then counts the rest', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const lines = [];
  const log = boundedLog((_level, event, _message, fields) => lines.push([event, fields?.omitted]), 2);
  for (const event of ['loud', 'loud', 'loud', 'quiet', 'loud', 'loud']) log('warn', event, 'It happened');
  vi.advanceTimersByTime(60_000);
  log('warn', 'loud', 'It happened');
  expect(lines.map((line) => line.join(' ').trim())).toEqual(['loud', 'loud', 'quiet', 'log.omitted 3', 'loud']);
});
