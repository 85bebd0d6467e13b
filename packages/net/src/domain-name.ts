/** Names here are lower case, with no final dot. */

export const MAX_LABEL_LENGTH = 63;
/** 255 bytes on the wire (RFC 1035 §2.3.4), less the first length byte and the root. */
export const MAX_NAME_LENGTH = 253;

/** What people type, made comparable. It does not validate. */
export function normaliseName(text: string): string {
  return text.trim().toLowerCase().replace(/\.$/, '');
}

/**
 * Why a normalised name cannot be used, if it cannot. Underscores serve SRV and similar names, and
 * slashes serve RFC 2317 reverse zones.
 */
export function nameProblem(name: string): string | undefined {
  if (name === '') return 'is empty';
  if (name.length > MAX_NAME_LENGTH) return `is longer than ${MAX_NAME_LENGTH} characters`;
  for (const label of name.split('.')) {
    if (label === '') return 'has two dots together, or starts with one';
    if (label.length > MAX_LABEL_LENGTH) return `has a label longer than ${MAX_LABEL_LENGTH} characters`;
    const stray = /[^a-z\d_/-]/u.exec(label);
    if (stray) return `contains "${stray[0]}"; use letters, digits and hyphens`;
  }
  return undefined;
}

/** RFC 952 as relaxed by RFC 1123 §2.1. */
export function isHostLabel(label: string): boolean {
  return /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/.test(label);
}

/** The nearest valid host label to whatever a device calls itself: `Ann's iPad` is `anns-ipad`. */
export function toHostLabel(text: string): string | undefined {
  if (isHostLabel(text)) return text;
  const label = text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(/[\p{M}'’]/gu, '')
    .replaceAll(/[^a-z\d]+/g, '-')
    .replace(/^-/, '')
    .slice(0, MAX_LABEL_LENGTH)
    .replace(/-$/, '');
  return label === '' ? undefined : label;
}

/** True for the domain itself and for every name under it. */
export function isWithin(name: string, domain: string): boolean {
  if (!name.endsWith(domain)) return false;
  return name.length === domain.length || name[name.length - domain.length - 1] === '.';
}

export function firstLabel(name: string): string {
  const dot = name.indexOf('.');
  return dot === -1 ? name : name.slice(0, dot);
}

export function parentName(name: string): string | undefined {
  const dot = name.indexOf('.');
  return dot === -1 ? undefined : name.slice(dot + 1);
}

/** What `lookUp` finds for the name itself, or else for the closest name above it. */
export function findClosest<Found>(name: string, lookUp: (name: string) => Found | undefined): Found | undefined {
  for (let at: string | undefined = name; at !== undefined; at = parentName(at)) {
    const found = lookUp(at);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The uncompressed wire form of a valid name, root label included (RFC 1035 §3.1). */
export function nameToWire(name: string): Uint8Array {
  const wire = new Uint8Array(name.length + 2);
  let lengthAt = 0;
  for (let index = 0; index <= name.length; index++) {
    if (index === name.length || name[index] === '.') {
      wire[lengthAt] = index - lengthAt;
      lengthAt = index + 1;
    } else {
      wire[index + 1] = name.charCodeAt(index);
    }
  }
  return wire;
}
