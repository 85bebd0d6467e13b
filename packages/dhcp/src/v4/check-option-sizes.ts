import {
  type Config,
  type Finding,
  finding,
  type OptionSpec,
  type OptionValue,
  optionTable,
  type Scope,
  type SubOption,
  settingLevels,
  type VendorOptions,
} from '@leasehold/contract';
import { encodeOptionValue } from '../wire/option-value.ts';

/** What a length byte can say. */
const MAX_PART_BYTES = 255;
/** A reply on Ethernet has some 1,230 bytes for options, and the protocol's own need part of them. */
const MAX_OPTION_BYTES = 1024;

function subOptionProblems(options: readonly SubOption[]): string[] {
  return options.flatMap(({ code, type, value }) => {
    const { length } = encodeOptionValue(type, value);
    return length > MAX_PART_BYTES ? [`sub-option ${code} has ${length} bytes, and at most ${MAX_PART_BYTES} fit`] : [];
  });
}

function enterpriseProblems({ enterprise, options }: VendorOptions): string[] {
  const { length } = encodeOptionValue('sub-options', options);
  if (length <= MAX_PART_BYTES) return [];
  return [`the sub-options of enterprise ${enterprise} have ${length} bytes, and at most ${MAX_PART_BYTES} fit`];
}

/** RFC 2132 §8.4: inside option 43, code 0 is padding and code 255 ends the list. */
function framingProblems(options: readonly SubOption[]): string[] {
  return options.flatMap(({ code }) =>
    code === 0 || code === 255
      ? [
          `clients read sub-option ${code} as ${code === 0 ? 'padding' : 'the end'}; give the option as hexadecimal bytes instead`,
        ]
      : [],
  );
}

function problems({ type }: OptionSpec, value: OptionValue): string[] {
  const { length } = encodeOptionValue(type, value);
  if (length > MAX_OPTION_BYTES) return [`it has ${length} bytes, and at most ${MAX_OPTION_BYTES} fit in a reply`];
  if (type === 'vendor-options') return (value as VendorOptions[]).flatMap(enterpriseProblems);
  if (type !== 'sub-options' || typeof value === 'string') return [];
  return [...subOptionProblems(value as SubOption[]), ...framingProblems(value as SubOption[])];
}

/** Errors for the options of a parsed document that no reply could carry. */
export function checkOptionSizes(config: Config, scope?: Scope): Finding[] {
  const table = optionTable(config.optionDefinitions);
  const findings: Finding[] = [];
  for (const [path, { options = {} }] of settingLevels(config, scope)) {
    for (const [name, value] of Object.entries(options)) {
      const spec = table.get(name);
      for (const problem of spec && spec.family !== 6 ? problems(spec, value) : [])
        findings.push(finding([...path, 'options', name], problem));
    }
  }
  return findings;
}
