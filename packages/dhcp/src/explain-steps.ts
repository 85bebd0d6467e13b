/** The steps of an explanation that are the same in both families. */
import type { ExplainStep, SettingSource } from '@leasehold/contract';
import { type Classifier, fits } from './classes.ts';
import { formatOpaque } from './client-text.ts';

export function step(stage: ExplainStep['stage'], result: ExplainStep['result'], detail: string): ExplainStep {
  return { stage, result, detail };
}

export function classSteps<Client extends { userClasses: readonly Uint8Array[] }>(
  classifier: Classifier<Client>,
  client: Client,
): ExplainStep[] {
  const steps = classifier.classes.map(({ settings: { name }, conditions, exceptions }) => {
    if (conditions.length === 0) return step('class', 'skipped', `Not in ${name}, which has nothing to match.`);
    const missed = conditions.find(({ holds }) => !holds(client));
    if (missed) return step('class', 'skipped', `Not in ${name}: its ${missed.subject} does not match.`);
    const other = exceptions.find((entry) => fits(client, entry));
    if (other) return step('class', 'skipped', `Not in ${name}, which leaves out ${other.settings.name}.`);
    return step('class', 'used', `In ${name}, by its ${conditions.map(({ subject }) => subject).join(' and ')}.`);
  });
  for (const value of client.userClasses.filter((sent) => classifier.knowing(sent).length === 0)) {
    steps.push(step('class', 'noted', `No class knows the user class "${formatOpaque(value)}", so it is ignored.`));
  }
  return steps;
}

export function describeSource(source: SettingSource | undefined): string {
  if (source === undefined) return 'by default';
  return source.level === 'top' ? 'from the top level' : `from the ${source.level} ${source.name}`;
}
