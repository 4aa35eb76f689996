import { expect, it } from 'vitest';
import { FIRST_RELEASE } from '../records.ts';
import { helpBreaks, metricBreaks, migrationBreaks } from './operating.ts';

const set = Object.assign;
const HELP = [helpBreaks, FIRST_RELEASE.json('command.json')];
const METRICS = [metricBreaks, FIRST_RELEASE.json('metrics.json')];
const MIGRATIONS = [migrationBreaks, FIRST_RELEASE.json('database.json').migrations];

function edited(released, edit) {
  const copy = structuredClone(released);
  edit(copy);
  return copy;
}

it.each([
  ['a command', HELP, ({ commands }) => set(commands, { fresh: commands.serve })],
  ['a further argument', HELP, ({ commands }) => commands.closure.arguments.max++],
  ['an argument made optional', HELP, ({ commands }) => commands.backup.arguments.min--],
  ['a flag', HELP, ({ commands }) => set(commands.closure.flags, { '--fresh': { value: 'none' } })],
  ['a short flag', HELP, ({ commands }) => set(commands.closure.flags['--format'], { short: '-f' })],
  ['a choice', HELP, ({ commands }) => commands.qualify.flags['--pairs'].choices.push('fresh')],
  ['a setting', HELP, ({ settings }) => set(settings, { DIPOLAR_FRESH: { default: 'none' } })],
  ['a wider range', HELP, ({ settings }) => settings.DIPOLAR_WORKERS.max++],
  ['a metric', METRICS, (metrics) => set(metrics, { dipolar_fresh: { type: 'gauge', labels: [] } })],
  ['a label', METRICS, (metrics) => metrics.dipolar_verdicts_total.labels.push('fresh')],
  ['a last migration', MIGRATIONS, (list) => list.push({ name: '005-fresh.sql', sha256: '0' })],
])('passes %s, and reports its loss', (_name, [breaks, released], edit) => {
  expect(breaks(released, edited(released, edit))).toEqual([]);
  expect(breaks(edited(released, edit), released)).toHaveLength(1);
});

it.each([
  ['dipolar --version short was "-V"', HELP, ({ flags }) => set(flags['--version'], { short: '-v' })],
  ['--pretty value was "none"', HELP, ({ commands }) => set(commands.table.flags['--pretty'], { value: 'required' })],
  ['--limit default was "10"', HELP, ({ commands }) => set(commands.scenarios.flags['--limit'], { default: '5' })],
  ['--to took any value', HELP, ({ commands }) => set(commands.projection.flags['--to'], { choices: ['allen'] })],
  ['DIPOLAR_PORT default was "3000"', HELP, ({ settings }) => set(settings.DIPOLAR_PORT, { default: '80' })],
  ['dipolar_workers type', METRICS, (metrics) => set(metrics.dipolar_workers, { type: 'counter' })],
  ['migration 2 was', MIGRATIONS, (list) => set(list[1], { sha256: '0' })],
  ['migration 1 was', MIGRATIONS, (list) => list.unshift({ name: '000-first.sql', sha256: '0' })],
])('reports: %s', (expected, [breaks, released], edit) => {
  expect(breaks(released, edited(released, edit)).join('\n')).toContain(expected);
});
