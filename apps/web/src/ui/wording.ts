export function formatNumber(value: number): string {
  return value.toLocaleString('en');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** The API's messages are clauses. One that starts with a name or a key keeps its spelling. */
export function sentence(clause: string): string {
  return clause.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}
