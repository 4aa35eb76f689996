import { dipolesJson } from '../formats/write-json.ts';
import { decideConsistency } from '../solver/consistency.ts';
import { NETWORK_FORMATS } from './answer.ts';
import { integerOption } from './option.ts';
import { noteVerdict, type Reasoning } from './reasoning.ts';
import {
  array,
  EXAMPLE_DIPOLES,
  EXAMPLE_NETWORK,
  networkMembers,
  object,
  oneOf,
  ref,
  solveMs,
  warnings,
} from './schemas.ts';

const options = { seed: integerOption('Another seed tries other drawings.', 0) };

export const consistency: Reasoning<typeof options> = {
  name: 'consistency',
  summary: 'Draw a network, or prove that it cannot be drawn',
  description:
    '`consistent` comes only with coordinates that were checked exactly, and `inconsistent` only from a proof.',
  options,
  formats: [...NETWORK_FORMATS, 'geojson', 'svg'],
  reply: object(
    {
      status: oneOf('consistent', 'inconsistent', 'unknown'),
      stats: object({ solveMs }),
      ...networkMembers,
      'dipoles?': array(ref('Dipole'), 'In integers, one for each node.'),
      'provedBy?': oneOf('closure', 'search', 'geometry'),
      'warnings?': warnings,
    },
    { status: 'consistent', stats: { solveMs: 2 }, ...EXAMPLE_NETWORK, dipoles: EXAMPLE_DIPOLES },
  ),
  answer(network, { seed = 0 }, context) {
    const decision = decideConsistency(network, { seed }, context);
    const stats = { solveMs: noteVerdict(context, decision.status, context.budget.elapsedMs()) };
    const drawing = { crs: 'planar', calculus: network.calculus } as const;
    if (decision.status !== 'consistent') {
      // A verdict is never an error, so a format that holds only the drawing gets an empty one.
      return { members: { ...decision, stats }, network, drawing: { ...drawing, dipoles: [], title: decision.status } };
    }
    const { status, dipoles } = decision;
    return { members: { status, stats, dipoles: dipolesJson(dipoles) }, network, drawing: { ...drawing, dipoles } };
  },
};
