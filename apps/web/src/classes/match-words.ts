import { type ClassMatch, type Pattern, type PatternParts, patternParts } from '@leasehold/contract';

export type MatchKey = keyof ClassMatch;

export const matchKinds: Record<MatchKey, { label: string; hint: string }> = {
  userClass: { label: 'User class', hint: 'Option 77. The device chooses it, so it proves nothing.' },
  vendorClass: { label: 'Vendor class', hint: 'Option 60, such as MSFT 5.0 or PXEClient.' },
  mac: { label: 'MAC', hint: 'In any spelling. The first three bytes name the maker.' },
  hostname: { label: 'Host name', hint: 'What the device calls itself, whatever the case.' },
  architecture: { label: 'Architecture', hint: 'Option 93: 0 is BIOS, 7 and 9 are UEFI on x86-64, 11 is UEFI on Arm.' },
  circuitId: { label: 'Circuit id', hint: 'Added by the relay. Usually the switch port.' },
  remoteId: { label: 'Remote id', hint: 'Added by the relay. Usually the switch.' },
  options: { label: 'Any option', hint: 'The bytes of an option, by its code. Every option given must match.' },
};

export const matchKeys = Object.keys(matchKinds) as MatchKey[];

export const modeWords: Record<PatternParts['mode'], string> = {
  exact: 'is',
  prefix: 'starts with',
  wildcard: 'is like',
};

/** The reverse of `patternParts`, in the shortest form. */
export function toPattern({ mode, value, hex }: PatternParts): Pattern {
  if (mode === 'exact' && !hex) return value;
  const flag = hex ? { hex } : {};
  if (mode === 'exact') return { exact: value, ...flag };
  return mode === 'prefix' ? { prefix: value, ...flag } : { wildcard: value, ...flag };
}

function describePatterns(patterns: readonly Pattern[]): string {
  const parts = patterns.map(patternParts);
  return parts.map(({ mode, value, hex }) => `${modeWords[mode]} ${hex ? 'bytes ' : ''}${value}`).join(' or ');
}

/** A clause for each condition. */
export function describeMatch(match: ClassMatch = {}): string[] {
  return matchKeys.flatMap((key) => {
    if (key === 'options')
      return (match.options ?? []).map(({ code, values }) => `Option ${code} ${describePatterns(values)}`);
    if (key === 'architecture') return match.architecture ? `Architecture is ${match.architecture.join(' or ')}` : [];
    const patterns = match[key];
    return patterns ? `${matchKinds[key].label} ${describePatterns(patterns)}` : [];
  });
}
