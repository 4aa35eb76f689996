// An agent walks through twelve streets, and adds what it sees to a stored network, one observation at a time. The
// service derives what follows from each. One observation is a mistake, which the service refuses and explains.
// Run: node examples/tour.js [address of the service]
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { call, formatConstraint } from './client.js';

/** @type {{ calculus: string, constraints: import('./client.js').Constraint[] }} */
const streets = JSON.parse(readFileSync(new URL('streets.json', import.meta.url), 'utf8'));
const networkPath = `/v1/networks/tour-${randomUUID()}`;

/**
 * Prints how many pairs the observation narrows. If it contradicts the earlier ones, prints the conflict instead.
 * @param {import('./client.js').Constraint} observation
 * @returns {Promise<void>}
 */
async function addObservation(observation) {
  const reply = await call('POST', `${networkPath}/constraints`, { constraints: [observation] }, 'contradiction');
  const label = `${observation.id}: ${formatConstraint(observation)}`.padEnd(24);
  if (!reply.conflict) {
    console.log(`${label} pairs narrowed: ${reply.changed.length}`);
    return;
  }
  console.log(`${label} refused. These cannot all hold:`);
  for (const constraint of reply.conflict.constraints)
    console.log(`    ${constraint.id}: ${formatConstraint(constraint)}`);
  for (const { from, via, to, left, right, result } of reply.conflict.steps) {
    const first = formatConstraint({ from, to: via, relations: left });
    const second = formatConstraint({ from: via, to, relations: right });
    console.log(`    ${first} and ${second} leave ${result.join('|') || 'nothing'} between ${from} and ${to}`);
  }
}

await call('PUT', networkPath, { calculus: streets.calculus, constraints: [] });
try {
  for (const [index, observation] of streets.constraints.entries()) {
    // Coming along s3, the agent first takes the left turn into s8 for a right turn.
    if (observation.from === 's3' && observation.to === 's8') {
      await addObservation({ ...observation, relations: ['errs'], id: 'mistake' });
    }
    await addObservation({ ...observation, id: `obs-${index + 1}` });
  }
  // With maxRelations=0 the reply lists no constraints, but still has the totals.
  const { stats } = await call('GET', `${networkPath}/closure?maxRelations=0`);
  const { count } = await call('GET', `${networkPath}/scenarios?countOnly=true`);
  const { relations } = await call('GET', `${networkPath}/relations/s7/s12`);
  console.log(`\nThe survey knows ${stats.pairs} pairs, ${stats.decided} of them exactly, and has ${count} scenarios.`);
  console.log(`Never seen together, yet known: ${formatConstraint({ from: 's7', to: 's12', relations })}`);
} finally {
  await call('DELETE', networkPath);
}
