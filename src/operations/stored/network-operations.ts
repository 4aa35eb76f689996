// The operations that store, list, change and delete networks, and the list of all operations on stored networks.
import type { Network } from '../../algebra/network.ts';
import { Problem, problemAt } from '../../base/problem.ts';
import type { Source } from '../../formats/source.ts';
import { type NetworkRow, networks } from '../../store/network-rows.ts';
import { answerJson } from '../answer.ts';
import { readOneNetwork } from '../one-network.ts';
import { defineOperation, type Operation, startBudget, timeoutMs } from '../operation.ts';
import { flagOption, integerOption, optionProblem } from '../option.ts';
import { calculusOption } from '../reasoning/reasoning.ts';
import { jsonReply, noContent, streamedNetwork } from '../reply.ts';
import { array, EXAMPLE_CLOSED, type Infer, integer, object, oneOf, ref, text, warnings } from '../schemas.ts';
import { evictClosure } from './closed-network.ts';
import type { StoreContext } from './context.ts';
import { deleteOperation } from './delete.ts';
import { about, NETWORK_QUERIES, versionSchema } from './network-queries.ts';
import { addToNetwork, retract, storeNetwork } from './network-writes.ts';
import { versionHeaders } from './versions.ts';

const summaryMembers = {
  name: text(),
  version: versionSchema,
  calculus: text(),
  nodeCount: integer(),
  constraintCount: integer(),
};
const summarySchema = object(summaryMembers);
const example = { name: 'tour', version: 1, calculus: 'dra-fp', nodeCount: 3, constraintCount: 2 };

function summaryOf({ name, version, calculus, nodeCount, constraintCount }: NetworkRow): Infer<typeof summarySchema> {
  return { name, version, calculus, nodeCount, constraintCount };
}

/** What the definitions of the operations that change a network have in common. */
const WRITE = {
  ...about,
  execution: 'pool',
  formats: ['json'],
  sendsETag: true,
  checksVersion: true,
} as const satisfies Partial<Operation>;

const CONTRADICTION_HELP =
  "If closure refutes it, the reply is 409 `contradiction`, and `conflict` is shaped as an explanation's reply.";
const receipt = object(
  { status: oneOf('closed'), ...summaryMembers, 'warnings?': warnings },
  { status: 'closed', ...example },
);

const putNetwork = defineOperation({
  ...WRITE,
  name: 'putNetwork',
  lane: 'transfer',
  method: 'PUT',
  path: '/v1/networks/:name',
  summary: 'Store a network, or replace one',
  description: `${CONTRADICTION_HELP} \`If-None-Match: *\` refuses to replace.`,
  options: { calculus: calculusOption, timeoutMs },
  body: { reads: 'network', schema: ref('NetworkInput') },
  replies: { 200: receipt, 201: receipt },
  run({ params, source, options, conditions }, context: StoreContext) {
    const given = readOneNetwork(source, options.calculus, context);
    const timed = { ...context, budget: startBudget(options, context) };
    const [row, created] = storeNetwork(params.name, given, conditions, timed);
    const reply = answerJson({ members: { status: 'closed', ...summaryOf(row) } }, context);
    return jsonReply(reply, { status: created ? 201 : 200, headers: versionHeaders(row) });
  },
});

/**
 * Reads the constraints to add, in the calculus of the stored network. The reader takes that calculus as if it were
 * the request's option, and would blame the option where the body names another. So that message is replaced.
 */
function readAddition(source: Source, option: string | undefined, calculus: string, context: StoreContext): Network {
  const differs = `the stored network is in ${calculus}. Leave the calculus out, or use /v1/projection first.`;
  if (option !== undefined && context.catalog.get(option).id !== calculus)
    throw optionProblem('calculus', `differs: ${differs}`);
  try {
    return readOneNetwork(source, calculus, context);
  } catch (error) {
    const place = error instanceof Problem && error.code === 'invalid-input' ? error.errors?.[0] : undefined;
    const isAboutCalculus = place && 'pointer' in place && place.pointer === '/calculus';
    throw isAboutCalculus ? problemAt({ pointer: '/calculus' }, differs) : error;
  }
}

const addConstraints = defineOperation({
  ...WRITE,
  name: 'addConstraints',
  lane: 'change',
  method: 'POST',
  path: '/v1/networks/:name/constraints',
  summary: 'Add observations, all or none',
  description: `${CONTRADICTION_HELP} That, a time-out and \`dryRun\` store nothing. The same constraint sent again under its \`id\` is no error.`,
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
    const { version, ids, changed } = addToNetwork({ ...options, name, conditions, read }, timed);
    const members = { status: 'closed', version, ids, changed: streamedNetwork(changed).constraints } as const;
    return jsonReply(answerJson({ members }, context), { headers: versionHeaders({ version }) });
  },
});

const retractConstraint = defineOperation({
  ...WRITE,
  name: 'retractConstraint',
  lane: 'change',
  method: 'DELETE',
  path: '/v1/networks/:name/constraints/:id',
  params: { ...about.params, id: ["The constraint's id.", 'obs-1'] },
  summary: 'Retract one observation',
  options: {},
  replies: { 204: null },
  run({ params, conditions }, { database }: StoreContext) {
    const row = retract(database(), params.name, params.id, conditions);
    return noContent(versionHeaders(row));
  },
});

const listNetworks = defineOperation({
  name: 'listNetworks',
  lane: 'quick',
  method: 'GET',
  path: '/v1/networks',
  tag: about.tag,
  execution: 'pool',
  summary: 'List the stored networks',
  options: {},
  formats: ['json'],
  replies: { 200: object({ networks: array(summarySchema) }, { networks: [example] }) },
  run: (_call, { database }: StoreContext) => jsonReply({ networks: networks.all(database()).map(summaryOf) }),
});

const deleteNetwork = deleteOperation({ ...about, name: 'deleteNetwork' }, networks, evictClosure);

export const NETWORK_OPERATIONS = [
  putNetwork,
  listNetworks,
  deleteNetwork,
  addConstraints,
  retractConstraint,
  ...NETWORK_QUERIES,
] as const;
