// Replays the Dockerfile without Docker: a folder for each stage, and this machine's Node in place of the base images.
// It needs root on Linux, to run the result as the image's user in a mount namespace where only the volume is writable.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CHECKOUT, checkService, copySources, createFolder, run, scratchFolder } from './check-support.js';

/** @typedef {{ root: string, cwd: string, env: Record<string, string>, declared: Record<string, string> }} Stage */

assert.equal(process.getuid?.(), 0, 'Run this as root.');
const folder = scratchFolder();
const context = createFolder(join(folder, 'context'));
copySources(context);

/** A file's lines without blank ones and comments, and with continued ones joined. @param {string} name @returns {string[]} */
function linesOf(name) {
  const text = readFileSync(join(CHECKOUT, name), 'utf8').replaceAll('\\\n', ' ');
  return text.split('\n').filter((line) => line.trim() && !line.startsWith('#'));
}

/** Moves the absolute paths in a text under a stage's folder. @param {Stage} stage @param {string} text @returns {string} */
function underRoot({ root }, text) {
  return text.replace(/(?<=^|[ =])\/(?=\w)/g, `${root}/`);
}

/** @param {Stage} stage @param {string[]} words @param {Map<string, Stage>} stages @returns {void} */
function copy(stage, words, stages) {
  const origin = words[0].startsWith('--from=') ? stages.get(words[0].slice('--from='.length))?.root : context;
  assert.ok(origin, `${words[0]} names no stage`);
  const target = resolve(stage.cwd, underRoot(stage, words[words.length - 1]));
  for (const source of words.slice(origin === context ? 0 : 1, -1).map((path) => join(origin, path))) {
    const to = statSync(source).isDirectory() ? target : join(target, basename(source));
    cpSync(source, to, { recursive: true, verbatimSymlinks: true });
  }
}

/** @returns {Promise<Stage>} The last stage. */
async function build() {
  /** @type {Map<string, Stage>} */
  const stages = new Map();
  for (const line of linesOf('Dockerfile').filter((line) => !line.startsWith('ARG '))) {
    console.log(line.slice(0, 100));
    const [instruction, ...words] = line.split(/ +/);
    if (instruction === 'FROM') {
      const root = createFolder(join(folder, `stage-${stages.size}`));
      stages.set(words[2] ?? root, { root, cwd: root, env: {}, declared: {} });
    }
    const stage = [...stages.values()][stages.size - 1];
    const rest = words.join(' ');
    // A prebuilt addon would hide a build that cannot compile its own.
    const env = { ...process.env, npm_config_build_from_source: 'true', ...stage.env };
    if (instruction === 'WORKDIR') stage.cwd = createFolder(underRoot(stage, rest));
    else if (instruction === 'COPY') copy(stage, words, stages);
    else if (instruction === 'RUN') await run(['sh', '-c', underRoot(stage, rest)], { cwd: stage.cwd, env });
    else if (instruction === 'ENV')
      Object.assign(stage.env, Object.fromEntries(words.map((word) => underRoot(stage, word).split('='))));
    else stage.declared[instruction] = rest;
  }
  return [...stages.values()][stages.size - 1];
}

// Docker leaves these out of the build's context.
const ignored = linesOf('.dockerignore').map((pattern) => `./${pattern}`);
await run(['sh', '-c', `rm -rf ${ignored.join(' ')}`], { cwd: context });
const image = await build();
const { USER, VOLUME, ENTRYPOINT, CMD, HEALTHCHECK } = image.declared;
const [uid, gid] = USER.split(':');
assert.ok(Number(uid) > 0, 'The image runs as root');
assert.ok(!existsSync(join(image.cwd, 'node_modules/typescript')), 'The image holds build tools');

const volume = underRoot(image, VOLUME);
// This shell line makes everything but the volume ($0) read-only, and then runs its arguments as the image's user.
const confine = [
  'mount --bind "$0" "$0"',
  'for path in / /dev/shm "$(findmnt -n -o TARGET -T /tmp | head -n 1)"; do mount -o remount,bind,ro "$path" || exit; done',
  `exec setpriv --reuid ${uid} --regid ${gid} --clear-groups --no-new-privs "$@"`,
].join(' && ');
const inside = ['unshare', '--mount', '--propagation', 'private', 'sh', '-c', confine, volume];
const where = { cwd: image.cwd, env: { PATH: process.env.PATH, ...image.env } };

for (const path of [image.cwd, '/tmp']) {
  await assert.rejects(run([...inside, 'touch', join(path, 'dipolar-probe')], where), /Read-only file system/);
}
/** @param {string} port @returns {Promise<string>} */
function healthCheck(port) {
  const command = JSON.parse(HEALTHCHECK.slice(HEALTHCHECK.indexOf('[')));
  return run([...inside, ...command], { ...where, env: { ...where.env, DIPOLAR_PORT: port } });
}
const entry = [...inside, ...JSON.parse(ENTRYPOINT)];
const port = await checkService([...entry, ...JSON.parse(CMD)], where, async (open) => {
  await healthCheck(open);
  await run([...entry, 'backup', join(volume, 'backup.db')], where);
});
await assert.rejects(healthCheck(port), { code: 1 });
for (const name of ['dipolar.db', 'backup.db']) assert.equal(statSync(join(volume, name)).uid, Number(uid));
console.log(
  `On Node ${process.version}, as user ${uid}, with only ${VOLUME} writable: it serves, is healthy and stops.`,
);
