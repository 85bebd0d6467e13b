/** dhcp-options(5): definitions, spaces and values. */
import type { OptionType, Settings } from '@leasehold/contract';
import { type FieldType, type Layout, layoutBytes, typeOfLayout } from '../option-layout.ts';
import { bytesOf, type OptionWriter, optionNamed, type SourceOption } from '../options.ts';
import { cannot, type Place, wholeNumber } from '../problems.ts';
import { dataOf, isQuoted, type Statement, textOf } from './syntax.ts';

interface Definition extends SourceOption {
  readonly layout?: Layout;
}

export interface SpaceOption {
  readonly space: string;
  readonly option: SourceOption;
  readonly bytes: Uint8Array;
  readonly place: Place;
}

const fieldTypes: ReadonlyMap<string, FieldType> = new Map([
  ['boolean', 'boolean'],
  ['ip-address', 'ip'],
  ['ip6-address', 'ip6'],
  ['text', 'text'],
  ['string', 'hex'],
  ['domain-name', 'domain'],
  ['domain-list', 'domain-list'],
  ['domain-list compressed', 'domain-list'],
]);

function fieldType(text: string): FieldType {
  const [, sign, bits] = /^(?:(signed|unsigned) )?integer (8|16|32)$/.exec(text) ?? [];
  if (bits) return `${sign === 'unsigned' ? 'u' : ''}int${bits}` as FieldType;
  return fieldTypes.get(text) ?? cannot(`Leasehold has no type "${text}"`);
}

function splitName(full: string): [space: string, name: string] {
  const name = full.toLowerCase().replace(/^dhcp\./, '');
  return name.includes('.') ? [name.slice(0, name.indexOf('.')), name.slice(name.indexOf('.') + 1)] : ['', name];
}

/** The options that one dhcpd.conf knows. */
export class DhcpdOptions {
  readonly #writer: OptionWriter;
  readonly #definitions = new Map<string, Definition>();
  /** By space: the option that carries it. */
  readonly #carriers = new Map<string, SourceOption & { enterprise?: number }>();

  constructor(writer: OptionWriter) {
    this.#writer = writer;
  }

  find(full: string): Definition {
    const [space, name] = splitName(full);
    const numbered = /^(?:option|unknown)-(\d+)$/.exec(name)?.[1];
    const family = space === 'dhcp6' ? 6 : undefined;
    const known =
      space === '' || family
        ? (optionNamed(name, family) ?? (numbered && { code: Number(numbered), family }))
        : undefined;
    return this.#definitions.get(`${space}.${name}`) ?? (known || cannot(`the option ${full} is not defined`));
  }

  /** `option NAME code N = TYPE` */
  define([full = '', , code, , ...type]: readonly string[]): void {
    const [space, name] = splitName(full);
    const text = type.join(' ').toLowerCase();
    const option = {
      name,
      code: wholeNumber(code),
      family: space === 'dhcp6' || space === 'vsio' ? (6 as const) : undefined,
    };
    if (text.startsWith('encapsulate ')) {
      const isEnterprise = space === 'vendor' || space === 'vsio';
      this.#carriers.set(text.slice('encapsulate '.length), {
        ...option,
        ...(isEnterprise && { enterprise: option.code }),
      });
      this.#definitions.set(`${space}.${name}`, option);
      return;
    }
    const fields = text
      .replace(/^array of /, '')
      .replaceAll(/[{}]/g, '')
      .split(',')
      .map((field) => fieldType(field.trim()));
    const layout = { fields, isArray: text.startsWith('array of ') };
    this.#definitions.set(`${space}.${name}`, { ...option, type: typeOfLayout(layout), layout });
  }

  /** `option NAME VALUE`. One of another space is given back, to be sent once its carrier is known. */
  set(settings: Settings, statement: Statement): SpaceOption | undefined {
    const [full = '', ...words] = statement.words;
    const option = this.find(full);
    const [space] = splitName(full);
    const bytes = valueBytes(
      option,
      words.filter((word) => word !== ','),
    );
    if (space !== '' && space !== 'dhcp6') return { space, option, bytes, place: statement };
    this.#writer.set(settings, option, bytes, statement);
    return undefined;
  }

  /** False when nothing carries its space. */
  send(settings: Settings, { space, option, bytes, place }: SpaceOption, vendorSpace: string | undefined): boolean {
    const carrier = space === vendorSpace ? { code: 43 } : this.#carriers.get(space);
    if (carrier) this.#writer.addSubOption(settings, carrier, option, bytes, place);
    return carrier !== undefined;
  }
}

const rawTypes: readonly (OptionType | undefined)[] = ['text', 'hex', 'sub-options', 'vendor-options', undefined];

function valueBytes(option: Definition, words: readonly string[]): Uint8Array {
  const [first] = words;
  if (first === '=' || words.includes('('))
    cannot('its value is worked out for each client, which Leasehold does not do');
  if (option.layout)
    return layoutBytes(option.layout, words, option.family, (word, type) =>
      type === 'hex' || type === 'text' ? dataOf(word) : textOf(word),
    );
  if ([51, 58, 59].includes(option.code) && !option.family) return bytesOf({ code: 0, type: 'uint32' }, first);
  const isText = option.type === 'domain' && isQuoted(first) && !option.family;
  if (option.type === undefined || isText || rawTypes.includes(option.type)) return dataOf(first);
  if (option.type.startsWith('ip') && words.some((word) => /^[^:]*[a-z][^:]*$/i.test(word)))
    cannot('dhcpd looks these names up, and Leasehold needs their addresses');
  const texts = words.map(textOf);
  return bytesOf({ ...option, type: option.type }, texts.length === 1 ? texts[0] : texts);
}
