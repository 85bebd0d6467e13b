const QUOTED = '"(?<quoted>[^"]+)"';
/** In a distinguished name, a backslash keeps the next character in the value (RFC 4514 §2.4). */
const VALUE = String.raw`(?:\\.|[^,\\])+`;
const DISTINGUISHED_NAME = String.raw`cn=${VALUE}(?:,\s*(?:cn|ou)=${VALUE})*(?:,\s*(?:dc|o|l|st|c)=${VALUE})+`;
const item = new RegExp(String.raw`\s*(?:${QUOTED}|${DISTINGUISHED_NAME}|[^,]+)\s*(?=,|$)`, 'gi');

/**
 * Reads a list of groups with commas between them. A name keeps its own commas if it is in double quotes, or if it is a
 * directory's name for a group, such as CN=Net,OU=Groups,DC=corp.
 */
export function readGroups(text: string): string[] {
  return Array.from(text.matchAll(item), (match) => match.groups?.quoted ?? match[0].trim()).filter(Boolean);
}
