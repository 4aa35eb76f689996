// Reads GQR's .combination files. A base relation of the combination is one relation from each calculus, and they are
// composed side by side. Rules say which cannot hold together:
//
//   combine rcc8 point
//   refine 0 1            the relation in calculus 0 leaves only these in calculus 1
//     TPP :: ( < )
//   .
import { has, type RelationSet, setOf } from '../../algebra/relation-set.ts';
import { Problem, quote } from '../../base/problem.ts';
import { UserCalculus } from '../../calculi/user-calculus.ts';
import { CalculusDraft, checkRelationCount } from './draft.ts';
import type { TextFiles } from './files.ts';
import { readGqrCalculus } from './gqr.ts';
import { eachLine, partsOf, wordsOf } from './lines.ts';

const RULE = /^(.+?)::\s*\((?:\s*(not)\s*\(([^()]*)\)\s*|([^()]*))\)$/;
/** All tuples are made before the rules thin them out, so their number needs a bound of its own. */
const MAX_TUPLES = 100_000;
const MAX_PARTS = 9;

type Tuple = readonly number[];

interface Part {
  draft: CalculusDraft;
  calculus: UserCalculus;
}

/** `sides` are the numbers of the calculi in a `refine` line. The last is the one that is refined. */
function ruleOf(line: string, sides: readonly number[], parts: readonly Part[]): (tuple: Tuple) => boolean {
  const [given, not, excluded, included] = partsOf(line, RULE, '"TPP :: ( < )"');
  const refined = sides[sides.length - 1];
  const names = wordsOf(given);
  if (names.length !== sides.length - 1)
    throw new Problem('invalid-input', `expected ${sides.length - 1} names before "::".`);
  const condition = names.map((name, at) => parts[sides[at]].draft.relation(name));
  const listed = setOf(wordsOf(not ? excluded : included).map((name) => parts[refined].draft.relation(name)));
  return (tuple) => condition.some((r, at) => tuple[sides[at]] !== r) || has(listed, tuple[refined]) !== Boolean(not);
}

function allTuples(parts: readonly Part[]): Tuple[] {
  const count = parts.reduce((product, { calculus }) => product * calculus.size, 1);
  if (count > MAX_TUPLES) checkRelationCount(count);
  const extend = (tuples: Tuple[], { calculus }: Part): Tuple[] =>
    tuples.flatMap((tuple) => calculus.names.map((_, r) => [...tuple, r]));
  return parts.reduce(extend, [[]]);
}

function readTuples(text: string, partNamed: (name: string) => Part): [Part[], Tuple[], size?: string] {
  let parts: Part[] = [];
  let tuples: Tuple[] = [];
  let size: string | undefined;
  let sides: number[] | undefined;
  eachLine(text, (line) => {
    const [first, ...rest] = wordsOf(line);
    if (line === '.') sides = undefined;
    else if (sides) tuples = tuples.filter(ruleOf(line, sides, parts));
    else if (first === 'combine' && parts.length === 0 && rest.length > 1 && rest.length <= MAX_PARTS) {
      parts = rest.map(partNamed);
      tuples = allTuples(parts);
    } else if (first === 'refine' && rest.length > 1 && rest.every((side) => /^\d$/.test(side) && side in parts)) {
      sides = rest.map(Number);
    } else if (first === 'calculus_size') size = rest.join(' ');
    else {
      const known =
        'Only "combine", "refine" and their rules are read, and no predicates or refinements of composition';
      throw new Problem('invalid-input', `${quote(line)} is not understood. ${known}.`);
    }
  });
  return [parts, tuples, size];
}

/** For two relations of one calculus, the combined relations whose part in that calculus may follow from them. */
function compositionOnSide(
  { names, table }: UserCalculus,
  partOf: readonly number[],
): (r: number, s: number) => RelationSet {
  const havingPart = names.map((_, part) => setOf([...partOf.keys()].filter((r) => partOf[r] === part)));
  const cells = names.map((_, r) =>
    names.map((_, s) => table.members(r, s).reduce((set, t) => set | havingPart[t], 0n)),
  );
  return (r, s) => cells[partOf[r]][partOf[s]];
}

/** GQR joins the names by commas, which here separate relations. So they are joined by "_", and GQR's form is a symbol. */
export function readGqrCombination(path: string, files: TextFiles): CalculusDraft {
  const partNamed = (name: string): Part => {
    const draft = readGqrCalculus(files.locate(`${name}.spec`, path), files);
    return { draft, calculus: new UserCalculus(draft.build(name)) };
  };
  const [parts, tuples, size] = files.read(path, (text) => readTuples(text, partNamed));
  const calculi = parts.map(({ calculus }) => calculus);
  const nameOf = (tuple: Tuple, joint = '_'): string => tuple.map((r, side) => calculi[side].names[r]).join(joint);
  const names = tuples.map((tuple) => nameOf(tuple));
  const draft = new CalculusDraft(names);
  if (draft.names.length < names.length)
    throw new Problem('invalid-input', 'Two combined relations get the same name.');
  draft.title = `A combination of ${calculi.map(({ id }) => id).join(', ')}`;
  draft.symbols = Object.fromEntries(tuples.map((tuple, at) => [nameOf(tuple, ','), names[at]]));
  files.read(path, () => draft.checkStatedSize(size));
  const tupleNamed = new Map(tuples.map((tuple, at) => [names[at], tuple]));
  const sorted = draft.names.map((name) => tupleNamed.get(name) as Tuple);
  const sides = calculi.map((calculus, side) =>
    compositionOnSide(
      calculus,
      sorted.map((tuple) => tuple[side]),
    ),
  );
  for (const [r, tuple] of sorted.entries()) {
    const converse = tuple.map((each, side) => calculi[side].converseOf[each]);
    if (!tupleNamed.has(nameOf(converse))) {
      const [kept, dropped] = [tuple, converse].map((each) => quote(nameOf(each, ',')));
      throw new Problem(
        'invalid-input',
        `The rules allow ${kept}, but not its converse ${dropped}. Allow both or neither.`,
      );
    }
    draft.setConverse(nameOf(tuple), [nameOf(converse)]);
    if (tuple.every((each, side) => each === calculi[side].identity)) draft.setIdentity(nameOf(tuple));
    for (const s of sorted.keys()) {
      draft.setComputedCell(
        r,
        s,
        sides.map((compose) => compose(r, s)).reduce((a, b) => a & b),
      );
    }
  }
  return draft;
}
