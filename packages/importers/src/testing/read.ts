import { Config, type ConfigInput, parseConfig, validConfig } from '@leasehold/contract';
import { checkOptionSizes } from '@leasehold/dhcp';
import { checkZoneRecords } from '@leasehold/dns';
import { readImport } from '../read-import.ts';

export const NOW = Date.UTC(2030, 0, 1);
export const office = { subnets: [{ name: 'office', cidr: '192.0.2.0/24' }] };

/** `said` is the notes, each as `LEVEL FILE:LINE MESSAGE`. */
export function read(files: string | Record<string, string>, base: ConfigInput = {}) {
  const result = readImport({
    files: Object.entries(typeof files === 'string' ? { file: files } : files).map(([name, text]) => ({ name, text })),
    base: validConfig(base),
    now: NOW,
    check: (document) => parseConfig(document, [checkZoneRecords, checkOptionSizes]),
    readOwn: () => ({ ok: true, config: Config.parse({}) }),
  });
  const said = result.notes.map(({ level, file, line, message }) => `${level} ${file}:${line} ${message}`);
  return { ...result, config: result.config!, subnet: result.config?.subnets[0], said };
}
