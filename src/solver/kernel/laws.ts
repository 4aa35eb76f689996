// The laws on which the kernel's shortcuts rest. Each is checked on the table, and a shortcut is taken only where its
// law holds. algebra/laws.ts reports the same laws to users, but it takes ten times as long in a process that has just
// started. The checks go row by row, as WebAssembly switches to optimised code only between calls.
import { converseOf, relationCount, universal } from './calculus';
import { cellAt } from './cell';
import { compose, needNibbles } from './compose';
import { BY_RELATION, baseOperator, operatorOf, tableCell } from './operators';
import { areEqual, copyCell, countAt, hasMember, storeUnion, wordAt } from './set';
import { CELL_BYTES, SET_BYTES } from './width';

/** (r;s)˘ = s˘;r˘, so that one direction of a pair does for both. Without it there is a second table. */
export let converseLaw = false;
/** Three base relations fit round a triangle or not, whichever of its sides is composed from the other two. */
export let triangleLaw = false;
/** r;U = U;r = U, so that a pair about which nothing is known constrains no other. */
export let universalAbsorbs = false;
/** One base relation is neutral in composition. */
export let identityLaw = false;

/** Whether each t in r;s is in s˘;r˘ as t˘, and whether it puts s into r˘;t. */
function checkTriples(r: u32): void {
  const rBack = converseOf(r);
  for (let s: u32 = 0; s < relationCount; s++) {
    const reversed = tableCell(converseOf(s), rBack);
    for (let byte: usize = 0; byte < SET_BYTES; byte += 8) {
      for (let rest = wordAt(tableCell(r, s), byte); rest !== 0; rest &= rest - 1) {
        const t = u32(byte << 3) + u32(ctz(rest));
        if (!inline.always(hasMember(reversed, converseOf(t)))) converseLaw = false;
        if (!inline.always(hasMember(inline.always(tableCell(rBack, t)), s))) triangleLaw = false;
      }
    }
  }
}

const onLeft = memory.data(i32(CELL_BYTES), 16);
const onRight = memory.data(i32(CELL_BYTES), 16);

function absorbs(r: u32): bool {
  copyCell(onLeft, tableCell(r, 0));
  copyCell(onRight, tableCell(0, r));
  for (let s: u32 = 1; s < relationCount; s++) {
    storeUnion(onLeft, onLeft, tableCell(r, s));
    storeUnion(onRight, onRight, tableCell(s, r));
  }
  return areEqual(onLeft, universal) && areEqual(onRight, universal);
}

function isJust(set: usize, relation: u32): bool {
  return countAt(set) === 1 && hasMember(set, relation);
}

/** `identity` is negative if the calculus has none. */
export function checkLaws(identity: i32): void {
  converseLaw = true;
  triangleLaw = true;
  universalAbsorbs = true;
  identityLaw = identity >= 0;
  for (let r: u32 = 0; r < relationCount; r++) {
    checkTriples(r);
    universalAbsorbs = universalAbsorbs && absorbs(r);
    identityLaw = identityLaw && isJust(tableCell(identity, r), r) && isJust(tableCell(r, identity), r);
  }
  // Reversal and rotation together give all six ways of reading a triangle.
  triangleLaw = triangleLaw && converseLaw;
}

function associates(r: u32, s: u32): bool {
  const both = tableCell(r, s);
  // An empty set has no operator.
  if (countAt(both) === 0) return false;
  const leftFirst = operatorOf(both, relationCount + 1) + BY_RELATION;
  for (let t: u32 = 0; t < relationCount; t++) {
    const rightFirst = compose(baseOperator(r), tableCell(s, t));
    if (v128.any_true(v128.xor(rightFirst, v128.load(cellAt(leftFirst, t))))) return false;
  }
  return true;
}

let associativityChecked = false;
let associative = true;

/** Whether (r;s);t = r;(s;t) in a calculus of up to 80 relations. That takes milliseconds, so it waits until it is asked. */
export function isAssociative(): bool {
  for (let r: u32 = 0; !associativityChecked && r < relationCount; r++) {
    needNibbles(baseOperator(r));
    for (let s: u32 = 0; s < relationCount; s++) associative = associative && associates(r, s);
  }
  associativityChecked = true;
  return associative;
}
