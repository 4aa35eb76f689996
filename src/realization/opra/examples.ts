// Poses in integers for a base relation of OPRA, or for a triple of its table.
import { networkOf } from '../../algebra/network.ts';
import { singleton } from '../../algebra/relation-set.ts';
import { Budget } from '../../base/budget.ts';
import { Problem } from '../../base/problem.ts';
import { Random } from '../../base/random.ts';
import { DEFAULT_LIMITS } from '../../base/settings.ts';
import type { OpraCalculus } from '../../calculi/opra/calculus.ts';
import type { Dipole } from '../../geometry/scene.ts';
import { toDipoles } from '../drawing.ts';
import { OpraPart } from './part.ts';

const MAX_ROUNDS = 50;
/** The pairs that r, s and t relate. */
const PAIRS = [
  { from: 0, to: 1 },
  { from: 1, to: 2 },
  { from: 0, to: 2 },
];

/** A and B with A r B, or A, B and C with A r B, B s C and A t C. Null if t is not in r;s. */
export function opraExample(calculus: OpraCalculus, relations: readonly number[]): Dipole[] | null {
  const [r, s, t] = relations;
  if (relations.length > 1 && !calculus.table.has(r, s, t)) return null;
  const nodes = [...(relations.length > 1 ? 'ABC' : 'AB')];
  const constraints = relations.map((relation, at) => ({ ...PAIRS[at], set: singleton(relation) }));
  const context = { limits: DEFAULT_LIMITS, budget: new Budget() };
  const part = new OpraPart(calculus, networkOf(calculus, nodes, constraints), new Random(1), context);
  for (let round = 0; part.canBeDrawn && round < MAX_ROUNDS; round++) {
    const drawing = part.draw();
    if (drawing) return toDipoles(nodes, drawing);
  }
  const cause = part.canBeDrawn ? 'none was found in integers' : 'integers cannot give an angle of exactly 60° or 120°';
  throw new Problem('no-projection', `Such poses exist, but ${cause}.`);
}
