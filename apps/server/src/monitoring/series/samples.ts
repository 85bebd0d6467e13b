import { isoTime } from '@leasehold/contract';
import type { Recorder } from './recorder.ts';
import { type Series, type Window, windowStart } from './tiers.ts';

export type Sample<Field extends string> = Record<Field, number> & { at: string; afterGap: boolean };

/** Several series side by side, as the API gives them: oldest first, and without the steps in which none has a value. */
export async function readSamples<Field extends string>(
  recorder: Recorder,
  fields: Readonly<Record<Field, Series>>,
  window: Window,
  now: number,
): Promise<Sample<Field>[]> {
  const columns = await recorder.read(Object.values(fields), window, now);
  const names = Object.keys(fields);
  const hasValue = (step: number): boolean => columns.some((values) => typeof values[step] === 'number');
  const steps = Array.from({ length: window.steps }, (_, step) => step).filter(hasValue);
  return steps.map((step, index) => ({
    at: isoTime(Math.min(now, windowStart(window, now) + (step + 1) * window.tier.stepMs)),
    afterGap: index > 0 && !hasValue(step - 1),
    ...(Object.fromEntries(names.map((name, at) => [name, columns[at]?.[step] ?? 0])) as Record<Field, number>),
  }));
}
