/** PostgreSQL refuses text with a NUL or half a surrogate pair. One client's bytes must not fail everybody's batch. */
export function storable<Value>(value: Value): Value | string {
  return typeof value === 'string' ? value.toWellFormed().replaceAll('\0', '\uFFFD') : value;
}

/** JSON that PostgreSQL can read. Such text is rare, so it is looked for in the result. */
export function storableJson(value: unknown): string {
  const text = JSON.stringify(value);
  return /\\u(?:0000|d[89a-f])/.test(text) ? JSON.stringify(value, (_key, each: unknown) => storable(each)) : text;
}
