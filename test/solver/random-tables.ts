// Random calculi that obey or break each law that the solver's shortcuts rest on, and random networks in them.
import { Calculus } from '../../src/algebra/calculus.ts';
import { CompositionTable } from '../../src/algebra/composition-table.ts';
import { networkOf } from '../../src/algebra/network.ts';
import { setOf } from '../../src/algebra/relation-set.ts';

/** Which ways of reading a triangle give the same answer, and whether the universal set absorbs. */
export const KINDS = [
  { kind: 'obeys all laws', reverses: true, rotates: true, absorbs: true },
  { kind: 'does not rotate', reverses: true, rotates: false, absorbs: true },
  { kind: 'does not reverse', reverses: false, rotates: true, absorbs: true },
  { kind: 'does not absorb', reverses: true, rotates: true, absorbs: false },
  { kind: 'obeys no law', reverses: false, rotates: false, absorbs: false },
];

/**
 * It starts from the sums of steps round a dial, which obey every law, and gains random triples. If it is not to
 * absorb, it then loses every triple that has certain two relations in certain places. The identity is seldom neutral.
 * The weights and the split set are random too, as they must change no answer.
 */
export function randomCalculus(size, { reverses, rotates, absorbs }, random) {
  const steps = [...Array(size).keys()];
  const converseOf = steps.map((r) => (size - r) % size);
  const reverse = ([r, s, t]) => [converseOf[s], converseOf[r], converseOf[t]];
  const rotate = ([r, s, t]) => [converseOf[r], t, s];
  const readings = (triple) => {
    const reversed = reverses ? [triple, reverse(triple)] : [triple];
    if (!rotates) return reversed;
    const rotated = reversed.map(rotate);
    return [...reversed, ...rotated, ...(reverses ? rotated.map(reverse) : [])];
  };
  const table = new CompositionTable(size);
  for (const r of steps) for (const s of steps) table.add(r, s, (r + s) % size);
  const relation = () => random.below(size);
  for (let count = Math.min(2 + (size * size) / 8, 6 * size); count > 0; count--) {
    for (const triple of readings([relation(), relation(), relation()])) table.add(...triple);
  }
  const remove = (triple) => {
    for (const [r, s, t] of readings(triple)) table.words[table.firstWord(r, s) + (t >> 5)] &= ~(1 << (t & 31));
  };
  for (let count = absorbs ? 0 : Math.ceil(size / 8); count > 0; count--) {
    const [a, b, onLeft] = [relation(), relation(), random.next() < 0.5];
    for (const other of steps) remove(onLeft ? [a, other, b] : [other, a, b]);
  }
  // Now and then, one relation is in no composition at all. Closure then narrows pairs that nothing constrains.
  const banned = !absorbs && size % 2 === 1 && size < 100 ? relation() : null;
  if (banned !== null) for (const r of steps) for (const s of steps) remove([r, s, banned]);
  return new Calculus({
    id: `random-${size}`,
    names: steps.map((step) => `r${step}`),
    identity: random.next() < 0.5 ? 0 : null,
    converseOf,
    table,
    weights: steps.map(() => random.between(0.1, 10)),
    splitSet: Array.from({ length: random.below(2) * 4 * size }, () => setOf([relation(), relation(), relation()])),
  });
}

/** Constraints on a share of the pairs. Most hold the step between two places on the dial, so that many networks close. */
export function dialNetwork(calculus, nodeCount, share, maxExtra, random) {
  const { size } = calculus;
  const places = Array.from({ length: nodeCount }, () => random.below(size));
  const constraints = [];
  for (const to of places.keys()) {
    for (let from = 0; from < to; from++) {
      if (random.next() >= share) continue;
      const step = random.next() < 0.85 ? (size + places[to] - places[from]) % size : random.below(size);
      const extra = Array.from({ length: random.below(maxExtra + 1) }, () => random.below(size));
      const set = setOf([step, ...extra]);
      constraints.push(random.next() < 0.5 ? { from, to, set } : { from: to, to: from, set: calculus.converse(set) });
    }
  }
  return networkOf(calculus, [...places.keys()].map(String), random.shuffled(constraints));
}
