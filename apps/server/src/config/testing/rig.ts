import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Config, ConfigInput, Listener } from '@leasehold/contract';
import type { Applied } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import { scratchFolder, scratchStore } from '@leasehold/store/testing';
import { type ConfigDependencies, type ConfigService, openConfigService } from '../service.ts';

export const SECRET = 'c2VjcmV0LW9mLXRoZS10ZXN0cy0wMDAwMDAwMQ==';
export const OTHER_SECRET = 'YW5vdGhlci1zZWNyZXQtb2YtdGhlLXRlc3RzLTI=';

export function office(): ConfigInput {
  return {
    dns: { listen: ['192.0.2.1:53'] },
    keys: [{ name: 'ddns', secret: SECRET }],
    zones: [
      { name: 'office.example', records: [{ name: 'www', type: 'A', data: '192.0.2.80' }] },
      { name: '2.0.192.in-addr.arpa' },
      { name: 'corp.example', servers: ['192.0.2.53:53'], key: 'ddns' },
    ],
    classes: [{ name: 'accounting', match: { userClass: ['accounting'] } }],
    subnets: [
      {
        name: 'office',
        cidr: '192.0.2.0/24',
        naming: { domain: 'office.example' },
        pools: [{ range: '192.0.2.100-192.0.2.149', classes: ['accounting'] }, { range: '192.0.2.150-192.0.2.250' }],
        reservations: [
          { mac: '02:00:00:00:00:01', address: '192.0.2.10', hostname: 'printer' },
          { mac: '02:00:00:00:00:02', address: '192.0.2.11', hostname: 'scanner' },
        ],
      },
    ],
  };
}

/** Stands where the engine would, and notes what it is given. */
class RecordingEngine {
  readonly applied: Config[] = [];
  listeners: Listener[] = [];
  refuses = (_config: Config): boolean => false;

  latestImport = async () => 0;
  forgetImports = async () => {};
  previewConfig = async () => [];

  async applyConfig(config: Config): Promise<Applied> {
    this.applied.push(config);
    if (this.refuses(config)) throw new Error('the engine failed');
    return { listeners: this.listeners, impact: [] };
  }
}

export interface Rig {
  readonly store: Store;
  readonly engine: RecordingEngine;
  /** Every log line and event, as JSON. */
  readonly said: string[];
  /** Opens the service on the same store, as a restart does. */
  open(extra?: Partial<ConfigDependencies>): Promise<ConfigService>;
}

/** A real store that lasts for this test. */
export async function openRig(): Promise<Rig> {
  const { store } = await scratchStore();
  const engine = new RecordingEngine();
  const said: string[] = [];
  const note = (...what: unknown[]): void => void said.push(JSON.stringify(what));
  return {
    store,
    engine,
    said,
    open: (extra) => openConfigService({ store, engine, log: note, onChange: note, ...extra }),
  };
}

export function scratchFile(content: string | Uint8Array, name = 'site.yaml'): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
