import { type Change, changes as general } from './changes.ts';
import { dnsChanges } from './dns-changes.ts';

export const changes: Readonly<Record<string, Change>> = { ...general, ...dnsChanges };
