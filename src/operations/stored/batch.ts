// From the constraints of a request to what is new in them.
import { randomBytes } from 'node:crypto';
import type { Calculus } from '../../algebra/calculus.ts';
import { type Constraint, constraintsOf, type Network, NetworkBuilder } from '../../algebra/network.ts';
import { Problem, quote } from '../../base/problem.ts';
import { checkStorable } from '../../store/names.ts';
import type { Batch } from '../../store/network-rows.ts';

/** What a batch is added to. */
export interface Known {
  indexOf: ReadonlyMap<string, number>;
  observation(id: string): Constraint | undefined;
}

export const NOTHING_KNOWN: Known = { indexOf: new Map(), observation: () => undefined };

function sayTheSame(a: Constraint, b: Constraint, calculus: Calculus): boolean {
  if (a.from === b.from && a.to === b.to) return a.set === b.set;
  return a.from === b.to && a.to === b.from && a.set === calculus.converse(b.set);
}

function idInUse(id: string, index: number): Problem {
  const cure = 'Give this one another id, or retract the other first.';
  return new Problem(
    'id-in-use',
    `The id ${quote(id)} of constraint ${index} (from 0) names a different constraint. ${cure}`,
  );
}

/** `givenIds` has an id for each given constraint, repeats too. */
export function toBatch(given: Network, known: Known): Batch & { givenIds: string[] } {
  const newNodes: string[] = [];
  const indexes = given.nodes.map((name) => known.indexOf.get(name) ?? known.indexOf.size + newNodes.push(name) - 1);
  for (const name of newNodes) checkStorable("a node's name", name);
  // Random, so that it meets no id that a user chooses, and none that was retracted or came from another network.
  const stem = randomBytes(8).toString('hex');
  const fresh = new NetworkBuilder(given.calculus);
  const inBatch = new Map<string, Constraint>();
  const [ids, givenIds]: string[][] = [[], []];
  for (const { from, to, set, id } of constraintsOf(given)) {
    const constraint = { from: indexes[from], to: indexes[to], set };
    const index = givenIds.length;
    givenIds.push(id ?? `${stem}-${index}`);
    if (id !== undefined) {
      checkStorable("a constraint's id", id);
      const earlier = inBatch.get(id) ?? known.observation(id);
      if (earlier && !sayTheSame(earlier, constraint, given.calculus)) throw idInUse(id, index);
      if (earlier) continue;
      inBatch.set(id, constraint);
    }
    fresh.add(constraint.from, constraint.to, set, id);
    ids.push(givenIds[index]);
  }
  return { newNodes, constraints: fresh.build(newNodes), ids, givenIds };
}
