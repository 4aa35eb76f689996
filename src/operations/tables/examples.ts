// The operations that draw a base relation, or an entry of the composition table, with small dipoles.
import { parseRelation } from '../../algebra/parse-relations.ts';
import { members } from '../../algebra/relation-set.ts';
import { Problem, quote } from '../../base/problem.ts';
import { asGeometric } from '../../calculi/catalog.ts';
import { DipoleCalculus } from '../../calculi/dipole-calculus.ts';
import { relationExample, tripleExample } from '../../calculi/examples.ts';
import type { ListedCalculus } from '../../calculi/listed-calculus.ts';
import type { Dipole } from '../../geometry/scene.ts';
import { opraExample } from '../../realization/opra/examples.ts';
import { DRAWING_FORMATS, writeAnswer } from '../answer.ts';
import { type Context, defineOperation, type OutputFormat } from '../operation.ts';
import { streamedDipoles, type TypedReply, type Writable } from '../reply.ts';
import { array, type Infer, object, ref, text } from '../schemas.ts';
import { CALCULUS_PARAM, TABLE_LOOKUP } from './lookups.ts';

const MAX_SUGGESTIONS = 8;

const reply = object({ calculus: text(), dipoles: array(ref('Dipole')) });

/** The base relation that a user typed. A pattern is accepted only if it stands for just one. */
function baseRelation(calculus: ListedCalculus, typed: string): number {
  const set = parseRelation(calculus, typed);
  if (members(set).length === 1) return members(set)[0];
  const suggestions = calculus.namesOf(set).slice(0, MAX_SUGGESTIONS).join(', ');
  throw new Problem('invalid-input', `${quote(typed)} stands for several relations. Name one, such as ${suggestions}.`);
}

/** Gives the dipoles A and B for one relation, and A, B and C for three. Null means that no such dipoles exist. */
export function exampleDipoles(listed: ListedCalculus, names: readonly string[]): Dipole[] | null {
  const calculus = asGeometric(listed);
  const relations = names.map((name) => baseRelation(calculus, name));
  if (!(calculus instanceof DipoleCalculus)) return opraExample(calculus, relations);
  const [r, s, t] = relations;
  const example = names.length === 1 ? relationExample(calculus, r) : tripleExample(calculus, r, s, t);
  if (!example) return null;
  return example.map(([x1, y1, x2, y2], index) => ({ id: 'ABC'[index], start: [x1, y1], end: [x2, y2] }));
}

function exampleReply(
  id: string,
  names: string[],
  format: OutputFormat,
  context: Context,
): TypedReply<Writable<Infer<typeof reply>>> {
  const calculus = asGeometric(context.catalog.get(id));
  const dipoles = exampleDipoles(calculus, names);
  if (!dipoles) {
    const [r, s, t] = names.map(quote);
    throw new Problem('not-found', `${t} is not in the composition of ${r} and ${s}, so no dipoles stand that way.`);
  }
  const [r, s, t] = names.map((name) => calculus.names[baseRelation(calculus, name)]);
  const title = names.length === 1 ? `A ${r} B` : `A ${r} B, B ${s} C, A ${t} C`;
  const answer = {
    members: { calculus: calculus.id, dipoles: streamedDipoles(dipoles) },
    drawing: { dipoles, crs: 'planar', calculus, title },
  } as const;
  return writeAnswer(answer, format, context);
}

const EXAMPLE_LOOKUP = {
  ...TABLE_LOOKUP,
  formats: DRAWING_FORMATS,
  replies: { 200: reply },
} as const;

export const exampleOfRelation = defineOperation({
  ...EXAMPLE_LOOKUP,
  name: 'example',
  path: '/v1/calculi/:id/examples/:r',
  summary: 'Draw a base relation',
  description: 'A and B, in small integers, with A r B.',
  params: { ...CALCULUS_PARAM, r: ['A base relation.', 'errs'] },
  run: ({ params, format }, context) => exampleReply(params.id, [params.r], format, context),
});

export const exampleOfTriple = defineOperation({
  ...EXAMPLE_LOOKUP,
  name: 'tripleExample',
  path: '/v1/calculi/:id/examples/:r/:s/:t',
  summary: 'Draw an entry of the composition table',
  description: 'A, B and C, in small integers, with A r B, B s C and A t C. 404 where t is not in r;s.',
  params: { ...CALCULUS_PARAM, r: ['From A to B.', 'errs'], s: ['From B to C.', 'efbs'], t: ['From A to C.', 'rrrb'] },
  run: ({ params, format }, context) => exampleReply(params.id, [params.r, params.s, params.t], format, context),
});
