// The operations that look something up in a calculus or its tables. They are quick, so the main thread answers them.

import { checkLaws } from '../../algebra/laws.ts';
import { parseRelations } from '../../algebra/parse-relations.ts';
import type { RelationSet } from '../../algebra/relation-set.ts';
import type { Budget } from '../../base/budget.ts';
import { quote } from '../../base/problem.ts';
import { type ListedCalculus, summaryOf } from '../../calculi/listed-calculus.ts';
import { revisionOf } from '../../calculi/packed-calculus.ts';
import { GQR_PARTS } from '../../formats/gqr/write.ts';
import { TABLE_OUTPUT_FORMATS } from '../../formats/names.ts';
import { formatNamed } from '../../formats/registry.ts';
import { entityTag } from '../entity-tags.ts';
import { defineOperation, type Operation, startBudget } from '../operation.ts';
import { choiceOption, optionProblem } from '../option.ts';
import { jsonReply, type TypedReply, textReply } from '../reply.ts';
import {
  array,
  boolean,
  dictionary,
  type Infer,
  integer,
  nullable,
  object,
  oneOf,
  relations,
  text,
} from '../schemas.ts';
import { OPTIONAL_TABLE_MEMBERS } from './definition.ts';

/** What the definitions of these operations have in common. */
export const TABLE_LOOKUP = {
  method: 'GET',
  tag: 'Tables',
  execution: 'lookup',
  options: {},
  formats: ['json'],
} as const satisfies Partial<Operation>;

export const CALCULUS_PARAM: Operation['params'] = { id: ['A calculus, by its id or an alias.', 'dra-fp'] };
const SET_HELP = 'Names or patterns, joined by commas.';

const summaryMembers = { id: text(), name: text(), aliases: array(text()), size: integer(), hash: text() };
const summarySchema = object(summaryMembers);

export const calculusMembers = {
  ...summaryMembers,
  identity: nullable(text()),
  relations: array(object({ name: text(), converse: text(), description: text() })),
};
const calculusSchema = object(calculusMembers);
type CalculusJson = Infer<typeof calculusSchema>;

export const EXAMPLE_CALCULUS: CalculusJson = {
  ...{ id: 'point', name: 'point', aliases: [], size: 3, identity: '=' },
  hash: 'sha256:8532c863ef1be95b70118c6bcfe57b1ffc711c9f52007b57a1b282d09c5d0584',
  relations: ['<>', '==', '><'].map(([name, converse]) => ({ name, converse, description: `A ${name} B.` })),
};

export function calculusJson(calculus: ListedCalculus): CalculusJson {
  const { names, identity, converseOf } = calculus;
  return {
    ...summaryOf(calculus),
    identity: identity === null ? null : names[identity],
    relations: names.map((name, r) => ({ name, converse: names[converseOf[r]], description: calculus.describe(r) })),
  };
}

/** Going through the whole table of a calculus with more base relations than this takes up to seconds. */
const MAX_NARROW_SIZE = 80;
export const isWide = ({ size }: { size: number }): boolean => size > MAX_NARROW_SIZE;
const isSlowIfWide: Operation['isSlow'] = ({ id }, catalog) => isWide(catalog.get(id));

const propertiesSchema = object({
  laws: array(object({ name: text(), holds: boolean(), counterexample: nullable(relations) })),
  nonAssociativeTriples: integer(),
  composition: nullable(oneOf('strong', 'weak')),
});
type Properties = Infer<typeof propertiesSchema>;

/** Checking the laws visits every triple of relations, so it is done once for each calculus. */
const propertiesCache = new WeakMap<ListedCalculus, Properties>();

export function calculusProperties(calculus: ListedCalculus, budget?: Budget): Properties {
  const { composition } = calculus.definition;
  const properties = propertiesCache.get(calculus) ?? { ...checkLaws(calculus, budget), composition };
  propertiesCache.set(calculus, properties);
  return properties;
}

/** Reads a set of relations from a parameter in the path, where commas join its names. */
function parseSet(calculus: ListedCalculus, joined: string): RelationSet {
  const names = joined === '' ? [] : joined.split(',').map((name) => name.trim());
  return parseRelations(calculus, names);
}

export function relationsReply(calculus: ListedCalculus, set: RelationSet): TypedReply<{ relations: string[] }> {
  return jsonReply({ relations: calculus.namesOf(set) });
}

export const listCalculi = defineOperation({
  ...TABLE_LOOKUP,
  name: 'calculi',
  path: '/v1/calculi',
  summary: 'List the calculi',
  replies: { 200: object({ calculi: array(summarySchema) }) },
  run: (_call, { catalog }) => jsonReply({ calculi: catalog.list() }),
});

export const getCalculus = defineOperation({
  ...TABLE_LOOKUP,
  name: 'calculus',
  path: '/v1/calculi/:id',
  summary: 'Describe a calculus and its base relations',
  params: CALCULUS_PARAM,
  replies: { 200: calculusSchema },
  run: ({ params }, { catalog }) => jsonReply(calculusJson(catalog.get(params.id))),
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
    const [left, right] = [parseSet(calculus, params.left), parseSet(calculus, params.right)];
    return relationsReply(calculus, calculus.compose(left, right));
  },
});

/** The text of each table that has been asked for. That of a wide calculus takes too many megabytes to keep. */
const writtenTables = new WeakMap<ListedCalculus, Map<string, string>>();

export const table = defineOperation({
  ...TABLE_LOOKUP,
  name: 'table',
  path: '/v1/calculi/:id/table',
  summary: 'Give the whole converse and composition table',
  description:
    "`format=text` is the canonical text, whose SHA-256 digest is the hash. For a built-in calculus, the hash is the `ETag` of the JSON reply. For a user's, the JSON has all that `PUT` takes, and the `ETag` covers that too.",
  params: CALCULUS_PARAM,
  options: { part: choiceOption("Which of GQR's files, with format=gqr.", GQR_PARTS) },
  formats: TABLE_OUTPUT_FORMATS,
  sendsETag: true,
  isSlow: isSlowIfWide,
  replies: {
    200: object({
      id: text(),
      hash: text(),
      converse: dictionary(text()),
      composition: dictionary(dictionary(relations)),
      ...OPTIONAL_TABLE_MEMBERS,
    }),
  },
  run({ params, options: { part }, format }, { catalog }) {
    const calculus = catalog.get(params.id);
    if (part && format !== 'gqr') throw optionProblem('part', `goes with format=gqr, not ${quote(format)}.`);
    const key = `${format} ${part}`;
    const kept = writtenTables.get(calculus) ?? new Map<string, string>();
    const written = kept.get(key) ?? formatNamed(format).writeTable?.(calculus, part);
    if (written === undefined) throw new Error(`Tables are offered as ${format}, which has no writer for them`);
    if (!isWide(calculus)) writtenTables.set(calculus, kept.set(key, written));
    // The JSON is text from its format's writer too, so only the tests compare it with the schema.
    return textReply(format, [written], { headers: { etag: entityTag(revisionOf(calculus), format, part) } });
  },
});

export const properties = defineOperation({
  ...TABLE_LOOKUP,
  name: 'properties',
  path: '/v1/calculi/:id/properties',
  summary: 'Check the laws of a relation algebra',
  description: 'The laws are computed from the table. `composition` is a known theorem, or null where there is none.',
  params: CALCULUS_PARAM,
  replies: { 200: propertiesSchema },
  isSlow: isSlowIfWide,
  run: ({ params }, context) =>
    jsonReply(calculusProperties(context.catalog.get(params.id), startBudget({ timeoutMs: Infinity }, context))),
});
