import { expect, it, onTestFinished, vi } from 'vitest';
import { SendFailures } from './send-failures.ts';

it('keeps its alert until five minutes after the last failure', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const failures = new SendFailures('eth0', { log: vi.fn(), count: vi.fn() });
  expect(failures.alerts()).toEqual([]);

  failures.report('ENETUNREACH', '198.51.100.1');
  vi.advanceTimersByTime(30_000);
  failures.report('ENETUNREACH', '198.51.100.1');
  vi.advanceTimersByTime(299_000);
  expect(failures.alerts()).toMatchObject([{ subject: 'eth0', message: expect.stringContaining('198.51.100.1') }]);

  vi.advanceTimersByTime(1000);
  expect(failures.alerts()).toEqual([]);
});
