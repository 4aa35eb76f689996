import { constraintsOf, type Network } from '../../algebra/network.ts';
import { asDipoleCalculus } from '../../calculi/dipole-calculus.ts';
import { dipolesJson } from '../../formats/json/write.ts';
import { decideConsistency } from '../../realization/consistency.ts';
import { NETWORK_AND_DRAWING_FORMATS } from '../answer.ts';
import type { Context } from '../operation.ts';
import { integerOption } from '../option.ts';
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
  warnings,
} from '../schemas.ts';
import { noteVerdict, type Reasoning } from './reasoning.ts';

const options = { seed: integerOption('Another seed tries other drawings.', 0) };

/** The log gets the part with numbers for names, which is enough to repeat the fault and holds none of a user's text. */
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

export const consistency: Reasoning<typeof options> = {
  name: 'consistency',
  summary: 'Draw a network, or prove that it cannot be drawn',
  description:
    '`consistent` comes only with coordinates that were checked exactly, and `inconsistent` only from a proof.',
  options,
  formats: NETWORK_AND_DRAWING_FORMATS,
  reply: object(
    {
      status: oneOf('consistent', 'inconsistent', 'unknown'),
      stats: object({ solveMs }),
      ...networkMembers,
      'dipoles?': array(ref('Dipole'), 'In integers, one for each node.'),
      'provedBy?': oneOf('closure', 'search', 'geometry'),
      'checked?': boolean(
        'With a proof by geometry: true if a second check confirmed it, false if that ran out of time.',
      ),
      'warnings?': warnings,
    },
    { status: 'consistent', stats: { solveMs: 2 }, ...EXAMPLE_NETWORK, dipoles: EXAMPLE_DIPOLES },
  ),
  answer(network, { seed = 0 }, context) {
    const decision = decideConsistency(network, { seed }, context);
    const stats = { solveMs: noteVerdict(context, decision.status, context.budget.elapsedMs()) };
    const drawing = { crs: 'planar', calculus: asDipoleCalculus(network.calculus) } as const;
    if (decision.status === 'unknown' && decision.disputed) reportDispute(decision.disputed, context);
    if (decision.status !== 'consistent') {
      const verdict = decision.status === 'unknown' ? { status: decision.status } : decision;
      // A verdict is never an error, so a format that holds only the drawing gets an empty one.
      return { members: { ...verdict, stats }, network, drawing: { ...drawing, dipoles: [], title: decision.status } };
    }
    const { status, dipoles } = decision;
    return { members: { status, stats, dipoles: dipolesJson(dipoles) }, network, drawing: { ...drawing, dipoles } };
  },
};
