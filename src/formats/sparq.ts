// SparQ's networks, ((A (r1 r2) B) …), and its scenes, ((A 0 0 4 0) …).
import { Problem, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { Calculus } from '../calculus/calculus.ts';
import type { Network } from '../calculus/network.ts';
import type { RelationSet } from '../calculus/relation-set.ts';
import { type Coordinate, parseExact } from '../geometry/coordinate.ts';
import { geometryForNetwork, missingCalculus, networkForGeometry } from './body.ts';
import { type Atom, LispReader } from './lisp.ts';
import { NetworkDraft } from './network-draft.ts';
import { looksNumeric, readNumber } from './numbers.ts';
import type { SceneDraft } from './scene-draft.ts';
import type { ReadContext } from './source.ts';

const RATIONAL = /^[+-]?\d+\/\d+$/;
/** How our writer keeps a node that no constraint mentions. */
const LONE_NODE = /^; node (".+")\s*$/s;

/** Lisp marks the precision of a float by its exponent's letter: 1.5d0. */
function withPlainExponent(text: string): string {
  return text.replace(/(?<=[\d.])[dfsl](?=[+-]?\d+$)/i, 'e');
}

function isNumber(text: string): boolean {
  return RATIONAL.test(text) || looksNumeric(withPlainExponent(text));
}

function readCoordinate(text: string, limits: Limits): Coordinate {
  return RATIONAL.test(text) ? parseExact(text, limits.maxDigits) : readNumber(withPlainExponent(text), limits);
}

/** SparQ ignores letter case outside bars. A node keeps the spelling of its first mention. */
function nameFolder({ warnings }: ReadContext): (atom: Atom) => string {
  const spellings = new Map<string, string>();
  let warned = false;
  return ({ text, quoted }) => {
    const key = quoted ? text : text.toUpperCase();
    const first = spellings.get(key) ?? text;
    spellings.set(key, first);
    if (first !== text && !warned) {
      const cure = 'To keep such names apart, write them between bars: |a|.';
      warnings.add('folded-case', `As in SparQ, ${quote(first)} and ${quote(text)} are one node. ${cure}`);
      warned = true;
    }
    return first;
  };
}

function loneNode(comment: string): string | undefined {
  const json = LONE_NODE.exec(comment)?.[1];
  try {
    return json && JSON.parse(json);
  } catch {
    throw new Problem('invalid-input', `the name in ${quote(comment)} is damaged. Write it as a JSON string.`);
  }
}

export function readSparqNetwork(text: string, calculus: Calculus | undefined, context: ReadContext): Network {
  const draft = calculus && new NetworkDraft(calculus, context.limits);
  const fold = nameFolder(context);
  const reader = new LispReader(text, (comment) => {
    const name = loneNode(comment);
    if (name) draft?.node(name);
  });
  reader.entries('(A (errs rele) B)', () => {
    const first = reader.atom('the name of a node', fold);
    if (isNumber(reader.token)) throw geometryForNetwork();
    if (!draft) throw missingCalculus(context.catalog);
    const from = draft.node(first);
    const relation = (): RelationSet => reader.atom('a relation', (atom) => draft.relation(atom.text));
    let set = 0n;
    if (reader.accept('(')) while (!reader.accept(')')) set |= relation();
    else if (reader.token.toUpperCase() === 'NIL') reader.atom('NIL', fold);
    else set = relation();
    reader.atom('the name of a second node', (atom) => draft.add(from, draft.node(fold(atom)), set));
  });
  if (!draft) throw missingCalculus(context.catalog);
  return draft.build();
}

/** As in SparQ, the calculus says what four numbers are: a dipole, or a position and a direction. */
export function readSparqScene(text: string, calculus: Calculus | undefined, draft: SceneDraft): void {
  const { limits } = draft.context;
  const reader = new LispReader(text);
  let width = 0;
  reader.entries('(A 0 0 4 0)', () => {
    const entry = { place: { line: reader.line }, name: reader.atom('a name', (atom) => atom.text) };
    if (width === 0 && /^[(a-z*?<>=]/i.test(reader.token)) throw networkForGeometry();
    const numbers: Coordinate[] = [];
    while (reader.token !== ')' && numbers.length <= 4) {
      numbers.push(reader.atom('a number, or ")"', (atom) => readCoordinate(atom.text, limits)));
    }
    if (width === 0) {
      width = numbers.length === 2 ? 2 : 4;
      if (width === 2) draft.kind = 'intervals';
      else if (calculus?.definition.objects === 'points') draft.kind = 'poses';
    }
    if (numbers.length !== width) {
      const layout = { dipoles: 'xs ys xe ye', poses: 'x y dx dy', intervals: 'start end' }[draft.kind];
      throw new Problem('invalid-input', `${quote(entry.name)} must have ${width} numbers: (name ${layout}).`);
    }
    const [a, b, c, d] = numbers;
    if (draft.kind === 'intervals') draft.addInterval(entry, a, b);
    else if (draft.kind === 'poses') draft.addPose(entry, [a, b], { direction: [c, d] });
    else draft.addSegment(entry, [a, b], [c, d]);
  });
}
