import { BatchJournal, type ConfigInput, type EngineState, validConfig } from '@leasehold/contract';
import { formatRecord } from '../rdata/text.ts';
import { parseType } from '../rdata/types.ts';
import { RecordType, rcodeName } from '../record.ts';
import { Access } from '../server/access.ts';
import type { Client } from '../server/replier.ts';
import { respond } from '../server/respond.ts';
import { decodeMessage } from '../wire/decode.ts';
import { encodeMessage } from '../wire/encode.ts';
import { type Message, queryMessage } from '../wire/message.ts';
import { BuiltInZones } from '../zone/built-in-zones.ts';
import { serialOf } from '../zone/soa.ts';
import { FakeLeases } from './leases.ts';

export const NOW = Date.UTC(2027, 0, 1);
export const SECRET = Buffer.from('a secret for tests').toString('base64');

export function decoded(bytes: Uint8Array) {
  const result = decodeMessage(bytes);
  if (!result.ok) throw new Error(result.reason);
  return result.value;
}

/** The built-in server with no sockets, and a journal that commits when the test says. */
export class Site {
  readonly journal = new BatchJournal();
  readonly leased = new FakeLeases();
  readonly changed: string[] = [];
  readonly zones: BuiltInZones;
  access!: Access;

  constructor(config: ConfigInput, stored: Partial<EngineState> = {}) {
    this.zones = new BuiltInZones({
      journal: this.journal,
      leased: this.leased,
      stored: { updatedNames: [], zoneSerials: [], ...stored },
      onChanged: (zone) => this.changed.push(zone),
    });
    this.configure(config);
    this.commit();
  }

  configure(input: ConfigInput) {
    const config = validConfig(input);
    this.zones.configure(config, NOW);
    this.access = new Access(config);
  }

  commit() {
    const batch = this.journal.seal();
    this.journal.committed();
    return batch;
  }

  failCommit() {
    this.journal.seal();
    this.journal.failed();
  }

  serial(zone: string) {
    return serialOf(this.zones.zone(zone)!.soa);
  }

  receive(message: Message | Uint8Array, client: Partial<Client> = {}) {
    const bytes = message instanceof Uint8Array ? message : encodeMessage(message);
    const state = { zones: this.zones, access: this.access, now: () => NOW };
    return respond(state, bytes, { address: '192.0.2.100', transport: 'udp', ...client });
  }

  reply(message: Message | Uint8Array, client?: Partial<Client>) {
    const outcome = this.receive(message, client);
    if (outcome.kind !== 'reply') throw new Error(`the outcome is ${outcome.kind}`);
    return decoded(outcome.bytes);
  }

  /** The answer's records, or else NODATA or the RCODE. */
  ask(name: string, type: string) {
    const { rcode, answers } = this.reply(queryMessage(name, parseType(type) ?? RecordType.ANY));
    if (rcode !== 0) return rcodeName(rcode);
    return answers.length === 0 ? 'NODATA' : answers.map(formatRecord);
  }
}
