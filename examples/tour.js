// The paper's agent walks through its streets and reports what it sees, one observation at a time. Once it errs.
// Run: node examples/tour.js [address of the service]
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { call, spell } from './client.js';

/** @type {{ calculus: string, constraints: import('./client.js').Constraint[] }} */
const streets = JSON.parse(readFileSync(new URL('streets.json', import.meta.url), 'utf8'));
const memory = `/v1/networks/tour-${randomUUID()}`;

/** @param {import('./client.js').Constraint} observation @returns {Promise<void>} */
async function report(observation) {
  const reply = await call('POST', `${memory}/constraints`, { constraints: [observation] }, 'contradiction');
  const seen = `${observation.id}: ${spell(observation)}`.padEnd(24);
  if (!reply.conflict) {
    console.log(`${seen} pairs narrowed: ${reply.changed.length}`);
    return;
  }
  console.log(`${seen} refused. These cannot all hold:`);
  for (const clashing of reply.conflict.constraints) console.log(`    ${clashing.id}: ${spell(clashing)}`);
  for (const { from, via, to, left, right, result } of reply.conflict.steps) {
    const given = `${spell({ from, to: via, relations: left })} and ${spell({ from: via, to, relations: right })}`;
    console.log(`    ${given} leave ${result.join('|') || 'nothing'} between ${from} and ${to}`);
  }
}

await call('PUT', memory, { calculus: streets.calculus, constraints: [] });
try {
  for (const [index, observation] of streets.constraints.entries()) {
    // Coming along s3, the agent first takes the left turn into s8 for a right turn.
    if (observation.from === 's3' && observation.to === 's8') {
      await report({ ...observation, relations: ['errs'], id: 'mistake' });
    }
    await report({ ...observation, id: `obs-${index + 1}` });
  }
  const { stats } = await call('GET', `${memory}/closure?maxRelations=0`);
  const { count } = await call('GET', `${memory}/scenarios?countOnly=true`);
  const { relations } = await call('GET', `${memory}/relations/s7/s12`);
  console.log(`\nThe survey knows ${stats.pairs} pairs, ${stats.decided} of them exactly, and has ${count} scenarios.`);
  console.log(`Never seen together, yet known: ${spell({ from: 's7', to: 's12', relations })}`);
} finally {
  await call('DELETE', memory);
}
