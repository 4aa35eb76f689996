// Estimates, in one pass over JSON text, how much heap its values will take. This must be known before parsing,
// because running out of heap inside JSON.parse kills the process.
import { tooLarge } from '../../base/limits.ts';
import type { Limits } from '../../base/settings.ts';
import { lineOf } from '../text/lines.ts';

/**
 * Upper estimates of what each thing costs, in bytes of heap. V8 shares one hidden class among objects with the same
 * keys, but only up to some number of classes; past that, any member may cost a new one. A key that is a small
 * integer makes V8 allocate an array of that length.
 */
const COST = { character: 2, container: 72, element: 24, member: 56, unsharedMember: 200, indexMember: 320 };
/** With more different sequences of keys than this, every member is charged as unshared. */
const MAX_SHARED_SHAPES = 1000;
/** The share of the heap that the parsed value may take. */
const USABLE_HEAP = 0.8;
const FNV_PRIME = 16_777_619;

const [QUOTE, BACKSLASH, COMMA, COLON, ZERO, NINE, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [
  ...'"\\,:09[]{}',
].map((char) => char.charCodeAt(0));

/** The offset of the quote that closes the string, which is the first one after an even number of backslashes. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}

/** Adds a stretch of the text to an FNV-1a hash. */
function extendHash(hash: number, text: string, start: number, end: number): number {
  let result = hash;
  for (let at = start; at < end; at++) result = Math.imul(result ^ text.charCodeAt(at), FNV_PRIME);
  return result;
}

/** Refuses what nests too deeply or might not fit the heap. Returns the number of members in all objects. */
export function scanJson(text: string, limits: Limits): number {
  let [depth, members, keyStart, keyEnd] = [0, 0, 0, 0];
  let bytes = text.length * COST.character;
  // This holds, for the open object at each depth, a hash of its keys so far, which stands for its hidden class.
  const shapeAtDepth = [0];
  const shapes = new Set<number>();
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      keyStart = at;
      at = endOfString(text, at);
      keyEnd = at;
    } else if (code === COMMA) bytes += COST.element;
    else if (code === COLON) {
      members++;
      const first = text.charCodeAt(keyStart + 1);
      // A key that begins with an escape could be a number too.
      if (first === BACKSLASH || (first >= ZERO && first <= NINE)) bytes += COST.indexMember;
      shapeAtDepth[depth] = extendHash(shapeAtDepth[depth], text, keyStart, keyEnd);
      if (shapes.size <= MAX_SHARED_SHAPES) shapes.add(shapeAtDepth[depth]);
      // In invalid text, each of many colons after one long string would otherwise hash it again.
      keyStart = keyEnd;
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth = Math.max(0, depth - 1);
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      bytes += COST.container;
      if (++depth > limits.maxNesting) {
        throw tooLarge(limits, 'maxNesting', `Brackets nest too deeply at line ${lineOf(text, at)}`, 'Flatten them.');
      }
      shapeAtDepth[depth] = 0;
    }
  }
  bytes += members * (shapes.size > MAX_SHARED_SHAPES ? COST.unsharedMember : COST.member);
  const megabytes = Math.ceil(bytes / USABLE_HEAP / 2 ** 20);
  if (megabytes <= limits.workerMemoryMb) return members;
  const what = `This JSON holds so many values that reading it could take ${megabytes} MB`;
  throw tooLarge(limits, 'workerMemoryMb', what, 'Split it, or leave out properties that are not needed.');
}
