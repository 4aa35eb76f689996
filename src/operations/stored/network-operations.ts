// The routes that change a stored network.

import type { Network } from '../../algebra/network.ts';
import { Problem, problemAt } from '../../base/problem.ts';
import { networkJson } from '../../formats/json/write.ts';
import type { Source } from '../../formats/source.ts';
import { type NetworkRow, networks } from '../../store/network-rows.ts';
import { answerJson } from '../answer.ts';
import { readOneNetwork } from '../one-network.ts';
import { defineOperation, jsonReply, type Operation, startBudget, timeoutMs } from '../operation.ts';
import { flagOption, integerOption, optionProblem } from '../option.ts';
import { calculusOption } from '../reasoning/reasoning.ts';
import { array, EXAMPLE_CLOSED, integer, object, oneOf, ref, text, warnings } from '../schemas.ts';
import { forgetClosed } from './closed-network.ts';
import type { StoreContext } from './context.ts';
import { listAndDeleteOperations, noContent } from './delete.ts';
import { about, NETWORK_QUERIES, versionSchema } from './network-queries.ts';
import { addConstraints, retract, storeNetwork } from './network-writes.ts';
import { versionHeaders } from './versions.ts';

const summaryMembers = {
  name: text(),
  version: versionSchema,
  calculus: text(),
  nodeCount: integer(),
  constraintCount: integer(),
};
const example = { name: 'tour', version: 1, calculus: 'dra-fp', nodeCount: 3, constraintCount: 2 };

function summaryOf({ name, version, calculus, nodeCount, constraintCount }: NetworkRow): object {
  return { name, version, calculus, nodeCount, constraintCount };
}

const changing = { ...about, lane: 'pool', formats: ['json'], sendsETag: true, checksVersion: true } as const;
const REFUSAL =
  "If closure refutes it, the reply is 409 `contradiction`, and `conflict` is shaped as an explanation's reply.";
const stored = object(
  { status: oneOf('closed'), ...summaryMembers, 'warnings?': warnings },
  { status: 'closed', ...example },
);

const putNetwork = defineOperation({
  ...changing,
  name: 'putNetwork',
  method: 'PUT',
  path: '/v1/networks/:name',
  summary: 'Store a network, or replace one',
  description: `${REFUSAL} \`If-None-Match: *\` refuses to replace.`,
  options: { calculus: calculusOption, timeoutMs },
  body: { reads: 'network', schema: ref('NetworkInput') },
  replies: { 200: stored, 201: stored },
  run({ params, source, options, conditions }, context: StoreContext) {
    const given = readOneNetwork(source, options.calculus, context);
    const [row, created] = storeNetwork(params.name, given, conditions, {
      ...context,
      budget: startBudget(options, context),
    });
    const reply = answerJson({ members: { status: 'closed', ...summaryOf(row) } }, context);
    return jsonReply(reply, { status: created ? 201 : 200, headers: versionHeaders(row) });
  },
});

/** The network's calculus stands in for the option, so a disagreement must not be laid to an option. */
function readAddition(source: Source, option: string | undefined, calculus: string, context: StoreContext): Network {
  const differs = `the stored network is in ${calculus}. Leave the calculus out, or use /v1/projection first.`;
  if (option !== undefined && context.catalog.get(option).id !== calculus)
    throw optionProblem('calculus', `differs: ${differs}`);
  try {
    return readOneNetwork(source, calculus, context);
  } catch (error) {
    const place = error instanceof Problem && error.code === 'invalid-input' ? error.errors?.[0] : undefined;
    throw place && 'pointer' in place && place.pointer === '/calculus'
      ? problemAt({ pointer: '/calculus' }, differs)
      : error;
  }
}

const add = defineOperation({
  ...changing,
  name: 'addConstraints',
  method: 'POST',
  path: '/v1/networks/:name/constraints',
  summary: 'Add observations, all or none',
  description: `${REFUSAL} That, a time-out and \`dryRun\` store nothing. The same constraint sent again under its \`id\` is no error.`,
  options: {
    calculus: calculusOption,
    dryRun: flagOption('Answer as usual, and store nothing.'),
    maxRelations: integerOption('List in `changed` only pairs with at most this many relations left.', 0),
    timeoutMs,
  },
  body: { reads: 'network', schema: ref('NetworkInput') },
  replies: {
    200: object(
      {
        status: oneOf('closed'),
        version: versionSchema,
        ids: array(text(), 'One for each constraint sent, made up where none was given.'),
        changed: array(ref('Constraint'), 'The pairs that closure now leaves narrower.'),
        'warnings?': warnings,
      },
      { status: 'closed', version: 2, ids: ['obs-2'], changed: EXAMPLE_CLOSED.constraints.slice(1) },
    ),
  },
  run({ params: { name }, source, options, conditions }, context: StoreContext) {
    const read = (calculus: string): Network => readAddition(source, options.calculus, calculus, context);
    const timed = { ...context, budget: startBudget(options, context) };
    const { version, ids, changed } = addConstraints({ ...options, name, conditions, read }, timed);
    const members = { status: 'closed', version, ids, changed: networkJson(changed).constraints };
    return jsonReply(answerJson({ members }, context), { headers: versionHeaders({ version }) });
  },
});

const retractConstraint = defineOperation({
  ...changing,
  name: 'retractConstraint',
  method: 'DELETE',
  path: '/v1/networks/:name/constraints/:id',
  params: { ...about.params, id: ["The constraint's id.", 'obs-1'] },
  summary: 'Retract one observation',
  options: {},
  replies: { 204: null },
  run: ({ params, conditions }, { database }: StoreContext) =>
    noContent(versionHeaders(retract(database(), params.name, params.id, conditions))),
});

export const NETWORK_OPERATIONS: readonly Operation<StoreContext>[] = [
  putNetwork,
  ...listAndDeleteOperations(networks, about, { schema: object(summaryMembers), example, of: summaryOf }, forgetClosed),
  add,
  retractConstraint,
  ...NETWORK_QUERIES,
];
