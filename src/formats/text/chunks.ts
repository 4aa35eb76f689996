export const CHUNK_LENGTH = 65_536;

/** The texts of `count` items, with a separator between them, in chunks of about 64 KB. */
export function* joinInChunks(count: number, item: (index: number) => string, separator = ''): Generator<string> {
  let chunk = '';
  for (let index = 0; index < count; index++) {
    chunk += index > 0 ? separator + item(index) : item(index);
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}

/** Spells each of the values once, when it is first asked for: a filtered network uses little of its palette. */
export function speller<T>(values: readonly T[], spell: (value: T) => string): (index: number) => string {
  const spelled = new Array<string | undefined>(values.length);
  return (index) => (spelled[index] ??= spell(values[index]));
}
