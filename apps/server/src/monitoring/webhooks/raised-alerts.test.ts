import type { Alert } from '@leasehold/contract';
import type { LogFields } from '@leasehold/engine';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { AlertList } from '../alert-list.ts';
import { RaisedAlerts, UNCONFIRMED_MS } from './raised-alerts.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function alertOf(kind: Alert['kind'], subject = 'it'): Alert {
  return { kind, severity: 'error', subject, message: 'Something is wrong.' };
}

function watch() {
  const alerts = new AlertList();
  const announced: string[] = [];
  const lines: (LogFields & { event: string })[] = [];
  const raised = new RaisedAlerts({
    alerts,
    ownerOf: () => '',
    announce: (change, { value }) => announced.push(`${change} ${value.alert.kind}`),
    log: (_level, event, _message, fields) => lines.push({ event, ...fields }),
  });
  alerts.subscribe(() => raised.compare());
  return { alerts, raised, announced, lines };
}

it('a flood of one kind is counted, and crowds out no other kind', () => {
  const { alerts, announced, lines } = watch();
  alerts.post(
    'engine',
    Array.from({ length: 5000 }, (_, index) => alertOf('pool-full', String(index))),
  );
  alerts.post('disk', [alertOf('disk-full')]);
  vi.advanceTimersByTime(60_000);
  expect(announced).toHaveLength(5001);
  expect(lines.slice(20)).toMatchObject([
    { event: 'alert.raised', kind: 'disk-full' },
    { event: 'log.omitted', kind: 'pool-full', omitted: 4980 },
  ]);
});

it('an alert that flaps is logged at a bounded rate', () => {
  const { alerts, lines } = watch();
  for (let turn = 0; turn < 1000; turn++) alerts.post('disk', turn % 2 === 0 ? [alertOf('disk-full')] : []);
  vi.advanceTimersByTime(60_000);
  expect(lines.slice(40)).toMatchObject([{ omitted: 480 }, { omitted: 480 }]);
});

it('an alert from before a restart is cleared only once it is known to be over', () => {
  const { alerts, raised, announced } = watch();
  const before = [
    ...(['pool-full', 'pool-filling', 'zone-failing'] as const).map((kind) => ({
      source: 'engine',
      alert: alertOf(kind),
    })),
    { source: 'backups', alert: alertOf('backup-failing') },
    { source: 'config-file', alert: alertOf('config-file') },
  ];
  raised.inherit(before.map((value) => ({ id: '', owner: '', value })));
  alerts.post('engine', [alertOf('pool-filling')]);
  expect(announced).toEqual(['cleared pool-full']);

  alerts.post('engine', [alertOf('pool-filling'), alertOf('zone-failing')]);
  alerts.post('backups', []);
  expect(announced.slice(1)).toEqual(['cleared backup-failing']);

  vi.advanceTimersByTime(UNCONFIRMED_MS);
  raised.compare();
  expect(announced.slice(2)).toEqual(['cleared config-file']);
});

it('a warning that becomes an error is raised again', () => {
  const { alerts, announced, lines } = watch();
  for (const severity of ['warning', 'error', 'warning'] as const) {
    alerts.post('disk', [{ ...alertOf('disk-full'), severity }]);
  }
  expect(announced).toEqual(['raised disk-full', 'raised disk-full']);
  expect(lines).toMatchObject([{ event: 'alert.raised' }, { event: 'alert.raised' }]);
});
