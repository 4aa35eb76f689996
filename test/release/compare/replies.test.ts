import { expect, it } from 'vitest';
import { FIRST_RELEASE } from '../records.ts';
import { replyBreaks } from './replies.ts';

const set = Object.assign;
const reply = (path) => FIRST_RELEASE.json('replies.json').find(({ request }) => request.path === path);
const [CLOSURE, SCENARIOS, DRAWING] = ['closure', 'scenarios?limit=all', 'consistency?seed=3'].map((it) =>
  reply(`/v1/${it}`),
);
const JOB = FIRST_RELEASE.json('database.json').reads.find(({ request }) => request.path.endsWith('/result'));

function breaksAfter(exchange, edit) {
  const answer = structuredClone(exchange.answer);
  edit(answer);
  return replyBreaks(exchange, answer);
}

it.each([
  ['a member', CLOSURE, ({ json }) => set(json.constraints[0], { fresh: 1 })],
  ['a warning', reply('/v1/qualify'), ({ json }) => json.warnings.unshift({ code: 'fresh', message: 'New.' })],
  ['a warning in the header', reply('/v1/qualify?input=wkt&format=csv'), ({ warnings }) => warnings.unshift('fresh')],
  ['a calculus', reply('/v1/calculi'), ({ json }) => json.calculi.unshift({ id: 'fresh' })],
  ['an alias', reply('/v1/calculi'), ({ json }) => json.calculi[0].aliases.unshift('fresh')],
])('passes %s, and reports its loss', (_name, exchange, edit) => {
  const answer = structuredClone(exchange.answer);
  edit(answer);
  expect(replyBreaks(exchange, answer)).toEqual([]);
  expect(replyBreaks({ ...exchange, answer }, exchange.answer)).toHaveLength(1);
});

it.each([
  ['time', CLOSURE, ({ json }) => json.stats.solveMs++],
  ['order of scenarios', SCENARIOS, ({ json }) => json.scenarios.reverse()],
  ['drawing', DRAWING, ({ json }) => set(json.dipoles[0], { start: ['1/3', 9] })],
  ['wording of a problem', reply('/v1/jobs/none'), ({ json }) => set(json, { detail: 'Reworded.' })],
])('passes another %s', (_name, exchange, edit) => {
  expect(breaksAfter(exchange, edit)).toEqual([]);
});

it.each([
  ['answer.status was 200', CLOSURE, (answer) => set(answer, { status: 201 })],
  ['json.status was "closed"', CLOSURE, ({ json }) => set(json, { status: 'unknown' })],
  ['relations had 1 items and has 2', CLOSURE, ({ json }) => json.constraints[0].relations.push('ells')],
  ['nodes[0] was "a"', CLOSURE, ({ json }) => json.nodes.reverse()],
  ['solveMs was', CLOSURE, ({ json }) => delete json.stats.solveMs],
  ['scenarios has lost', SCENARIOS, ({ json }) => json.scenarios.fill(json.scenarios[0])],
  ['dipoles[1].end was', DRAWING, ({ json }) => delete json.dipoles[1].end],
  ['dipoles is empty', DRAWING, ({ json }) => set(json, { dipoles: [] })],
  ['answer.text was', reply('/v1/closure?format=csv'), (answer) => set(answer, { text: answer.text.slice(1) })],
  ['solveMs was', JOB, ({ json }) => json.stats.solveMs++],
])('reports: %s', (expected, exchange, edit) => {
  expect(breaksAfter(exchange, edit).join('\n')).toContain(expected);
});
