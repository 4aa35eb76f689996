// One pass over JSON text before it is parsed: running out of heap inside JSON.parse kills the process.
import { tooLarge } from '../../base/limits.ts';
import type { Limits } from '../../base/settings.ts';
import { lineOf } from '../text/lines.ts';

/**
 * Bytes of heap, on the safe side. V8 shares one layout among objects with the same keys, up to some number of
 * layouts; past that any member may cost a new one. A key that is a small integer makes an array of that length.
 */
const COST = { character: 2, container: 72, element: 24, member: 56, unsharedMember: 200, indexMember: 320 };
const SHARED_LAYOUTS = 1000;
const USABLE_HEAP = 0.8;

const [QUOTE, BACKSLASH, COMMA, COLON, ZERO, NINE, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [
  ...'"\\,:09[]{}',
].map((char) => char.charCodeAt(0));

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text.charCodeAt(end - 1 - slashes) === BACKSLASH) slashes++;
    if (slashes % 2 === 0) return end;
  }
  return text.length;
}

function extendHash(hash: number, text: string, start: number, end: number): number {
  let result = hash;
  for (let at = start; at < end; at++) result = Math.imul(result ^ text.charCodeAt(at), 16_777_619);
  return result;
}

/** Refuses what nests too deeply or might not fit the heap. Returns the number of members in all objects. */
export function scanJson(text: string, limits: Limits): number {
  let [depth, members, keyStart, keyEnd] = [0, 0, 0, 0];
  let bytes = text.length * COST.character;
  // For each open object, a hash of its keys so far.
  const layoutAt = [0];
  const layouts = new Set<number>();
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
      if (first === BACKSLASH || (first >= ZERO && first <= NINE)) bytes += COST.indexMember;
      layoutAt[depth] = extendHash(layoutAt[depth], text, keyStart, keyEnd);
      if (layouts.size <= SHARED_LAYOUTS) layouts.add(layoutAt[depth]);
      keyStart = keyEnd;
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth = Math.max(0, depth - 1);
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      bytes += COST.container;
      if (++depth > limits.maxNesting) {
        throw tooLarge(limits, 'maxNesting', `Brackets nest too deeply at line ${lineOf(text, at)}`, 'Flatten them.');
      }
      layoutAt[depth] = 0;
    }
  }
  bytes += members * (layouts.size > SHARED_LAYOUTS ? COST.unsharedMember : COST.member);
  const megabytes = Math.ceil(bytes / USABLE_HEAP / 2 ** 20);
  if (megabytes <= limits.workerMemoryMb) return members;
  const what = `This JSON holds so many values that reading it could take ${megabytes} MB`;
  throw tooLarge(limits, 'workerMemoryMb', what, 'Split it, or leave out properties that are not needed.');
}
