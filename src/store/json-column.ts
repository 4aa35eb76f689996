// A list of JSON values in two flat arrays: all their texts as UTF-8, and where each one ends. Any value can be read
// without the others. An undefined one has an empty text.

export type ColumnArrays = [texts: Uint8Array, ends: Uint32Array];

const FIRST_CAPACITY = 1024;

/** `checkBytes` is told how long the texts have become, and may throw. */
export function writeJsonColumn(
  count: number,
  valueAt: (index: number) => unknown,
  checkBytes: (bytes: number) => void,
): ColumnArrays {
  let texts = Buffer.alloc(FIRST_CAPACITY);
  const ends = new Uint32Array(count);
  let length = 0;
  for (let index = 0; index < count; index++) {
    const text: string | undefined = JSON.stringify(valueAt(index));
    if (text !== undefined) {
      const needed = length + Buffer.byteLength(text);
      checkBytes(needed);
      if (needed > texts.length) texts = Buffer.concat([texts], Math.min(2 * needed, 2 ** 32 - 1));
      length += texts.write(text, length);
    }
    ends[index] = length;
  }
  // Most maps have no value at all in some columns, which then take no room.
  return [texts.subarray(0, length), length > 0 ? ends : new Uint32Array()];
}

/** Gives the function that reads a value. */
export function readJsonColumn<Value>(...[bytes, ends]: ColumnArrays): (index: number) => Value {
  const texts = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return (index) => {
    if (ends.length === 0) return undefined;
    const start = index === 0 ? 0 : ends[index - 1];
    return start === ends[index] ? undefined : JSON.parse(texts.toString('utf8', start, ends[index]));
  };
}
