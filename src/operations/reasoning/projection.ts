import { Homomorphism } from '../../algebra/homomorphism.ts';
import { Problem } from '../../base/problem.ts';
import { asGeometric } from '../../calculi/catalog.ts';
import { commonRefinement } from '../../calculi/refinement.ts';
import { projectNetwork } from '../../solver/projection.ts';
import { recordVerdict } from '../operation.ts';
import { nodeListOption, textOption } from '../option.ts';
import { boolean, closureStatus, EXAMPLE_NETWORK, networkMembers, object, warnings } from '../schemas.ts';
import { nodeIndexes } from './node-names.ts';
import { defineReasoning } from './reasoning.ts';

export const projection = defineReasoning({
  name: 'projection',
  summary: 'Carry a network into another calculus, or keep some of its nodes',
  description: 'No solution is lost. `status` is there whenever the network had to be closed.',
  options: {
    to: textOption('The calculus to project into.'),
    nodes: nodeListOption('Close the network first, then keep these nodes. Repeat it for each.'),
  },
  reply: object(
    {
      'status?': closureStatus,
      ...networkMembers,
      lossless: boolean('No node was dropped, and projecting back gives the same sets.'),
      'warnings?': warnings,
    },
    { ...EXAMPLE_NETWORK, calculus: 'dra-f', lossless: true },
  ),
  answer(given, { to, nodes }, context) {
    if (to === undefined && nodes === undefined) {
      throw new Problem('invalid-input', 'A projection needs the option to (a calculus), nodes, or both.');
    }
    const source = given.calculus;
    const target = to === undefined ? source : context.catalog.get(to);
    // Keeping some nodes needs no geometry.
    const [toSource, toTarget] =
      target === source
        ? [0, 1].map(() => new Homomorphism(Int16Array.from(source.names.keys())))
        : commonRefinement(asGeometric(source), asGeometric(target));
    const translation = { target, toSource, toTarget, alternatives: ['dra-f', 'dra-fp'] };
    const kept = nodes && nodeIndexes(given, 'nodes', nodes);
    const { network, lossless, status } = projectNetwork(given, translation, kept, context);
    recordVerdict(context, status ?? 'projected', context.budget.elapsedMs());
    return { members: { status, lossless }, network };
  },
});
