// The steps that change a scene before it is qualified or stored as a map: first snapping, then simplifying.
import { checkNonNegative, type GeometryContext } from './checks.ts';
import type { Metric } from './metric.ts';
import type { Scene } from './scene.ts';
import { applySimplify, checkSimplify } from './simplify/simplify.ts';
import { suggestSnap } from './snap/hint.ts';
import { applySnap } from './snap/snap.ts';
import { chooseMetric, type Unit } from './units.ts';

export interface PrepareOptions {
  snap?: number;
  simplify?: number;
  unit?: Unit;
}

/** The options must have been checked. */
export function snapAndSimplify(
  scene: Scene,
  { snap, simplify }: PrepareOptions,
  metric: Metric,
  context: GeometryContext,
): Scene {
  const snapped = snap ? applySnap(scene, snap, metric, context) : scene;
  return simplify === undefined ? snapped : applySimplify(snapped, simplify, metric, context);
}

/** Checks the options and applies them, for a scene that is not qualified next, such as a map. */
export function prepareScene(scene: Scene, options: PrepareOptions, context: GeometryContext): Scene {
  checkNonNegative('snap', options.snap);
  checkSimplify(scene, options.simplify);
  const distancesGiven = (['snap', 'simplify'] as const).filter((option) => options[option]);
  const metric = chooseMetric(scene, options.unit, distancesGiven, context);
  if (options.snap === undefined) suggestSnap(scene, metric, context.warnings);
  return snapAndSimplify(scene, options, metric, context);
}
