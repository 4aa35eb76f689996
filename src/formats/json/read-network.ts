// Reads a network in our own JSON form: {calculus, nodes, constraints}.
import type { Network } from '../../algebra/network.ts';
import type { RelationSet } from '../../algebra/relation-set.ts';
import { problemAt, quote } from '../../base/problem.ts';
import { agreedCalculus, geometryForNetwork, missingCalculus, REPLY_MEMBERS } from '../body.ts';
import { isGeoJson } from '../geojson/read.ts';
import { checkConstraintCount, checkNodeCount, NetworkDraft } from '../network-draft.ts';
import { isOverpassJson } from '../osm/overpass.ts';
import { isRosJson } from '../ros/json.ts';
import type { ReadContext } from '../source.ts';
import { GEOMETRY_MEMBERS } from './read-scene.ts';
import { arrayAt, checkMembers, eachAt, nameAt, objectAt, stringAt } from './values.ts';

const NETWORK_MEMBERS = ['calculus', 'nodes', 'constraints'];
const CONSTRAINT_MEMBERS = ['from', 'to', 'relations', 'id'];

function readNodes(nodes: unknown[], draft: NetworkDraft): void {
  eachAt(nodes, '/nodes', (node, index) => {
    const name = nameAt(node, '');
    const first = draft.node(name);
    if (first !== index) throw problemAt({ pointer: '' }, `${quote(name)} is /nodes/${first} too. List a node once.`);
  });
}

function readRelations(value: unknown, draft: NetworkDraft): RelationSet {
  let set = 0n;
  eachAt(arrayAt(value, '/relations', 'an array of relations, such as ["errs"]'), '/relations', (name, index) => {
    const relations = draft.relation(stringAt(name, '', 'the name of a relation'));
    // Most constraints have one relation, and `|` would allocate a new bigint for each of them.
    set = index === 0 ? relations : set | relations;
  });
  return set;
}

function readConstraints(constraints: unknown[], nodesListed: boolean, draft: NetworkDraft): void {
  const nodeAt = (value: unknown, pointer: string): number => {
    const name = nameAt(value, pointer);
    const node = nodesListed ? draft.find(name) : draft.node(name);
    if (node !== undefined) return node;
    throw problemAt({ pointer }, `${quote(name)} is not in "nodes". Add it there, or leave "nodes" out.`);
  };
  eachAt(constraints, '/constraints', (item) => {
    const constraint = objectAt(item, '', 'a constraint: {from, to, relations}');
    checkMembers(constraint, '', CONSTRAINT_MEMBERS);
    const from = nodeAt(constraint.from, '/from');
    const to = nodeAt(constraint.to, '/to');
    const id = constraint.id === undefined ? undefined : nameAt(constraint.id, '/id');
    draft.add(from, to, readRelations(constraint.relations, draft), id);
  });
}

/** `option` is the calculus that the request's option names. */
export function readJsonNetwork(value: unknown, option: string | undefined, context: ReadContext): Network {
  const { catalog, limits } = context;
  if (isGeoJson(value) || isOverpassJson(value) || isRosJson(value)) throw geometryForNetwork();
  const body = objectAt(value, '', 'a network: {calculus, constraints}');
  if (body.constraints === undefined) {
    if (GEOMETRY_MEMBERS.some((form) => form in body)) throw geometryForNetwork();
    if ('scenarios' in body) {
      throw problemAt({ pointer: '/scenarios' }, 'these are several networks. Send one of them.');
    }
  }
  checkMembers(body, '', NETWORK_MEMBERS, REPLY_MEMBERS);
  const calculus = agreedCalculus(body.calculus, option, catalog);
  if (!calculus) throw missingCalculus(catalog);
  const nodes = body.nodes === undefined ? undefined : arrayAt(body.nodes, '/nodes', 'an array of names');
  const constraints = arrayAt(body.constraints, '/constraints', 'an array of {from, to, relations}');
  checkNodeCount(nodes?.length ?? 0, limits);
  checkConstraintCount(constraints.length, limits);
  const draft = new NetworkDraft(calculus, limits);
  readNodes(nodes ?? [], draft);
  readConstraints(constraints, nodes !== undefined, draft);
  return draft.build();
}
