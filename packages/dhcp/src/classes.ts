import type { ClassMatch, ClientClass } from '@leasehold/contract';
import { firstLabel, normaliseName } from '@leasehold/net';
import { BoundedCache } from './bounded-cache.ts';
import { encodeText } from './client-text.ts';
import { type BytesTest, compilePatterns, inLowerCase } from './pattern.ts';
import { decodeUint16List } from './v4/wire/numbers.ts';

const MOST_CLASS_SETS = 4096;

export interface Condition<Client> {
  /** In an admin's words. */
  readonly subject: string;
  readonly holds: (client: Client) => boolean;
}

export interface CompiledClass<Client> {
  readonly index: number;
  readonly settings: ClientClass;
  readonly conditions: readonly Condition<Client>[];
  /** The classes whose match keeps a client out of this one. */
  readonly exceptions: Pick<CompiledClass<Client>, 'settings' | 'conditions'>[];
  readonly userClass: BytesTest | undefined;
}

/** The classes of a client, in listed order. Clients that are in the same classes share one. */
export interface ClassSet {
  readonly key: string;
  readonly names: readonly string[];
  readonly members: readonly ClientClass[];
}

export const noClasses: ClassSet = { key: '', names: [], members: [] };

/** What a class can test, read from a client of either family. */
export interface Traits<Client> {
  userClasses(client: Client): readonly Uint8Array[];
  vendorClasses(client: Client): readonly Uint8Array[];
  hardwareAddress(client: Client): Uint8Array | undefined;
  names(client: Client): readonly (string | undefined)[];
  architecture(client: Client): Uint8Array | undefined;
  circuitId(client: Client): Uint8Array | undefined;
  remoteId(client: Client): Uint8Array | undefined;
  option(client: Client, code: number, family: 4 | 6): Uint8Array | undefined;
}

function namesIn(sent: readonly (string | undefined)[]): Uint8Array[] {
  const names = sent.flatMap((name) => (name ? [normaliseName(name)] : []));
  return names.flatMap((name) => [name, firstLabel(name)]).map(encodeText);
}

function conditionsOf<Client>(match: ClassMatch, traits: Traits<Client>): Condition<Client>[] {
  const conditions: Condition<Client>[] = [];
  const add = (subject: string, test: BytesTest, sent: (client: Client) => Uint8Array | undefined): void => {
    conditions.push({ subject, holds: (client) => test(sent(client)) });
  };
  const addAny = (subject: string, test: BytesTest, sent: (client: Client) => readonly Uint8Array[]): void => {
    conditions.push({ subject, holds: (client) => sent(client).some(test) });
  };

  const { userClass, vendorClass, mac, hostname, architecture, circuitId, remoteId, options = [] } = match;
  if (userClass) addAny('user class', compilePatterns(userClass), (client) => traits.userClasses(client));
  if (vendorClass) addAny('vendor class', compilePatterns(vendorClass), (client) => traits.vendorClasses(client));
  if (mac) add('hardware address', compilePatterns(mac, true), (client) => traits.hardwareAddress(client));
  if (hostname)
    addAny('host name', compilePatterns(hostname.map(inLowerCase)), (client) => namesIn(traits.names(client)));
  if (circuitId) add('circuit id', compilePatterns(circuitId), (client) => traits.circuitId(client));
  if (remoteId) add('remote id', compilePatterns(remoteId), (client) => traits.remoteId(client));
  if (architecture) {
    const isListed: BytesTest = (bytes) => decodeUint16List(bytes).some((type) => architecture.includes(type));
    add('architecture', isListed, (client) => traits.architecture(client));
  }
  for (const { code, family = 4, values } of options)
    add(`option ${code}`, compilePatterns(values), (client) => traits.option(client, code, family));
  return conditions;
}

export function fits<Client>(client: Client, { conditions }: Pick<CompiledClass<Client>, 'conditions'>): boolean {
  return conditions.length > 0 && conditions.every(({ holds }) => holds(client));
}

export class Classifier<Client> {
  readonly classes: readonly CompiledClass<Client>[];
  readonly #sets = new BoundedCache<ClassSet>(MOST_CLASS_SETS);

  constructor(classes: readonly ClientClass[], traits: Traits<Client>) {
    this.classes = classes.map((settings, index) => ({
      index,
      settings,
      conditions: conditionsOf(settings.match ?? {}, traits),
      exceptions: [],
      userClass: settings.match?.userClass && compilePatterns(settings.match.userClass),
    }));
    const byName = new Map(this.classes.map((entry) => [entry.settings.name, entry]));
    for (const { settings, exceptions } of this.classes) {
      exceptions.push(...(settings.except ?? []).flatMap((name) => byName.get(name) ?? []));
    }
  }

  classify(client: Client): ClassSet {
    const members: ClientClass[] = [];
    let key = '';
    for (const entry of this.classes) {
      if (!fits(client, entry) || entry.exceptions.some((other) => fits(client, other))) continue;
      members.push(entry.settings);
      key += `,${entry.index}`;
    }
    return this.#sets.get(key) ?? this.#sets.keep(key, { key, members, names: members.map(({ name }) => name) });
  }

  /** The classes that name this user class among their values. */
  knowing(userClass: Uint8Array | undefined): string[] {
    return this.classes.filter((entry) => entry.userClass?.(userClass)).map(({ settings }) => settings.name);
  }
}
