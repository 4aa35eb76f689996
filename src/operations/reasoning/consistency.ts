import { constraintsOf, type Network } from '../../algebra/network.ts';
import { asGeometric } from '../../calculi/catalog.ts';
import { decideConsistency } from '../../realization/consistency.ts';
import { NETWORK_AND_DRAWING_FORMATS } from '../answer.ts';
import { type Context, recordVerdict } from '../operation.ts';
import { integerOption } from '../option.ts';
import { streamedDipoles } from '../reply.ts';
import {
  array,
  boolean,
  EXAMPLE_DIPOLES,
  EXAMPLE_NETWORK,
  networkMembers,
  object,
  oneOf,
  ref,
  solveMs,
  unionByStatus,
  warnings,
} from '../schemas.ts';
import { defineReasoning } from './reasoning.ts';

/**
 * Reports a part of the network whose refutation failed its second check. The log gets that part with numbers in
 * place of its nodes' names, which is enough to repeat the fault and holds none of a user's text.
 */
function reportDispute(part: Network, { logError, warnings }: Context): void {
  const { calculus } = part;
  const constraints = [...constraintsOf(part)].map(({ from, to, set }) => ({
    from,
    to,
    relations: calculus.namesOf(set),
  }));
  logError?.('a refutation failed its second check', { calculus: calculus.id, constraints });
  warnings.add(
    'disputed-refutation',
    'A refutation by geometry failed its second check, so the verdict is unknown. This is a fault in Dipolar: please report the network.',
  );
}

export const consistency = defineReasoning({
  name: 'consistency',
  summary: 'Draw a network, or prove that it cannot be drawn',
  description:
    '`consistent` comes only with coordinates that were checked exactly, and `inconsistent` only from a proof.',
  options: { seed: integerOption('Another seed tries other drawings.', 0) },
  formats: NETWORK_AND_DRAWING_FORMATS,
  reply: unionByStatus(
    { stats: object({ solveMs }), ...networkMembers, 'warnings?': warnings },
    {
      consistent: { dipoles: array(ref('Dipole'), 'In integers, one for each node.') },
      inconsistent: {
        provedBy: oneOf('closure', 'search', 'geometry'),
        'checked?': boolean(
          'With a proof by geometry: true if a second check confirmed it, false if that ran out of time.',
        ),
      },
      unknown: {},
    },
    { status: 'consistent', stats: { solveMs: 2 }, ...EXAMPLE_NETWORK, dipoles: EXAMPLE_DIPOLES },
  ),
  answer(network, { seed = 0 }, context) {
    const decision = decideConsistency(network, { seed }, context);
    const stats = { solveMs: recordVerdict(context, decision.status, context.budget.elapsedMs()) };
    const plane = { crs: 'planar', calculus: asGeometric(network.calculus) } as const;
    if (decision.status === 'consistent') {
      const { status, dipoles } = decision;
      return { members: { status, stats, dipoles: streamedDipoles(dipoles) }, network, drawing: { ...plane, dipoles } };
    }
    // A verdict is never an error, so a format that holds only the drawing gets an empty one.
    const drawing = { ...plane, dipoles: [], title: decision.status };
    if (decision.status === 'inconsistent') return { members: { ...decision, stats }, network, drawing };
    if (decision.needsIrrationalAngles) {
      const found = 'Every solution has an angle of exactly 60° or 120°, which no coordinates in integers can give';
      context.warnings.add('irrational-angles', `${found}. Allow the sectors beside those rays too.`);
    }
    if (decision.disputed) reportDispute(decision.disputed, context);
    return { members: { status: decision.status, stats }, network, drawing };
  },
});
