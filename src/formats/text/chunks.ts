// Writers yield their text in chunks, so that a large reply is never held as one string.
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

/**
 * Returns a function from an index to the text of that value. Each text is made once, and only when it is first asked
 * for, because a filtered network uses few of its distinct sets.
 */
export function textCache<T>(values: readonly T[], toText: (value: T) => string): (index: number) => string {
  const texts = new Array<string | undefined>(values.length);
  return (index) => (texts[index] ??= toText(values[index]));
}
