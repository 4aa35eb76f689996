// Reads geometry as a map, whether it is then stored, or searched at once by the command or the library.
import { readWithLimit } from '../../base/limits.ts';
import { Problem } from '../../base/problem.ts';
import { LIMITS } from '../../base/settings.ts';
import { readScene } from '../../formats/read-scene.ts';
import { prepareScene } from '../../geometry/prepare.ts';
import { warnOfLongSpans } from '../../geometry/qualify.ts';
import type { Scene } from '../../geometry/scene.ts';
import { type Call, type Context, type Signature, startBudget, timeoutMs } from '../operation.ts';
import { type OptionValues, textOption } from '../option.ts';
import { ref } from '../schemas.ts';
import { sceneOptions, simplify } from './scene-options.ts';

export const MAP_READING = {
  options: {
    ...sceneOptions,
    simplify,
    calculus: textOption('Only for reading a SparQ scene: the calculus that it was written for.'),
    timeoutMs,
  },
  body: { reads: 'geometry', schema: ref('GeometryInput') },
  formats: ['json'],
} as const satisfies Signature;

export function readMapScene(
  { source, options }: Call<OptionValues<typeof MAP_READING.options>>,
  context: Context,
): Scene {
  const { scene } = readWithLimit(
    context.limits,
    'maxMapObjects',
    (limits) => readScene(source, options, { ...context, limits }),
    ({ code, message, errors }) =>
      new Problem(code, message.replace(LIMITS.maxNodes.env, LIMITS.maxMapObjects.env), errors),
  );
  warnOfLongSpans(scene, context.warnings);
  return prepareScene(scene, options, { ...context, budget: startBudget(options, context) });
}
