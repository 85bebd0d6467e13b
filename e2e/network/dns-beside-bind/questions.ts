import { CORP, CORP_REVERSE, kinds, OWN, ownRecords, PUBLIC } from './world.ts';

export interface Question {
  readonly name: string;
  readonly type: string;
  /** Without EDNS, with it, or with its DO bit. */
  readonly edns: 'none' | 'plain' | 'dnssec';
}

/** Names come several times, so that cached answers are compared too. */
export function questionsFrom(seed: number, count: number): Question[] {
  let state = seed;
  function below(limit: number): number {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  }
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)] as Item;
  const own = [...ownRecords.map((line) => line.split(' ')[0]).filter((label) => label !== '@'), 'nobody'];

  return Array.from({ length: count }, () => {
    const name =
      below(6) === 0
        ? `${pick(own)}.${OWN}`
        : `${pick(kinds)}-${below(8)}.${pick([PUBLIC, PUBLIC, CORP, `deep.${CORP}`, CORP_REVERSE])}`;
    return {
      name:
        below(4) === 0 ? name.replaceAll(/[a-z]/g, (letter) => (below(2) === 0 ? letter.toUpperCase() : letter)) : name,
      type: pick(['A', 'A', 'AAAA', 'TXT', 'MX', 'PTR', 'SRV', 'CNAME']),
      edns: pick(['none', 'plain', 'dnssec'] as const),
    };
  });
}
