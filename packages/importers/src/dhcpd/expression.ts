/** dhcp-eval(5), as far as classes can follow it. */
import { anyOf, type Condition, type Field, fieldEquals, fieldMatches, nobody, not, substring } from '../conditions.ts';
import { untranslatable, Words } from '../expression.ts';
import { cannot, wholeNumber } from '../problems.ts';
import type { DhcpdOptions } from './options.ts';
import { dataOf, isQuoted, textOf } from './syntax.ts';

/** `asText`: the bytes are compared in hexadecimal, with colons. */
type Operand = Field & { readonly asText?: boolean };

const agentOptions: ReadonlyMap<string, Field['source']> = new Map([
  ['agent.circuit-id', 'circuitId'],
  ['agent.remote-id', 'remoteId'],
]);
const ETHERNET = 1;

function sourceOf(name: string, options: DhcpdOptions): Field['source'] {
  const isInSpace = name.includes('.') && !/^dhcp6?\./i.test(name);
  return agentOptions.get(name.toLowerCase()) ?? (isInSpace ? untranslatable(name) : options.find(name));
}

/** One operand, or for `pick-first-value` each that it may stand for. */
function readOperands(words: Words, options: DhcpdOptions): Operand[] {
  const word = words.next().toLowerCase();
  if (word === 'option') return [{ source: sourceOf(words.next(), options), offset: 0 }];
  // dhcpd puts the type of the hardware before its address.
  if (word === 'hardware') return [{ source: 'mac', offset: -1 }];
  if (!['substring', 'binary-to-ascii', 'pick-first-value', 'pick', 'lcase', 'ucase'].includes(word))
    untranslatable(word);
  words.expect('(');
  if (word === 'binary-to-ascii') words.expect('16', ',', '8', ',', '":"', ',');
  let operands = readOperands(words, options);
  if (word === 'substring') {
    const [start = 0, count] = [0, 1].map(() => (words.take(',') ? wholeNumber(words.next()) : untranslatable(word)));
    operands = operands.map((operand) => (operand.asText ? untranslatable(word) : substring(operand, start, count)));
  } else if (word === 'binary-to-ascii') {
    operands = operands.map((operand) => ({ ...operand, asText: true }));
  } else if (word.startsWith('pick')) {
    while (words.take(',')) operands.push(...readOperands(words, options));
  } else if (operands.some(({ source }) => typeof source === 'string' || source.code !== 12)) {
    // Only host names are matched whatever their case.
    untranslatable(word);
  }
  words.expect(')');
  return operands;
}

function equals(operands: readonly Operand[], literal: string): Condition {
  return anyOf(
    operands.map((operand) => {
      const bytes = dataOf(operand.asText ? textOf(literal) : literal);
      if (operand.offset >= 0) return fieldEquals(operand, bytes);
      const length = operand.length === undefined ? undefined : operand.length - 1;
      return bytes[0] === ETHERNET ? fieldEquals({ source: 'mac', offset: 0, length }, bytes.subarray(1)) : nobody;
    }),
  );
}

/** Only plain text, `.`, `.*` and anchors. */
function fitsPattern([operand, another]: readonly Operand[], literal: string): Condition {
  const [, start, body, end] = /^(\^?)((?:[\w :/-]|\.\*?)+)(\$?)$/.exec(textOf(literal)) ?? [];
  if (
    body === undefined ||
    operand === undefined ||
    another ||
    operand.offset !== 0 ||
    operand.length ||
    operand.asText
  )
    cannot('a class here cannot test that regular expression');
  return fieldMatches(operand.source, {
    wildcard: `${start ? '' : '*'}${body.replaceAll('.*', '*').replaceAll('.', '?')}${end ? '' : '*'}`.replaceAll(
      '**',
      '*',
    ),
  });
}

export function readCondition(text: readonly string[], options: DhcpdOptions, known: () => Condition): Condition {
  const words = new Words(text);
  function test(): Condition {
    if (words.take('known')) return known();
    if (words.take('exists')) return fieldMatches(sourceOf(words.next(), options));
    const operands = readOperands(words, options);
    const operator = words.next();
    const literal = words.next();
    if (!isQuoted(literal) && !/^[\da-f]{1,2}(?::[\da-f]{1,2})*$/i.test(literal)) untranslatable(literal);
    if (operator === '=') return equals(operands, literal);
    if (operator === '!=') return not(equals(operands, literal));
    return operator === '~=' || operator === '~~' ? fitsPattern(operands, literal) : untranslatable(operator);
  }
  return words.whole(() => words.logic(test));
}

/** For `match DATA`: gives the condition of each subclass from its value. */
export function readSubclassTest(text: readonly string[], options: DhcpdOptions): (literal: string) => Condition {
  const words = new Words(text);
  const operands = words.whole(() => readOperands(words, options));
  return (literal) => equals(operands, literal);
}
