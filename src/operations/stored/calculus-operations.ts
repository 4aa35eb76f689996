// The operations that store and delete users' calculi. The look-ups in tables serve them as they do the built-in ones.
import { formatCount, Problem, quote } from '../../base/problem.ts';
import { findDefinition } from '../../calculi/catalog.ts';
import { packCalculus, revisionOf } from '../../calculi/packed-calculus.ts';
import { checkUserId, UserCalculus } from '../../calculi/user-calculus.ts';
import { readCalculus } from '../../formats/calculus/read.ts';
import { readNetworks } from '../../formats/read-networks.ts';
import { countCalculi, deleteCalculus, networkUsing, writeCalculus } from '../../store/calculus-rows.ts';
import type { Database } from '../../store/database.ts';
import { inWriteTransaction } from '../../store/transactions.ts';
import { defineOperation, type Operation } from '../operation.ts';
import { textOption } from '../option.ts';
import { jsonReply, noContent } from '../reply.ts';
import { array, object, ref, text } from '../schemas.ts';
import { CALCULUS_READING } from '../tables/definition.ts';
import { calculusJson, calculusMembers, EXAMPLE_CALCULUS } from '../tables/lookups.ts';
import type { StoreContext } from './context.ts';
import { type Conditions, checkWriteConditions } from './versions.ts';

/** Every one is listed in a single reply. */
const MAX_CALCULI = 1000;

const about = {
  tag: 'Tables',
  path: '/v1/calculi/:id',
  execution: 'pool',
  params: { id: ["The id of a user's calculus.", 'point'] },
} as const satisfies Partial<Operation>;

function checkUnused(database: Database, id: string): void {
  const network = networkUsing(database, id);
  if (network === undefined) return;
  const cause = `The stored network ${quote(network)} is in ${id}, so that calculus must stay as it is`;
  throw new Problem('id-in-use', `${cause}. Delete its networks first, or use another id.`);
}

/** The version of a calculus is in the ETag of its table. */
function checkConditions(conditions: Conditions, id: string, { catalog }: StoreContext): void {
  if (conditions.ifMatch === undefined && conditions.ifNoneMatch === undefined) return;
  const stored = catalog.users.find(id);
  checkWriteConditions(conditions, 'calculus', id, stored && { version: revisionOf(stored) });
}

const receipt = object(calculusMembers, EXAMPLE_CALCULUS);

const putCalculus = defineOperation({
  ...about,
  ...CALCULUS_READING,
  name: 'putCalculus',
  lane: 'transfer',
  method: 'PUT',
  checksVersion: true,
  summary: 'Store a binary calculus of your own',
  description:
    "The body is a table as text or JSON, a zip of GQR's files, a `def-calculus` of SparQ whose operations are tables, or an algebra of qualreas. It then works wherever a built-in calculus does, except where geometry is needed.",
  replies: { 200: receipt, 201: receipt },
  run({ params, source, conditions }, context: StoreContext) {
    const calculus = readCalculus(checkUserId(params.id), source, context);
    const packed = packCalculus(calculus);
    const database = context.database();
    const created = inWriteTransaction(database, () => {
      checkConditions(conditions, calculus.id, context);
      const old = context.catalog.users.find(calculus.id);
      // Its name, its weights and its split set may change at any time, as no verdict depends on them.
      if (old && (old.hash !== calculus.hash || old.identity !== calculus.identity)) checkUnused(database, old.id);
      if (!old && countCalculi(database) >= MAX_CALCULI) {
        throw new Problem(
          'too-large',
          `${formatCount(MAX_CALCULI)} calculi are stored, which is the limit. Delete one.`,
        );
      }
      writeCalculus(database, calculus, packed);
      return !old;
    });
    return jsonReply(calculusJson(calculus), { status: created ? 201 : 200 });
  },
});

const removeCalculus = defineOperation({
  ...about,
  name: 'deleteCalculus',
  lane: 'change',
  method: 'DELETE',
  checksVersion: true,
  summary: 'Delete a calculus of your own',
  options: {},
  formats: ['json'],
  replies: { 204: null },
  run({ params, conditions }, context: StoreContext) {
    const id = checkUserId(params.id);
    const database = context.database();
    inWriteTransaction(database, () => {
      checkConditions(conditions, id, context);
      checkUnused(database, id);
      if (!deleteCalculus(database, id)) throw new Problem('not-found', `No calculus ${quote(id)} is stored.`);
    });
    return noContent();
  },
});

export const CALCULUS_OPERATIONS = [putCalculus, removeCalculus] as const;

/**
 * Lists the packed calculi that a job will need, as its worker may have no database. Only reading the body shows which
 * calculus that names. It has no route of its own.
 */
export const calculiOfJob = defineOperation({
  ...about,
  name: 'calculiOfJob',
  lane: 'quick',
  method: 'GET',
  summary: "List the users' calculi that a request names",
  options: { calculus: textOption('As in the request.'), to: textOption('As in the request.') },
  body: { reads: 'pattern', schema: ref('NetworkInput') },
  formats: ['json'],
  replies: { 200: array(text()) },
  run({ source, options }, context: StoreContext) {
    const { users } = context.catalog;
    const named = new Set<unknown>();
    const find = (id: string): ReturnType<typeof users.find> => {
      const calculus = users.find(id);
      named.add(calculus);
      return calculus;
    };
    const catalog = context.catalog.withUserCalculi({ ...users, find });
    for (const id of [options.calculus, options.to]) if (id !== undefined) catalog.find(id);
    try {
      if (!findDefinition(options.calculus ?? '')) readNetworks(source, {}, { ...context, catalog });
    } catch (error) {
      // The job reads the body again, and then reports the fault.
      if (!(error instanceof Problem)) throw error;
    }
    return jsonReply([...named].filter((calculus) => calculus instanceof UserCalculus).map(packCalculus));
  },
});
