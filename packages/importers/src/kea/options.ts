/** `option-def` and `option-data`. */
import type { Settings } from '@leasehold/contract';
import { type FieldType, type Layout, layoutBytes, typeOfLayout } from '../option-layout.ts';
import { bytesOf, hexBytes, type OptionWriter, optionNamed, type SourceOption, standardOption } from '../options.ts';
import { cannot, wholeNumber } from '../problems.ts';
import type { Report } from '../report.ts';
import type { KeaObject } from './json.ts';

interface Definition extends SourceOption {
  readonly space: string;
  readonly layout?: Layout;
}

const fieldTypes: ReadonlyMap<string, FieldType> = new Map([
  ['ipv4-address', 'ip'],
  ['ipv6-address', 'ip6'],
  ['string', 'text'],
  ['binary', 'hex'],
  ['fqdn', 'domain'],
  ['boolean', 'boolean'],
]);

function fieldType(text: string): FieldType {
  return /^u?int(?:8|16|32)$/.test(text)
    ? (text as FieldType)
    : (fieldTypes.get(text) ?? cannot(`Leasehold has no type "${text}"`));
}

/** A comma that belongs to a value has a backslash before it. */
function splitData(data: string): string[] {
  return data.split(/(?<!\\),/).map((value) => value.replaceAll('\\,', ',').trim());
}

export class KeaOptions {
  readonly #writer: OptionWriter;
  readonly #report: Report;
  readonly #family: 4 | 6;
  readonly #definitions: Definition[] = [];
  /** By space: the option that carries it. */
  readonly #carriers = new Map<string, SourceOption>([['vendor-encapsulated-options-space', { code: 43 }]]);

  constructor(writer: OptionWriter, report: Report, family: 4 | 6) {
    this.#writer = writer;
    this.#report = report;
    this.#family = family;
  }

  find(name: string, space = `dhcp${this.#family}`): Definition {
    const family = this.#family;
    const code = /^\d+$/.test(name) ? Number(name) : undefined;
    const defined = this.#definitions.findLast(
      (each) => each.space === space && (each.name === name || each.code === code),
    );
    const isTop = space === `dhcp${family}`;
    const known =
      code === undefined ? isTop && optionNamed(name, family) : (isTop && standardOption({ code, family })) || { code };
    return defined ?? { ...(known || cannot(`the option ${name} is not defined`)), family, space };
  }

  define(owner: KeaObject): void {
    for (const entry of owner.objects('option-def')) {
      const name = entry.text('name');
      this.#report.attempt(entry.place, `option-def ${name}`, () => {
        const option = {
          name,
          code: wholeNumber(entry.value('code')),
          family: this.#family,
          space: entry.text('space') ?? `dhcp${this.#family}`,
        };
        const [type = '', inner, recordTypes = ''] = ['type', 'encapsulate', 'record-types'].map((key) =>
          entry.text(key),
        );
        if (inner) this.#carriers.set(inner, option);
        const isArray = entry.value('array') === true;
        const fields = type === 'empty' ? [] : (type === 'record' ? splitData(recordTypes) : [type]).map(fieldType);
        const layout =
          isArray && type === 'fqdn' ? { fields: ['domain-list' as const], isArray: false } : { fields, isArray };
        this.#definitions.push({ ...option, type: typeOfLayout(layout), layout });
        entry.finish();
      });
    }
  }

  read(owner: KeaObject, settings: Settings): void {
    for (const entry of owner.objects('option-data')) {
      const name = entry.text('name');
      const key = entry.text('code') ?? name ?? '';
      this.#report.attempt(entry.place, `option-data ${name ?? key}`, () => {
        this.#set(settings, this.find(key, entry.text('space')), entry);
        entry.finish();
      });
    }
  }

  #set(settings: Settings, option: Definition, entry: KeaObject): void {
    if (entry.value('never-send') === true)
      cannot('an option cannot be withheld at one level; set it only where it is wanted');
    if (entry.texts('client-classes').length > 0) cannot('it is only for some classes; set it in those');
    const [data = '', isCsv, isAlwaysSent] = [
      entry.text('data'),
      entry.value('csv-format') !== false,
      entry.value('always-send') === true,
    ];
    const isTop = option.space === `dhcp${this.#family}`;
    // Such an entry only switches on the sub-options, which have entries of their own.
    if (
      isTop &&
      (option.type === 'vendor-options' ||
        (data === '' && [...this.#carriers.values()].some(({ code }) => code === option.code)))
    )
      return;

    const bytes = isCsv && option.type ? valueBytes({ ...option, type: option.type }, data) : rawBytes(data);
    if (isTop) {
      this.#writer.set(settings, option, bytes, entry.place, isAlwaysSent);
      return;
    }
    const enterprise = /^vendor-(\d+)$/.exec(option.space)?.[1];
    const carrier = enterprise
      ? { code: 0, family: this.#family, enterprise: Number(enterprise) }
      : this.#carriers.get(option.space);
    const name = this.#writer.addSubOption(
      settings,
      carrier ?? cannot('no option carries its space'),
      option,
      bytes,
      entry.place,
    );
    if (isAlwaysSent && !settings.alwaysSend?.includes(name)) (settings.alwaysSend ??= []).push(name);
  }
}

function rawBytes(data: string): Uint8Array {
  const text = /^'(.*)'$/s.exec(data)?.[1];
  return text === undefined
    ? hexBytes(/^[\da-f]+$/i.test(data) && data.length % 2 === 1 ? `0${data}` : data)
    : Buffer.from(text);
}

function valueBytes(option: Definition & Required<Pick<Definition, 'type'>>, data: string): Uint8Array {
  const { layout, type, family } = option;
  if (layout)
    return layoutBytes(layout, splitData(data), family, (word, field) => (field === 'hex' ? rawBytes(word) : word));
  if (type === 'text' || (type === 'domain' && family === 4)) return Buffer.from(splitData(data)[0] ?? '');
  return type === 'sub-options' || type === 'hex' ? rawBytes(data) : bytesOf(option, data);
}
