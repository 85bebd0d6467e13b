/** Classes and the conditions of policies. */
import { and, anyOf, type Condition, type Field, fieldEquals, fieldMatches, not } from '../conditions.ts';
import { hexBytes } from '../options.ts';
import { cannot } from '../problems.ts';
import type { Element } from './xml.ts';

const byBytes: ReadonlyMap<string, Field['source']> = new Map<string, Field['source']>([
  ['MacAddress', 'mac'],
  ['ClientId', { code: 61 }],
  ['CircuitId', 'circuitId'],
  ['RemoteId', 'remoteId'],
  ['RelayAgent', { code: 82 }],
]);
const conditionKeys = ['VendorClass', 'UserClass', 'Fqdn', 'SubscriberId', ...byBytes.keys()];

/** A star before or after a value stands for anything. */
function test(source: Field['source'], text: string, read: (bare: string) => Uint8Array): Condition {
  const bytes = read(text.replace(/^\*|\*$/g, ''));
  if (!text.startsWith('*'))
    return fieldEquals({ source, offset: 0, length: text.endsWith('*') ? bytes.length : undefined }, bytes);
  return fieldMatches(source, {
    wildcard: `*${Buffer.from(bytes).toString('hex')}${text.endsWith('*') ? '*' : ''}`,
    hex: true,
  });
}

/** A policy names a class, whose data is what the client sends. */
export function classTest(server: Element, kind: 'User' | 'Vendor', name: string): Condition {
  return test({ code: kind === 'User' ? 77 : 60 }, name, (bare) => {
    const entry =
      server.all('Classes', 'Class').find((each) => each.text('Name') === bare && each.text('Type') === kind) ??
      cannot(`there is no class "${bare}"`);
    const data = entry.text('Data');
    return /^0x/i.test(data) ? hexBytes(data) : Buffer.from(data);
  });
}

function valueTest(server: Element, key: string, value: string): Condition {
  if (key === 'VendorClass' || key === 'UserClass')
    return classTest(server, key === 'UserClass' ? 'User' : 'Vendor', value);
  if (key === 'Fqdn') return fieldMatches({ code: 12 }, { wildcard: value });
  return test(byBytes.get(key) ?? cannot(`a class here cannot test ${key}`), value, hexBytes);
}

/** Each kind of condition is a list: EQ or NE, then values, and perhaps again. */
export function policyTest(server: Element, policy: Element): Condition {
  const parts = conditionKeys.flatMap((key) => {
    const runs: string[][] = [];
    for (const text of policy.texts(key).filter(Boolean)) {
      if (/^(?:EQ|NE)$/i.test(text)) runs.push([text.toUpperCase()]);
      else (runs.at(-1) ?? cannot(`its ${key} has no operator`)).push(text);
    }
    return runs.map(([operator, ...values]) => {
      if (/^(?:IS|NOT)SINGLELABEL$/i.test(values[0] ?? '')) cannot('a class here cannot test the labels of a name');
      const any = anyOf(values.map((value) => valueTest(server, key, value)));
      return operator === 'NE' ? not(any) : any;
    });
  });
  return parts.length > 0 && policy.text('Condition').toLowerCase() === 'and' ? and(...parts) : anyOf(parts);
}
