/** A zone file's records, as BIND reads them. */
import {
  type Parsed,
  parseData,
  parsed,
  parseName,
  parseType,
  RecordClass,
  RecordType,
  type ResourceRecord,
  typeProblem,
} from '@leasehold/dns';
import { nameProblem } from '@leasehold/net';
import type { Plan } from '../plan.ts';
import { cannot, type Place, Unreadable } from '../problems.ts';
import { baseName, NOT_GIVEN, type SourceFile } from '../sources.ts';
import { type Entry, entriesOf, generated, secondsIn } from './syntax.ts';

export interface FileRecord extends ResourceRecord {
  readonly place: Place;
  readonly comment: string;
}

const MOST_GENERATED = 65_536;
const LONGEST_TTL_SECONDS = 0x7f_ff_ff_ff;
const signing = /^(?:RRSIG|NSEC3?|NSEC3PARAM|DNSKEY|CDS|CDNSKEY|TYPE65534)$/i;

function must<Value>(result: Parsed<Value>): Value {
  return result.ok ? result.value : cannot(result.reason);
}

/** Such as db.office.example, office.example.zone or db.192.0.2. */
function originByName(path: string): string {
  const name = baseName(path)
    .toLowerCase()
    .replace(/^(?:db|zone|named)\./, '')
    .replace(/\.(?:db|zone|dns|hosts|rev|txt)$/, '');
  return /^[\d.]+$/.test(name) ? `${name.split('.').reverse().join('.')}.in-addr.arpa` : name;
}

export class ZoneReader {
  readonly records: FileRecord[] = [];
  readonly #plan: Plan;
  readonly #path: string;
  #origin: string | undefined;
  #owner: string | undefined;
  #defaultTtl: number | undefined;
  #lastTtl: number | undefined;
  #generated = 0;

  constructor(plan: Plan, file: SourceFile) {
    this.#plan = plan;
    this.#path = file.name;
    this.#read(file);
  }

  /** named.conf says which zone a file is for. Without `$ORIGIN`, a full name on the SOA or the file's name must do. */
  #originFor(entry: Place): string {
    if (this.#origin !== undefined) return this.#origin;
    const name = originByName(this.#path);
    if (nameProblem(name) !== undefined)
      throw new Unreadable(
        entry,
        'the file does not say which zone it is; put a line such as "$ORIGIN office.example." first',
      );
    this.#plan.report.note(
      'changed',
      entry,
      `the file does not say which zone it is, so it is taken for ${name}, after its own name; a first line "$ORIGIN NAME." says otherwise`,
    );
    this.#origin = name;
    return name;
  }

  #name(text: string, entry: Place): string {
    const zone = text.endsWith('.') ? '' : this.#originFor(entry);
    return must(parsed(() => parseName(text, { zone })));
  }

  #read(file: SourceFile): void {
    for (const entry of entriesOf(file)) {
      this.#plan.report.attempt(entry, entry.words.join(' '), () =>
        entry.words[0]?.startsWith('$') ? this.#obey(entry) : this.#record(entry),
      );
    }
  }

  #obey(entry: Entry): void {
    const [directive = '', first = '', ...rest] = entry.words;
    switch (directive.toUpperCase()) {
      case '$ORIGIN':
        this.#origin = this.#name(this.#origin === undefined && !first.endsWith('.') ? `${first}.` : first, entry);
        return;
      case '$TTL':
        this.#defaultTtl = secondsIn(first) ?? cannot('that is not a time');
        return;
      case '$INCLUDE': {
        const [origin, owner] = [this.#originFor(entry), this.#owner];
        if (rest[0]) this.#origin = this.#name(rest[0], entry);
        const isThere = this.#plan.sources.include(first.replaceAll('"', ''), entry, (file) => [this.#read(file)]);
        [this.#origin, this.#owner] = [origin, owner];
        return isThere ? undefined : cannot(NOT_GIVEN);
      }
      case '$GENERATE': {
        const [, from, to, step = '1'] =
          /^(\d{1,9})-(\d{1,9})(?:\/([1-9]\d{0,8}))?$/.exec(first) ?? cannot('that is not a range');
        if ((this.#generated += Math.max(0, Number(to) - Number(from)) / Number(step)) > MOST_GENERATED)
          cannot(`at most ${MOST_GENERATED} records can be generated`);
        for (let count = Number(from); count <= Number(to); count += Number(step)) {
          this.#record({
            ...entry,
            isIndented: false,
            words: rest.map((word) => generated(word.replace(/^"(.* .*)"$/, '$1'), count)),
          });
        }
        return;
      }
      default:
        cannot('Leasehold does not know this directive');
    }
  }

  #record(entry: Entry): void {
    const words = [...entry.words];
    if (!entry.isIndented) {
      const text = words.shift() ?? '';
      this.#owner = undefined;
      this.#owner = this.#name(text, entry);
    }
    const name = this.#owner ?? cannot('it has no name, and neither has the line before it');
    let ttl: number | undefined;
    for (let prefixes = 0; prefixes < 2; prefixes++) {
      if (/^(?:CH|HS|CS)$/i.test(words[0] ?? '')) cannot('only class IN is served');
      if (words[0]?.toUpperCase() === 'IN') words.shift();
      else if (ttl === undefined && (ttl = secondsIn(words[0])) !== undefined) words.shift();
    }
    const typeText = words.shift() ?? '';
    if (signing.test(typeText))
      return this.#plan.report.noteOnce(
        'skipped',
        entry,
        'Leasehold does not sign zones, so the records of DNSSEC are left out',
      );
    const type =
      parseType(typeText) ??
      cannot(`Leasehold does not know the type ${typeText}; write it as TYPE and its number, with its bytes after \\#`);
    const problem = typeProblem(type);
    if (problem) cannot(problem);

    const isSoa = type === RecordType.SOA;
    if (isSoa) this.#origin ??= name;
    const fields = words.map((word, index) => (isSoa && index > 2 ? String(secondsIn(word) ?? word) : word));
    const data = must(parseData(type, fields.join(' '), { zone: this.#originFor(entry) }));
    // RFC 2308 §4. With no $TTL before an SOA that has none, BIND takes the SOA's last field for one.
    if (isSoa && ttl === undefined) this.#defaultTtl ??= this.#lastTtl ?? Number(fields[6]);
    this.#lastTtl = ttl ?? this.#lastTtl;
    const ttlSeconds = ttl ?? this.#defaultTtl ?? this.#lastTtl ?? cannot('it has no TTL, and no $TTL comes before it');
    const place = { file: entry.file, line: entry.line };
    this.records.push({
      name,
      type,
      class: RecordClass.IN,
      ttlSeconds: ttlSeconds > LONGEST_TTL_SECONDS ? 0 : ttlSeconds,
      data,
      place,
      comment: entry.comment,
    });
  }

  get apex(): string | undefined {
    return this.records.find(({ type }) => type === RecordType.SOA)?.name ?? this.#origin;
  }
}
