import { type Change, changes as general } from './changes.ts';
import { dnsChanges } from './dns-changes.ts';
import { sweepChanges } from './sweep-changes.ts';

export const changes: Readonly<Record<string, Change>> = { ...general, ...dnsChanges, ...sweepChanges };
