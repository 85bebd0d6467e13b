import {
  type AnswerOrigin,
  isoTime,
  type LoggedQuery,
  MAX_LOGGED_QUERIES,
  type Page,
  type PageQuery,
  pageFrom,
} from '@leasehold/contract';
import { type Question, rcodeName, typeName } from '@leasehold/dns';

interface Entry extends AnswerOrigin {
  readonly sequence: number;
  readonly at: number;
  readonly client: string;
  readonly question: Question;
  readonly rcode: number;
}

/** The latest queries, in memory only. */
export class QueryLog {
  readonly #deviceAt: (address: string) => string | null;
  #entries: Entry[] = [];
  #count = 0;
  #isOn = false;

  constructor(deviceAt: (address: string) => string | null) {
    this.#deviceAt = deviceAt;
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  /** Switching it off forgets everything. */
  switch(isOn: boolean): void {
    this.#isOn = isOn;
    if (!isOn) this.#entries = [];
  }

  add(entry: Omit<Entry, 'sequence'>): void {
    if (!this.#isOn) return;
    // Dropping a tenth at a time spares each query the cost of moving the rest.
    if (this.#entries.length >= MAX_LOGGED_QUERIES) this.#entries.splice(0, MAX_LOGGED_QUERIES / 10);
    this.#entries.push({ ...entry, sequence: ++this.#count });
  }

  /** Newest first. */
  page(query: PageQuery): Page<LoggedQuery> {
    const textOf = ({ question, client }: Entry): string =>
      `${question.name}. ${client} ${this.#deviceAt(client) ?? ''}`;
    const page = pageFrom(this.#entries.toReversed(), query, textOf, ({ sequence }) => [-sequence]);
    const items = page.items.map(({ question, at, rcode, ...rest }) => ({
      ...rest,
      at: isoTime(at),
      device: this.#deviceAt(rest.client),
      name: question.name.toLowerCase() || '.',
      type: typeName(question.type),
      rcode: rcodeName(rcode),
    }));
    return { ...page, items };
  }
}
