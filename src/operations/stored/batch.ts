// Turns the constraints of a request into a batch for a stored network: numbers their nodes as that network does,
// gives each constraint an id, and leaves out those that are already stored under their id.
import { randomBytes } from 'node:crypto';
import type { Calculus } from '../../algebra/calculus.ts';
import { type Constraint, constraintsOf, type Network, NetworkBuilder } from '../../algebra/network.ts';
import { Problem, quote } from '../../base/problem.ts';
import { checkStorable } from '../../store/names.ts';
import type { Batch } from '../../store/network-rows.ts';

/** The nodes and observations of the network that a batch is added to. */
interface StoredContent {
  indexOf: ReadonlyMap<string, number>;
  observation(id: string): Constraint | undefined;
}

export const NOTHING_STORED: StoredContent = { indexOf: new Map(), observation: () => undefined };

/** Whether two constraints are equal, or one is the converse of the other. */
function areEquivalent(a: Constraint, b: Constraint, calculus: Calculus): boolean {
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

/** `ids` names the constraints of the batch. `givenIds` names all that were given, also those that were left out. */
export function toBatch(given: Network, stored: StoredContent): Batch & { givenIds: string[] } {
  const newNodes: string[] = [];
  const addNode = (name: string): number => {
    newNodes.push(name);
    return stored.indexOf.size + newNodes.length - 1;
  };
  const indexes = given.nodes.map((name) => stored.indexOf.get(name) ?? addNode(name));
  for (const name of newNodes) checkStorable("a node's name", name);
  // Generated ids have a random prefix, so that they collide with no id that a user chooses, and with none that was
  // retracted or came from another network.
  const idPrefix = randomBytes(8).toString('hex');
  const newConstraints = new NetworkBuilder(given.calculus);
  const inBatch = new Map<string, Constraint>();
  const ids: string[] = [];
  const givenIds: string[] = [];
  for (const { from, to, set, id } of constraintsOf(given)) {
    const constraint = { from: indexes[from], to: indexes[to], set };
    const index = givenIds.length;
    givenIds.push(id ?? `${idPrefix}-${index}`);
    if (id !== undefined) {
      checkStorable("a constraint's id", id);
      const earlier = inBatch.get(id) ?? stored.observation(id);
      if (earlier && !areEquivalent(earlier, constraint, given.calculus)) throw idInUse(id, index);
      if (earlier) continue;
      inBatch.set(id, constraint);
    }
    newConstraints.add(constraint.from, constraint.to, set, id);
    ids.push(givenIds[index]);
  }
  return { newNodes, constraints: newConstraints.build(newNodes), ids, givenIds };
}
