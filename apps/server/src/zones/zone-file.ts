import { type ServedRecord, zoneMarks } from '@leasehold/contract';
import type { EngineCommands, ZonePart } from '@leasehold/engine';
import { granted } from '../http/problem.ts';

function lineOf({ name, ttlSeconds, type, data, source, owner }: ServedRecord): string {
  const mark = source === 'hand-made' ? '' : ` ; ${zoneMarks[owner?.isStaticHost ? 'static-host' : source]}`;
  return `${name}.\t${ttlSeconds}\tIN\t${type}\t${data}${mark}\n`;
}

/** The zone's text, a part at a time. It throws if the zone is removed meanwhile, which breaks the download off. */
export async function* zoneFile(engine: EngineCommands, zone: string, first: ZonePart): AsyncGenerator<string> {
  yield `$ORIGIN ${zone}.\n`;
  for (let part = first; ; part = granted(await engine.readZone(zone, first.reading))) {
    yield part.records.map(lineOf).join('');
    if (part.isLast) return;
  }
}
