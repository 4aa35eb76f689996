// The routes that read a stored network, or reason about it.

import type { Network } from '../../algebra/network.ts';
import { nearestNames } from '../../base/nearest.ts';
import { Problem, quote } from '../../base/problem.ts';
import { jsonChunks, networkJson } from '../../formats/json/write.ts';
import { readNetwork } from '../../store/network-rows.ts';
import { NETWORK_FORMATS, writeAnswer } from '../answer.ts';
import { operationNamed, REASONINGS } from '../index.ts';
import { type Call, defineOperation, jsonReply, type Operation, startBudget, timeoutMs } from '../operation.ts';
import { type Reasoning, reasonAbout } from '../reasoning/reasoning.ts';
import { EXAMPLE_NETWORK, integer, networkMembers, object, relations, text } from '../schemas.ts';
import { type ClosedNetwork, withClosed } from './closed-network.ts';
import type { StoreContext } from './context.ts';
import { checkReadCondition, versionHeaders } from './versions.ts';

export const about = {
  tag: 'Stored networks',
  params: { name: ["The network's name.", 'tour'] },
} satisfies Partial<Operation>;

export const versionSchema = integer('Also its ETag. It rises with every change.');

const withIds = EXAMPLE_NETWORK.constraints.map((constraint, index) => ({ ...constraint, id: `obs-${index + 1}` }));

const getNetwork = defineOperation({
  ...about,
  name: 'getNetwork',
  method: 'GET',
  path: '/v1/networks/:name',
  lane: 'pool',
  summary: 'Read the observations of a stored network',
  description: 'The constraints as given, oldest first, each with its `id`. The reply can be posted and put again.',
  options: {},
  formats: NETWORK_FORMATS,
  replies: {
    200: object(
      { ...networkMembers, name: text(), version: versionSchema },
      { ...EXAMPLE_NETWORK, constraints: withIds, name: 'tour', version: 1 },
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
  const nearest = nearestNames(name, nodes.slice(0, 10_000)).map(quote).join(', ');
  throw new Problem(
    'not-found',
    `The network has no node ${quote(name)}. ${nearest ? `Nearest: ${nearest}.` : 'It is empty.'}`,
  );
}

const getRelations = defineOperation({
  ...about,
  name: 'getRelations',
  method: 'GET',
  path: '/v1/networks/:name/relations/:from/:to',
  params: { ...about.params, from: ['A node.', 'a'], to: ['Another node.', 'c'] },
  lane: 'pool',
  summary: 'Look up one pair, as closure leaves it',
  options: { timeoutMs },
  formats: ['json'],
  replies: { 200: object({ relations }, { relations: ['rrrb'] }) },
  sendsETag: true,
  run({ params, options }, context: StoreContext) {
    return withClosed(params.name, [], { ...context, budget: startBudget(options, context) }, (closed, row) => {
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

function observationsFor({ params, conditions }: Call<unknown>, context: StoreContext): Network {
  const { row, network } = readNetwork(context.database(), params.name, context.catalog);
  checkReadCondition(conditions, 'network', row);
  return network;
}

/** A reasoning route, with the stored observations in place of a body. */
function onStored(reasoning: Reasoning): Operation<StoreContext> {
  const posted = operationNamed(reasoning.name);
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
      take: (call, context) => jsonChunks(networkJson(observationsFor(call, context))),
    },
  };
}

export const NETWORK_QUERIES: readonly Operation<StoreContext>[] = [
  getNetwork,
  getRelations,
  ...REASONINGS.map(onStored),
];
