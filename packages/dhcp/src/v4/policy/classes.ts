import type { ClassMatch, ClientClass } from '@leasehold/contract';
import { firstLabel, normaliseName } from '@leasehold/net';
import { BoundedCache } from '../../bounded-cache.ts';
import { encodeText } from '../../client-text.ts';
import { type BytesTest, compilePatterns, inLowerCase } from '../../pattern.ts';
import type { Client } from '../client.ts';
import { OptionCode } from '../wire/message.ts';
import { decodeUint16List } from '../wire/numbers.ts';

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
  readonly userClass: BytesTest | undefined;
}

/** The classes of a client, in listed order. Clients that are in the same classes share one. */
export interface ClassSet {
  readonly key: string;
  readonly names: readonly string[];
  readonly members: readonly ClientClass[];
}

function namesOf({ fqdn, hostname }: Client): Uint8Array[] {
  const names = [fqdn?.name, hostname].flatMap((name) => (name ? [normaliseName(name)] : []));
  return names.flatMap((name) => [name, firstLabel(name)]).map(encodeText);
}

function conditionsOf(match: ClassMatch): Condition[] {
  const conditions: Condition[] = [];
  const add = (subject: string, test: BytesTest, sent: (client: Client) => Uint8Array | undefined): void => {
    conditions.push({ subject, holds: (client) => test(sent(client)) });
  };
  const addAny = (subject: string, test: BytesTest, sent: (client: Client) => readonly Uint8Array[]): void => {
    conditions.push({ subject, holds: (client) => sent(client).some(test) });
  };
  const option = (code: number) => (client: Client) => client.message.options.get(code);

  const { userClass, vendorClass, mac, hostname, architecture, circuitId, remoteId, options = [] } = match;
  if (userClass) addAny('user class', compilePatterns(userClass), (client) => client.userClasses);
  if (vendorClass) add('vendor class', compilePatterns(vendorClass), option(OptionCode.vendorClass));
  if (mac) add('hardware address', compilePatterns(mac, true), (client) => client.message.chaddr);
  if (hostname) addAny('host name', compilePatterns(hostname.map(inLowerCase)), namesOf);
  if (circuitId) add('circuit id', compilePatterns(circuitId), (client) => client.relayInformation.circuitId);
  if (remoteId) add('remote id', compilePatterns(remoteId), (client) => client.relayInformation.remoteId);
  if (architecture) {
    const isListed: BytesTest = (bytes) => decodeUint16List(bytes).some((type) => architecture.includes(type));
    add('architecture', isListed, option(OptionCode.architecture));
  }
  for (const { code, values } of options) add(`option ${code}`, compilePatterns(values), option(code));
  return conditions;
}

export class Classifier {
  readonly classes: readonly CompiledClass[];
  readonly #sets = new BoundedCache<ClassSet>(MOST_CLASS_SETS);

  constructor(classes: readonly ClientClass[]) {
    this.classes = classes.map((settings, index) => ({
      index,
      settings,
      conditions: conditionsOf(settings.match ?? {}),
      userClass: settings.match?.userClass && compilePatterns(settings.match.userClass),
    }));
  }

  classify(client: Client): ClassSet {
    const members: ClientClass[] = [];
    let key = '';
    for (const { index, settings, conditions } of this.classes) {
      if (conditions.length === 0 || !conditions.every(({ holds }) => holds(client))) continue;
      members.push(settings);
      key += `,${index}`;
    }
    return this.#sets.get(key) ?? this.#sets.keep(key, { key, members, names: members.map(({ name }) => name) });
  }

  /** The classes that name this user class among their values. */
  knowing(userClass: Uint8Array | undefined): string[] {
    return this.classes.filter((entry) => entry.userClass?.(userClass)).map(({ settings }) => settings.name);
  }
}
