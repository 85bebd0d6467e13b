import { type Alert, counted } from '@leasehold/contract';
import type { RemovalRecord } from '@leasehold/store';

const MOST_NAMED = 5;

export function removalAlert({ revision, backup, count, entries }: RemovalRecord): Alert {
  const more = count > MOST_NAMED ? `; and ${count - MOST_NAMED} more` : '';
  const message =
    `The configuration file undid ${counted(count, 'change')} made in the console or by the API: ` +
    `${entries.slice(0, MOST_NAMED).join('; ')}${more}. ` +
    `To put ${count === 1 ? 'it' : 'them'} back, open System, Configuration file. The backup ${backup} was made first.`;
  return { kind: 'entries-removed', severity: 'warning', subject: `revision ${revision}`, message };
}

export function refusalAlert(path: string, [first = '', ...others]: readonly string[], isMistake: boolean): Alert {
  const sentence = /[.?]$/.test(first) ? first : `${first}.`;
  const advice = isMistake ? 'Mend it and reload, since a restart would stop at it.' : 'Reload when that is mended.';
  const more = others.length > 0 ? ` The log has ${counted(others.length, 'more mistake')}.` : '';
  const message = `The configuration file was not applied, and the configuration is as it was. ${sentence}${more} ${advice}`;
  return { kind: 'config-file', severity: 'error', subject: path, message };
}

const whyLeftOut = {
  restored:
    'The configuration file was not applied, since a backup has been restored and it is not known whether the file is newer. ' +
    'To apply it, open System, Configuration file. A reload clears this alert.',
  'old-copy':
    "This node's copy of the configuration file was not applied, since another node has applied a different one after it. " +
    'Give every node the same file and variables, and reload.',
};

export function leftOutAlert(path: string, cause: keyof typeof whyLeftOut): Alert {
  return { kind: 'config-file', severity: 'warning', subject: path, message: whyLeftOut[cause] };
}
