// From the names and patterns that users write to sets of relations.
import { nearestNames } from '../base/nearest.ts';
import { Problem, quote } from '../base/problem.ts';
import type { Calculus } from './calculus.ts';
import { type RelationSet, singleton } from './relation-set.ts';

type Spellings = Map<string, RelationSet>;

const spellingsOf = new WeakMap<Calculus, Spellings>();

/** Everything that names a set of this calculus, in lower case. */
function spellings(calculus: Calculus): Spellings {
  const cached = spellingsOf.get(calculus);
  if (cached) return cached;
  const known: Spellings = new Map();
  const add = (name: string, set: RelationSet): void => {
    known.set(name.toLowerCase(), (known.get(name.toLowerCase()) ?? 0n) | set);
  };
  for (const [relation, name] of calculus.names.entries()) add(name, singleton(relation));
  for (const [symbol, name] of Object.entries(calculus.symbols)) add(symbol, singleton(calculus.names.indexOf(name)));
  for (const [name, relation] of calculus.coarserNames()) add(name, singleton(relation));
  add('*', calculus.universal);
  spellingsOf.set(calculus, known);
  return known;
}

function matchPattern(calculus: Calculus, pattern: string): RelationSet {
  let set = 0n;
  for (const [name, relations] of spellings(calculus)) {
    // A wildcard stands for a letter of a name, so it matches no symbol such as `*` or `<`.
    if (name.length !== pattern.length || name === '*' || Object.hasOwn(calculus.symbols, name)) continue;
    if ([...pattern].every((char, at) => char === '?' || char === '.' || char === name[at])) set |= relations;
  }
  return set;
}

function unknownRelation(calculus: Calculus, typed: string, spelling: string): Problem {
  const owners = calculus.relativesWith(spelling);
  const home = owners.length > 0 ? ` It belongs to ${owners.join(', ')}.` : '';
  const nearest = nearestNames(spelling, calculus.names, 4).join(', ');
  return new Problem(
    'unknown-relation',
    `${quote(typed)} names no relation of ${calculus.id}.${home} Nearest: ${nearest}.`,
  );
}

export function isSpelling(calculus: Calculus, typed: string): boolean {
  return spellings(calculus).has(typed.toLowerCase());
}

/** The relations that one name or pattern stands for. */
export function parseRelation(calculus: Calculus, typed: string): RelationSet {
  const known = spellings(calculus);
  const exact = known.get(typed);
  if (exact !== undefined) return exact;
  const spelling = typed.toLowerCase().replaceAll('−', '-');
  const set = known.get(spelling) ?? matchPattern(calculus, spelling);
  if (set === 0n) throw unknownRelation(calculus, typed, spelling);
  return set;
}

export function parseRelations(calculus: Calculus, typed: readonly string[]): RelationSet {
  let set = 0n;
  for (const name of typed) set |= parseRelation(calculus, name);
  return set;
}
