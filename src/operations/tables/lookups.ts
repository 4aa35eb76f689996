// Look-ups in the calculi and their tables.

import { checkLaws, type Laws } from '../../algebra/laws.ts';
import { parseRelations } from '../../algebra/parse-relations.ts';
import type { RelationSet } from '../../algebra/relation-set.ts';
import { Problem, placed, quote } from '../../base/problem.ts';
import { describeRelation } from '../../calculi/describe.ts';
import type { DipoleCalculus } from '../../calculi/dipole-calculus.ts';
import { evaluateExpression } from '../../formats/expression.ts';
import { GQR_PARTS } from '../../formats/gqr/write.ts';
import { checkMembers, objectAt, readJson, stringAt } from '../../formats/json/values.ts';
import { TABLE_OUTPUT_FORMATS } from '../../formats/names.ts';
import { formatNamed } from '../../formats/registry.ts';
import { entityTag } from '../entity-tags.ts';
import { defineOperation, jsonReply, type Reply } from '../operation.ts';
import { choiceOption, optionProblem } from '../option.ts';
import { array, boolean, dictionary, integer, nullable, object, oneOf, relations, text } from '../schemas.ts';

export const TABLE_LOOKUP = { method: 'GET', tag: 'Tables', lane: 'lookup', options: {}, formats: ['json'] } as const;
export const CALCULUS_PARAM: Record<string, [string, string]> = {
  id: ['A calculus, by its id or an alias.', 'dra-fp'],
};
const SET_HELP = 'Names or patterns, joined by commas.';

const summaryMembers = { id: text(), name: text(), aliases: array(text()), size: integer(), hash: text() };

export interface CalculusSummary {
  id: string;
  name: string;
  aliases: string[];
  size: number;
  hash: string;
}

export interface CalculusDetails extends CalculusSummary {
  identity: string | null;
  relations: { name: string; converse: string; description: string }[];
}

export interface CalculusProperties extends Laws {
  composition: 'strong' | 'weak' | null;
}

function summarize({ id, definition, size, hash }: DipoleCalculus): CalculusSummary {
  return { id, name: definition.name, aliases: definition.aliases, size, hash };
}

export function calculusDetails(calculus: DipoleCalculus): CalculusDetails {
  const { names, identity, converseOf } = calculus;
  return {
    ...summarize(calculus),
    identity: identity === null ? null : names[identity],
    relations: names.map((name, r) => ({
      name,
      converse: names[converseOf[r]],
      description: describeRelation(calculus, r),
    })),
  };
}

const propertiesOf = new WeakMap<DipoleCalculus, CalculusProperties>();

export function calculusProperties(calculus: DipoleCalculus): CalculusProperties {
  const properties = propertiesOf.get(calculus) ?? {
    ...checkLaws(calculus),
    composition: calculus.definition.composition,
  };
  propertiesOf.set(calculus, properties);
  return properties;
}

function parseSet(calculus: DipoleCalculus, joined: string): RelationSet {
  return parseRelations(calculus, joined === '' ? [] : joined.split(',').map((name) => name.trim()));
}

function relationsReply(calculus: DipoleCalculus, set: RelationSet): Reply {
  return jsonReply({ relations: calculus.namesOf(set) });
}

export const listCalculi = defineOperation({
  ...TABLE_LOOKUP,
  name: 'calculi',
  path: '/v1/calculi',
  summary: 'List the calculi',
  replies: { 200: object({ calculi: array(object(summaryMembers)) }) },
  run: (_call, { catalog }) => jsonReply({ calculi: catalog.all.map(summarize) }),
});

export const getCalculus = defineOperation({
  ...TABLE_LOOKUP,
  name: 'calculus',
  path: '/v1/calculi/:id',
  summary: 'Describe a calculus and its base relations',
  params: CALCULUS_PARAM,
  replies: {
    200: object({
      ...summaryMembers,
      identity: nullable(text()),
      relations: array(object({ name: text(), converse: text(), description: text() })),
    }),
  },
  run: ({ params }, { catalog }) => jsonReply(calculusDetails(catalog.get(params.id))),
});

export const converse = defineOperation({
  ...TABLE_LOOKUP,
  name: 'converse',
  path: '/v1/calculi/:id/converse/:set',
  summary: 'Give the converse of a set of relations',
  params: { ...CALCULUS_PARAM, set: [SET_HELP, 'errs,rrll+'] },
  replies: { 200: object({ relations }, { relations: ['llrr-', 'rser'] }) },
  run({ params }, { catalog }) {
    const calculus = catalog.get(params.id);
    return relationsReply(calculus, calculus.converse(parseSet(calculus, params.set)));
  },
});

export const composition = defineOperation({
  ...TABLE_LOOKUP,
  name: 'composition',
  path: '/v1/calculi/:id/composition/:left/:right',
  summary: 'Compose two sets of relations',
  description: 'What A can be to C, where A is in `left` to B and B is in `right` to C.',
  params: { ...CALCULUS_PARAM, left: [SET_HELP, 'errs'], right: [SET_HELP, 'efbs'] },
  replies: { 200: object({ relations }, { relations: ['rrrb'] }) },
  run({ params }, { catalog }) {
    const calculus = catalog.get(params.id);
    return relationsReply(
      calculus,
      calculus.compose(parseSet(calculus, params.left), parseSet(calculus, params.right)),
    );
  },
});

/** Bounded by the nine calculi times their eight exports: a few megabytes. */
const writtenTables = new Map<string, string>();

export const table = defineOperation({
  ...TABLE_LOOKUP,
  name: 'table',
  path: '/v1/calculi/:id/table',
  summary: 'Give the whole converse and composition table',
  description:
    'The hash is the `ETag` of the JSON reply. `format=text` is the canonical text, whose SHA-256 digest it is.',
  params: CALCULUS_PARAM,
  options: { part: choiceOption("Which of GQR's files, with format=gqr.", GQR_PARTS) },
  formats: TABLE_OUTPUT_FORMATS,
  sendsETag: true,
  replies: {
    200: object({
      id: text(),
      hash: text(),
      converse: dictionary(text()),
      composition: dictionary(dictionary(relations)),
    }),
  },
  run({ params, options: { part }, format }, { catalog }) {
    const calculus = catalog.get(params.id);
    if (part && format !== 'gqr') throw optionProblem('part', `goes with format=gqr, not ${quote(format)}.`);
    const key = [calculus.id, format, part].join(' ');
    const written = writtenTables.get(key) ?? formatNamed(format).writeTable?.(calculus, part);
    if (written === undefined) throw new Error(`Tables are offered as ${format}, which has no writer for them`);
    writtenTables.set(key, written);
    return { format, chunks: [written], headers: { etag: entityTag(calculus.hash, format, part) } };
  },
});

export const properties = defineOperation({
  ...TABLE_LOOKUP,
  name: 'properties',
  path: '/v1/calculi/:id/properties',
  summary: 'Check the laws of a relation algebra',
  description: 'The laws are computed from the table. `composition` is a known theorem, or null where there is none.',
  params: CALCULUS_PARAM,
  replies: {
    200: object({
      laws: array(object({ name: text(), holds: boolean(), counterexample: nullable(relations) })),
      nonAssociativeTriples: integer(),
      composition: nullable(oneOf('strong', 'weak')),
    }),
  },
  run: ({ params }, { catalog }) => jsonReply(calculusProperties(catalog.get(params.id))),
});

const MAX_EXPRESSION_LENGTH = 100_000;

export const expression = defineOperation({
  ...TABLE_LOOKUP,
  name: 'expression',
  method: 'POST',
  lane: 'pool',
  path: '/v1/calculi/:id/expression',
  summary: 'Evaluate an expression over relations',
  description: 'Names, patterns, and calls of compose, converse, complement, union, intersection and minus.',
  params: CALCULUS_PARAM,
  body: { reads: 'json', schema: object({ expression: text() }, { expression: 'compose(errs, converse(bsef))' }) },
  replies: { 200: object({ relations }, { relations: ['rrrb'] }) },
  run({ params, source }, context) {
    const calculus = context.catalog.get(params.id);
    const body = objectAt(readJson(source, context), '', 'an object with an expression');
    checkMembers(body, '', ['expression']);
    const given = stringAt(body.expression, '/expression');
    if (given.length > MAX_EXPRESSION_LENGTH) {
      throw new Problem('too-large', `An expression may have ${MAX_EXPRESSION_LENGTH} characters. Split it.`);
    }
    try {
      return relationsReply(calculus, evaluateExpression(calculus, given, context.limits));
    } catch (error) {
      throw placed(error, { pointer: '/expression' });
    }
  },
});
