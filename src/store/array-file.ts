// Puts named typed arrays into one buffer, from which they can be used in place, with no parsing and no copy.
//
//   the header's length, in 4 bytes | the header, as JSON | the arrays, each from a multiple of 8 bytes
//
// The header has the caller's own facts, and each array's type, length and offset from the first array. Numbers are in
// the machine's byte order. Stored data must open in later releases, so this layout may not change.

const TYPES = { Uint8Array, Int32Array, Uint32Array, Float64Array };
const ALIGNMENT = 8;
const LENGTH_BYTES = 4;

type TypeName = keyof typeof TYPES;
export type TypedArray = Uint8Array | Int32Array | Uint32Array | Float64Array;

interface Header<Facts> {
  facts: Facts;
  arrays: Record<string, [type: TypeName, length: number, offset: number]>;
}

const aligned = (offset: number): number => Math.ceil(offset / ALIGNMENT) * ALIGNMENT;

function typeOf(array: TypedArray): TypeName {
  return (Object.keys(TYPES) as TypeName[]).find((name) => array instanceof TYPES[name]) as TypeName;
}

export function writeArrayFile(facts: object, arrays: Record<string, TypedArray>): SharedArrayBuffer {
  const header: Header<object> = { facts, arrays: {} };
  let size = 0;
  for (const [name, array] of Object.entries(arrays)) {
    header.arrays[name] = [typeOf(array), array.length, size];
    size = aligned(size + array.byteLength);
  }
  const text = Buffer.from(JSON.stringify(header));
  const start = aligned(LENGTH_BYTES + text.length);
  const buffer = new SharedArrayBuffer(start + size);
  const bytes = new Uint8Array(buffer);
  new Uint32Array(buffer, 0, 1)[0] = text.length;
  bytes.set(text, LENGTH_BYTES);
  for (const [name, array] of Object.entries(arrays)) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start + header.arrays[name][2]);
  }
  return buffer;
}

export function readArrayFile<Facts, Arrays>(buffer: SharedArrayBuffer): { facts: Facts; arrays: Arrays } {
  const [headerLength] = new Uint32Array(buffer, 0, 1);
  const { facts, arrays }: Header<Facts> = JSON.parse(Buffer.from(buffer, LENGTH_BYTES, headerLength).toString());
  const start = aligned(LENGTH_BYTES + headerLength);
  const views = Object.entries(arrays).map(([name, [type, length, offset]]) => [
    name,
    Reflect.construct(TYPES[type], [buffer, start + offset, length]),
  ]);
  return { facts, arrays: Object.fromEntries(views) };
}
