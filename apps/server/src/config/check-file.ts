import { counted, finding, HIDDEN_SECRET, HIDDEN_URL } from '@leasehold/contract';
import { StartupError } from '../startup-error.ts';
import { hiddenPlaces, lacksSigningSecret } from './entries/webhook-secrets.ts';
import { readConfigFile } from './file/read.ts';
import { explainUnset, fillVariables } from './file/variables.ts';
import { isSecretHidden } from './secrets.ts';
import { checkDocument } from './validate.ts';

/** The message is ready to print: one line for each mistake. */
export class ConfigFileError extends StartupError {
  readonly lines: readonly string[];

  constructor(path: string, lines: readonly string[]) {
    super([`${path} was not applied, and the stored configuration is unchanged:`, ...lines].join('\n'));
    this.lines = lines;
  }
}

export interface FileCheck {
  readonly ok: boolean;
  readonly lines: readonly string[];
}

/** `leasehold check`. It reads nothing but the file, and may run where the server's variables are not set. */
export async function checkFile(path: string, environment = process.env): Promise<FileCheck> {
  const file = await readConfigFile(path);
  if (!file.ok) return file;
  if (file.document === undefined) return { ok: true, lines: file.notes };

  const standIn = (place: readonly unknown[]): string => (place[2] === 'url' ? HIDDEN_URL : HIDDEN_SECRET);
  const { document, unset } = fillVariables(file.document, environment, standIn);
  const parsed = checkDocument(document);
  if (!parsed.ok) return { ok: false, lines: [...file.notes, ...file.report('error', parsed.errors)] };

  const { keys, webhooks, zones, classes, subnets } = parsed.config;
  const hidden = keys.flatMap((key, index) =>
    isSecretHidden(key)
      ? [finding(['keys', index, 'secret'], `${key.name} has no secret here, so the server must already hold it`)]
      : [],
  );
  for (const [index, webhook] of webhooks.entries()) {
    const message = `${webhook.name} does not have this secret here, so the server must already hold it`;
    const places = [...hiddenPlaces(webhook), ...(lacksSigningSecret(webhook) ? [['secret']] : [])];
    hidden.push(...places.map((place) => finding(['webhooks', index, ...place], message)));
  }
  const contents = [
    counted(subnets.length, 'subnet'),
    counted(subnets.flatMap(({ pools = [] }) => pools).length, 'pool'),
    counted(subnets.flatMap(({ reservations = [] }) => reservations).length, 'reservation'),
    counted(classes.length, 'class', 'classes'),
    counted(zones.length, 'zone'),
  ];
  const warnings = file.report('warning', [...parsed.warnings, ...explainUnset(hidden, unset)]);
  return { ok: true, lines: [...file.notes, ...warnings, `${path} is valid: ${contents.join(', ')}`] };
}
