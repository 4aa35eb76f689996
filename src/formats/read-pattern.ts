// Reads a body that may hold a network or geometry. JSON, CSV and SparQ can hold either, and a reply of /v1/qualify
// holds both. Whatever can be read as a network is one.
import { Problem } from '../base/problem.ts';
import { Warnings } from '../base/warnings.ts';
import { isGeometryForNetwork } from './body.ts';
import { detectFormat } from './detect.ts';
import type { SceneOptions } from './draft/options.ts';
import type { NamedNetwork } from './format.ts';
import { Input } from './input.ts';
import { readNetworks } from './read-networks.ts';
import { readScene } from './read-scene.ts';
import type { ReadContext, Source } from './source.ts';

export type ReadScene = ReturnType<typeof readScene>;

/** Gives what `read` returns, or the problem that it throws. The warnings of a failed attempt are dropped. */
function attempt<T>(read: (context: ReadContext) => T, context: ReadContext): T | Problem {
  const warnings = new Warnings();
  try {
    const result = read({ ...context, warnings });
    context.warnings.addListed(warnings.list());
    return result;
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}

/**
 * The readers of networks give up on some geometry before they recognise it, such as a table without a header or JSON
 * with a bare NaN. But JSON with constraints is a network even if it is faulty, and its dipoles must not stand in for it.
 */
function mayStillBeGeometry(source: Source, context: ReadContext): boolean {
  if ('value' in source) return false;
  const input = new Input(source, context);
  return (source.format ?? detectFormat(input)) !== 'json' || !input.text.includes('"constraints"');
}

export function readNetworksOrScene(
  source: Source,
  options: SceneOptions,
  context: ReadContext,
): NamedNetwork[] | ReadScene {
  const networks = attempt((trial) => readNetworks(source, options, trial), context);
  if (!(networks instanceof Problem)) return networks;
  if (isGeometryForNetwork(networks) || options.columns !== undefined) return readScene(source, options, context);
  if (!mayStillBeGeometry(source, context)) throw networks;
  const scene = attempt((trial) => readScene(source, options, trial), context);
  if (scene instanceof Problem) throw networks;
  return scene;
}
