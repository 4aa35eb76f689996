// The operations that read a stored network, or reason about it.
import type { Network } from '../../algebra/network.ts';
import { Problem, quote } from '../../base/problem.ts';
import { jsonChunks, networkJson } from '../../formats/json/write.ts';
import { readNetwork } from '../../store/network-rows.ts';
import { NETWORK_FORMATS, writeAnswer } from '../answer.ts';
import { REASONINGS } from '../index.ts';
import { type Call, defineOperation, type Operation, startBudget, timeoutMs } from '../operation.ts';
import { nearestNodes } from '../reasoning/node-names.ts';
import { type ReasoningOperation, reasonAbout } from '../reasoning/reasoning.ts';
import { jsonReply } from '../reply.ts';
import { EXAMPLE_NETWORK, integer, networkMembers, object, relations, text } from '../schemas.ts';
import { type ClosedNetwork, withClosure } from './closed-network.ts';
import type { StoreContext } from './context.ts';
import { checkReadCondition, versionHeaders } from './versions.ts';

/** What the definitions of all operations on one stored network have in common. */
export const about = {
  tag: 'Stored networks',
  params: { name: ["The network's name.", 'tour'] },
} satisfies Partial<Operation>;

export const versionSchema = integer('Also its ETag. It rises with every change.');

const exampleConstraints = EXAMPLE_NETWORK.constraints.map((constraint, index) => ({
  ...constraint,
  id: `obs-${index + 1}`,
}));

const getNetwork = defineOperation({
  ...about,
  name: 'getNetwork',
  lane: 'transfer',
  method: 'GET',
  path: '/v1/networks/:name',
  execution: 'pool',
  summary: 'Read the observations of a stored network',
  description: 'The constraints as given, oldest first, each with its `id`. The reply can be posted and put again.',
  options: {},
  formats: NETWORK_FORMATS,
  replies: {
    200: object(
      { ...networkMembers, name: text(), version: versionSchema },
      { ...EXAMPLE_NETWORK, constraints: exampleConstraints, name: 'tour', version: 1 },
    ),
  },
  sendsETag: true,
  run({ params: { name }, format }, context: StoreContext) {
    const { row, network } = readNetwork(context.database(), name, context.catalog);
    const reply = writeAnswer({ members: { name, version: row.version }, network }, format, context);
    return { ...reply, headers: versionHeaders(row, format) };
  },
});

function nodeNamed({ indexOf, nodes }: ClosedNetwork, name: string): number {
  const node = indexOf.get(name);
  if (node !== undefined) return node;
  const nearest = nearestNodes(name, nodes);
  throw new Problem(
    'not-found',
    `The network has no node ${quote(name)}. ${nearest ? `Nearest: ${nearest}.` : 'It is empty.'}`,
  );
}

const getRelations = defineOperation({
  ...about,
  name: 'getRelations',
  lane: 'quick',
  method: 'GET',
  path: '/v1/networks/:name/relations/:from/:to',
  params: { ...about.params, from: ['A node.', 'a'], to: ['Another node.', 'c'] },
  execution: 'pool',
  summary: 'Look up one pair, as closure leaves it',
  options: { timeoutMs },
  formats: ['json'],
  replies: { 200: object({ relations }, { relations: ['rrrb'] }) },
  sendsETag: true,
  run({ params, options }, context: StoreContext) {
    const timed = { ...context, budget: startBudget(options, context) };
    return withClosure(params.name, [], timed, (closed, row) => {
      const { calculus } = closed.propagator;
      const [from, to] = [nodeNamed(closed, params.from), nodeNamed(closed, params.to)];
      if (from === to && calculus.identity === null) {
        throw new Problem(
          'invalid-input',
          `${calculus.id} has no identity, so it relates no node to itself. Name two nodes.`,
        );
      }
      const names = calculus.namesOf(closed.propagator.relations(from, to));
      return jsonReply({ relations: names }, { headers: versionHeaders(row) });
    });
  },
});

/** Reads the stored network that a call names, if its If-Match allows. */
function observationsFor({ params, conditions }: Call<unknown>, context: StoreContext): Network {
  const { row, network } = readNetwork(context.database(), params.name, context.catalog);
  checkReadCondition(conditions, 'network', row);
  return network;
}

/** The type of what `onStoredNetwork` makes of each operation in a union: a new name, and the same reply. */
type OnStoredNetwork<Posted> = Posted extends ReasoningOperation
  ? Omit<Operation<StoreContext>, 'name' | 'replies'> & {
      name: `stored${Capitalize<Posted['name']>}`;
      replies: Posted['replies'];
    }
  : never;

/** Makes the twin of a reasoning operation that takes the stored observations in place of a body. */
function onStoredNetwork(posted: ReasoningOperation): Operation<StoreContext> {
  const { reasoning } = posted;
  return {
    ...posted,
    ...about,
    name: `stored${reasoning.name[0].toUpperCase()}${reasoning.name.slice(1)}`,
    method: 'GET',
    path: `/v1/networks/:name/${reasoning.name}`,
    description: `As \`POST ${posted.path}\`, on the stored observations.`,
    options: { ...reasoning.options, timeoutMs },
    body: undefined,
    checksVersion: true,
    run: (call, context) => reasonAbout(reasoning, observationsFor(call, context), call, context),
    snapshot: {
      operation: posted,
      take: (call, context) => ({ chunks: jsonChunks(networkJson(observationsFor(call, context))) }),
    },
  };
}

const storedReasonings = REASONINGS.map(onStoredNetwork) as OnStoredNetwork<(typeof REASONINGS)[number]>[];

export const NETWORK_QUERIES = [getNetwork, getRelations, ...storedReasonings] as const;
