/** Takes out of the document whatever came from a file and is not valid here, and says so. */
import type { Config, FieldPath, Finding, ParsedConfig } from '@leasehold/contract';
import type { Plan } from './plan.ts';
import type { Place } from './problems.ts';

/** One mistake can uncover another, but not for ever. */
const MOST_ROUNDS = 30;
/** Doing without one of these cannot make an entry serve more clients. */
const dispensable = /^(?:options|boot|naming|alwaysSend|\w+Seconds|hostname|comment|interface)$/;

function valuesAlong(document: Config, path: FieldPath): unknown[] {
  const values: unknown[] = [document];
  for (const key of path) values.push((values.at(-1) as Record<PropertyKey, unknown> | undefined)?.[key]);
  return values;
}

function describe(entry: unknown, list: FieldPath[number] | undefined): string {
  const { name, range, address, mac, type } = entry as Record<string, string | undefined>;
  const noun = String(list)
    .replace(/(?<=ss)es$|s$/, '')
    .replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`);
  return `${noun} ${name ?? range ?? address ?? mac ?? ''} ${list === 'records' ? type : ''}`.trim();
}

/** Gives the step that mends the mistake. Steps are taken afterwards, so that no path is shifted while it is needed. */
function remedy(plan: Plan, { path, field, message }: Finding, start: Place): (() => void) | undefined {
  const { report } = plan;
  const values = valuesAlong(plan.document, path);
  const depth = values.findLastIndex((value, index) => typeof path[index - 1] === 'number' && report.originOf(value));
  const entryDepth = Math.max(0, depth);
  const entry = values[entryDepth];
  const place = report.originOf(entry) ?? start;
  const key = String(path[entryDepth]);
  const subject = depth === -1 ? 'top level' : describe(entry, path[depth - 2]);

  if (dispensable.test(key)) {
    const inner = typeof path[entryDepth + 1] === 'string' ? 1 : 0;
    report.skip(place, `${subject}, ${path[entryDepth + inner]}`, message);
    return () => Reflect.deleteProperty(values[entryDepth + inner] as object, path[entryDepth + inner] ?? '');
  }
  // A pool or a reservation that was here before is not ours to drop, and neither is its subnet.
  const isOthers = typeof path[entryDepth + 1] === 'number' && ['pools', 'reservations', 'records'].includes(key);
  if (depth === -1 || isOthers) {
    report.note('error', place, `the import does not fit the present configuration: ${field}: ${message}`);
    return undefined;
  }
  report.skip(place, subject, message);
  const list = values[depth - 1] as unknown[];
  return () => list.includes(entry) && list.splice(list.indexOf(entry), 1);
}

/** Undefined when the document cannot be mended. */
export function prune(plan: Plan, check: (document: unknown) => ParsedConfig, start: Place): Config | undefined {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const checked = check(plan.document);
    if (checked.ok) return checked.config;
    const steps = checked.errors.map((error) => remedy(plan, error, start));
    if (plan.report.hasErrors) return undefined;
    for (const step of steps) step?.();
  }
  plan.report.note('error', start, 'there are too many mistakes to go on');
  return undefined;
}
