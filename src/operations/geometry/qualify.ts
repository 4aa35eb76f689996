import { asGeometric } from '../../calculi/catalog.ts';
import { readScene } from '../../formats/read-scene.ts';
import { PAIR_MODES } from '../../geometry/pairs.ts';
import { defaultCalculusId, qualify as qualifyScene } from '../../geometry/qualify.ts';
import { NETWORK_AND_DRAWING_FORMATS, writeAnswer } from '../answer.ts';
import { defineOperation, recordVerdict, startBudget, timeoutMs } from '../operation.ts';
import { choiceOption, measureOption, textOption } from '../option.ts';
import { streamedDipoles } from '../reply.ts';
import { array, crs, EXAMPLE_CLOSED, EXAMPLE_DIPOLES, networkMembers, object, ref, srs, warnings } from '../schemas.ts';
import { LENGTH_UNIT, sceneOptions, simplify } from './scene-options.ts';

export const qualify = defineOperation({
  name: 'qualify',
  method: 'POST',
  path: '/v1/qualify',
  tag: 'Geometry',
  execution: 'solver',
  summary: 'Turn geometry into a network',
  description:
    'Coordinates are decimals, and the predicates are exact. The reply can be posted to any reasoning route.',
  options: {
    calculus: textOption('The default is dra-fp; dra-opp for poses; allen for intervals.'),
    pairs: choiceOption(
      'Which pairs to relate. connected: they share an end point. local: connected, or one segment is connected to both. intersecting: they share any point. within: closer than `distance`. consecutive: each with the next on its line or track. The default is all.',
      PAIR_MODES,
    ),
    distance: measureOption(`With pairs=within. ${LENGTH_UNIT}`),
    tolerance: measureOption(
      `Every point may be off by this much: keep all relations that could then hold. ${LENGTH_UNIT}`,
    ),
    angleTolerance: measureOption("The same for a pose's heading, in radians."),
    ...sceneOptions,
    simplify,
    timeoutMs,
  },
  body: { reads: 'geometry', schema: ref('GeometryInput') },
  formats: NETWORK_AND_DRAWING_FORMATS,
  replies: {
    200: object(
      { ...networkMembers, dipoles: array(ref('Dipole')), crs, 'srs?': srs, warnings },
      { ...EXAMPLE_CLOSED, dipoles: EXAMPLE_DIPOLES, crs: 'planar', warnings: [] },
    ),
  },
  run({ source, options, format }, context) {
    const { scene, calculus: named } = readScene(source, options, context);
    const calculus = asGeometric(named ?? context.catalog.get(defaultCalculusId(scene.kind)));
    const budget = startBudget(options, context);
    const { network, dipoles } = qualifyScene(scene, calculus, options, { ...context, budget });
    recordVerdict(context, 'qualified', budget.elapsedMs());
    const system = { crs: scene.crs, srs: scene.srs };
    // This reply has `warnings` even where there are none. Any that there are replace the empty list.
    const members = { dipoles: streamedDipoles(dipoles), ...system, warnings: [] };
    return writeAnswer({ members, network, drawing: { dipoles, ...system, calculus } }, format, context);
  },
});
