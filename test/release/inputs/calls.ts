// The runs of the command and the calls of the library whose answers are recorded.
import { ask, CHAIN, GRID_STREETS, LOOSE, OSM, POSES, REFUTED, SEGMENTS, STREETS } from './samples.ts';
import { ESTIMATES, VILLAGE } from './searches.ts';

const run = (line, input = undefined, more = {}) => ({ args: line.split(' '), input, ...more });
const TEXT = { syntax: 'text' };

/** Each is a process, so there are few. They have every exit code, and the spellings of flags that the help leaves out. */
export const RUNS = [
  ask(run('qualify --pairs connected --idProperty ref --timeoutMs 20000 --format csv', STREETS, TEXT)),
  ask(run('qualify - --angleTolerance 0.4 --input json', POSES)),
  ask(run('qualify --where highway --where highway!=footway --names index --frame ned --pairs consecutive', OSM)),
  ask(run('closure --maxRelations 1 --nodes a --nodes c', CHAIN)),
  ask(run('closure examples/streets.json --max-relations 0 --pretty', undefined, TEXT), 'text'),
  ask(run('scenarios --countOnly', LOOSE)),
  ask(run('projection --calculus dra-fp --to dra-opp --format sparq', '((a errs b))', TEXT)),
  ask(run('explanation --from a --to c', CHAIN), 'steps'),
  ask(run('consistency --seed 2', REFUTED), 'constraints'),
  ask(run('consistency --timeout-ms 0 examples/streets.json', undefined, TEXT), 'text'),
  ask(run('closure', CHAIN, { env: { DIPOLAR_MAX_NODES: '2' } })),
  ask(run('closure --no-such-flag')),
  ask(run('converse errs', undefined, { unwritable: true })),
  ask(run('locations --map examples/town.csv --map-simplify 1 --limit 1 examples/drive.csv'), ...ESTIMATES),
  ask(run('compose dra-f errs ells,rele')),
  ask(run('converse --calculus opra-star-1 -_1_3')),
  ask(run('expression compose(errs,efbs)')),
  ask(run('table allen --format gqr --part conv', undefined, TEXT)),
  ask(run('properties allen')),
  ask(run('examples errs efbs rrrb'), 'dipoles'),
  ask(run('calculi')),
  ask(run('help backup', undefined, TEXT), 'text'),
];

const call = (name, ...args) => ({ name, args });

export const CALLS = [
  ask(call('qualify', SEGMENTS, { pairs: 'connected' })),
  ask(call('qualify', OSM, { where: ['highway=residential'], names: 'index' })),
  ask(call('qualify', GRID_STREETS, { pairs: 'within', distance: 20, unit: 'metre' })),
  ask(call('closure', CHAIN, { nodes: ['a', 'c'] })),
  ask(call('scenarios', LOOSE, { countOnly: true })),
  ask(call('eachScenario', LOOSE)),
  ask(call('projection', CHAIN, { to: 'dra-opp' })),
  ask(call('explanation', CHAIN, { from: 'a', to: 'c' }), 'steps'),
  ask(call('consistency', CHAIN), 'dipoles'),
  ask(call('readNetworks', '1 #first\n0 1 ( < )\n.\n1 #second\n0 1 ( m o )\n.\n', { calculus: 'allen' })),
  ask(call('readMap', VILLAGE, { simplify: 5 })),
  ask(call('readMap', VILLAGE, {}, { maxNodes: 2 })),
  ask(call('calculi')),
  ask(call('calculus', 'allen')),
  ask(call('compose', 'dra-f', ['errs'], 'ells,rele')),
  ask(call('converse', 'dra-fp', 'rr..')),
  ask(call('table', 'allen')),
  ask(call('properties', 'allen')),
  ask(call('examples', 'dra-fp', 'errs'), 'dipoles'),
  ask(call('examples', 'dra-fp', 'errs', 'efbs', 'rrrb'), 'dipoles'),
  ask(call('expression', 'allen', 'complement(b)')),
  ask(call('closure', CHAIN, {}, { maxNodes: 2 })),
  ask(call('converse', 'allen', 'nope')),
];

/** Values of the settings that are no numbers. They are only read: nothing listens or connects with them. */
export const SETTING_VALUES = {
  DIPOLAR_HOST: ['localhost', '::1', '127.0.0.1'],
  DIPOLAR_LOG_LEVEL: ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'],
  DIPOLAR_API_KEYS: ['one', 'a!~"=, b/+'],
  DIPOLAR_CORS_ORIGINS: ['*', 'https://example.org, http://localhost:8080'],
  DIPOLAR_TRUSTED_PROXIES: ['127.0.0.1', '127.0.0.0/8, ::1, FD00::/8'],
  DIPOLAR_REDIS_URL: ['redis://localhost:0', 'rediss://user:word@localhost:0/2'],
};
