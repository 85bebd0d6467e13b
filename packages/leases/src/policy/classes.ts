import type { ClassMatch, ClientClass } from '@leasehold/contract';
import { firstLabel, normaliseName } from '@leasehold/net';
import { type Client, optionOf } from '../client.ts';
import { asBuffer, encodeText } from '../client-text.ts';
import { BoundedCache } from '../collections/bounded-cache.ts';
import { type BytesTest, compilePatterns, inLowerCase } from './pattern.ts';

const MOST_CLASS_SETS = 4096;

export interface Condition {
  /** In an admin's words. */
  readonly subject: string;
  readonly holds: (client: Client) => boolean;
}

export interface CompiledClass {
  readonly index: number;
  readonly settings: ClientClass;
  readonly conditions: readonly Condition[];
  /** The classes whose match keeps a client out of this one. */
  readonly exceptions: Pick<CompiledClass, 'settings' | 'conditions'>[];
  readonly userClass: BytesTest | undefined;
}

/** The classes of a client, in listed order. Clients that are in the same classes share one. */
export interface ClassSet {
  readonly key: string;
  readonly names: readonly string[];
  readonly members: readonly ClientClass[];
}

export const noClasses: ClassSet = { key: '', names: [], members: [] };

function namesOf({ fqdn, hostname }: Client): Uint8Array[] {
  const names = [fqdn?.name, hostname].flatMap((name) => (name ? [normaliseName(name)] : []));
  return names.flatMap((name) => [name, firstLabel(name)]).map(encodeText);
}

function listsOneOf(architectures: readonly number[]): BytesTest {
  return (bytes) => {
    if (bytes === undefined || bytes.length % 2 !== 0) return false;
    for (let at = 0; at < bytes.length; at += 2) {
      if (architectures.includes(asBuffer(bytes).readUInt16BE(at))) return true;
    }
    return false;
  };
}

function conditionsOf(match: ClassMatch): Condition[] {
  const conditions: Condition[] = [];
  const add = (subject: string, test: BytesTest, sent: (client: Client) => Uint8Array | undefined): void => {
    conditions.push({ subject, holds: (client) => test(sent(client)) });
  };
  const addAny = (subject: string, test: BytesTest, sent: (client: Client) => readonly Uint8Array[]): void => {
    conditions.push({ subject, holds: (client) => sent(client).some(test) });
  };

  const { userClass, vendorClass, mac, hostname, architecture, circuitId, remoteId, options = [] } = match;
  if (userClass) addAny('user class', compilePatterns(userClass), (client) => client.userClasses);
  if (vendorClass) addAny('vendor class', compilePatterns(vendorClass), (client) => client.vendorClasses);
  if (mac) addAny('hardware address', compilePatterns(mac, true), (client) => client.hardwareAddresses);
  if (hostname) addAny('host name', compilePatterns(hostname.map(inLowerCase)), namesOf);
  if (circuitId) add('circuit id', compilePatterns(circuitId), (client) => client.circuitId);
  if (remoteId) add('remote id', compilePatterns(remoteId), (client) => client.remoteId);
  if (architecture) add('architecture', listsOneOf(architecture), (client) => client.architecture);
  for (const { code, family = 4, values } of options) {
    add(`option ${code}`, compilePatterns(values), (client) => optionOf(client, code, family));
  }
  return conditions;
}

export function fits(client: Client, { conditions }: Pick<CompiledClass, 'conditions'>): boolean {
  return conditions.length > 0 && conditions.every(({ holds }) => holds(client));
}

export class Classifier {
  readonly classes: readonly CompiledClass[];
  readonly #sets = new BoundedCache<ClassSet>(MOST_CLASS_SETS);

  constructor(classes: readonly ClientClass[]) {
    this.classes = classes.map((settings, index) => ({
      index,
      settings,
      conditions: conditionsOf(settings.match ?? {}),
      exceptions: [],
      userClass: settings.match?.userClass && compilePatterns(settings.match.userClass),
    }));
    const byName = new Map(this.classes.map((entry) => [entry.settings.name, entry]));
    for (const { settings, exceptions } of this.classes) {
      exceptions.push(...(settings.except ?? []).flatMap((name) => byName.get(name) ?? []));
    }
  }

  classify(client: Client): ClassSet {
    return this.select((entry) => fits(client, entry) && !entry.exceptions.some((other) => fits(client, other)));
  }

  select(isMember: (entry: CompiledClass) => boolean): ClassSet {
    const members: ClientClass[] = [];
    let key = '';
    for (const entry of this.classes) {
      if (!isMember(entry)) continue;
      members.push(entry.settings);
      key += `,${entry.index}`;
    }
    if (key === '') return noClasses;
    return this.#sets.get(key) ?? this.#sets.keep(key, { key, members, names: members.map(({ name }) => name) });
  }

  /** The classes that name this user class among their values. */
  knowing(userClass: Uint8Array | undefined): string[] {
    return this.classes.filter((entry) => entry.userClass?.(userClass)).map(({ settings }) => settings.name);
  }
}
