import { constraintsOf } from '../../src/algebra/network.ts';
import { Problem } from '../../src/base/problem.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { Warnings } from '../../src/base/warnings.ts';
import { readNetworks } from '../../src/formats/read-networks.ts';
import { readScene } from '../../src/formats/read-scene.ts';
import { coordinateToJson } from '../../src/geometry/exact/coordinate.ts';
import { catalog } from '../support/catalog.ts';

export const contextWith = (limits = {}) => ({
  catalog,
  limits: { ...DEFAULT_LIMITS, ...limits },
  warnings: new Warnings(),
});

/** Text and bytes are sent as they are, and any other value as JSON text. */
const isContent = (input) => typeof input === 'string' || input instanceof Uint8Array;
const sourceOf = (input, { format, charset }) => ({
  content: isContent(input) ? input : JSON.stringify(input),
  format,
  charset,
});

/** Reads geometry. The result also has `rows`, each a dipole's name and coordinates, and the warnings' codes. */
export function sceneOf(input, options = {}) {
  const context = contextWith(options.limits);
  const { scene, calculus } = readScene(sourceOf(input, options), options, context);
  const rows = scene.dipoles.map(({ id, start, end }) => [id, ...[...start, ...end].map(coordinateToJson)]);
  return { ...scene, rows, calculus: calculus?.id, warnings: context.warnings.list().map(({ code }) => code) };
}

/** Each constraint as [from, relations, to], and its id if it has one. */
export function rowsOf(network) {
  return [...constraintsOf(network)].map(({ from, to, set, id }) => [
    network.nodes[from],
    network.calculus.namesOf(set).join(' '),
    network.nodes[to],
    ...(id === undefined ? [] : [id]),
  ]);
}

export function networksOf(input, options = {}) {
  const context = contextWith(options.limits);
  return readNetworks(sourceOf(input, options), options, context).map(({ name, network }) => ({
    name,
    network,
    nodes: network.nodes,
    rows: rowsOf(network),
    warnings: context.warnings.list().map(({ code }) => code),
  }));
}

/** The code and the message of the Problem that `run` throws, as one line. Any other outcome fails the test. */
export function refusal(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof Problem) return `${error.code} ${error.message}`;
    throw error;
  }
  throw new Error('The input was not refused');
}
