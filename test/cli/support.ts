import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { COMMAND } from '../support/process.ts';

const constraint = (from, relation, to) => ({ from, to, relations: [relation] });
export const CHAIN = { calculus: 'dra-fp', constraints: [constraint('a', 'errs', 'b'), constraint('b', 'efbs', 'c')] };
export const REFUTED = { ...CHAIN, constraints: [...CHAIN.constraints, constraint('a', 'sese', 'c')] };
/** This network has no constraints, and so more scenarios than any test has time to list. */
export const OPEN = { calculus: 'dra-fp', nodes: [...'abcdefghij'], constraints: [] };

/** Starts the command, which is killed after the running test. An object as `input` is sent as JSON. */
export function startCommand(args, input = '', { env = {}, program = [process.execPath, COMMAND] } = {}) {
  const child = spawn(program[0], [...program.slice(1), ...args], { env: { PATH: process.env.PATH, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdin.on('error', () => {}).end(typeof input === 'string' ? input : JSON.stringify(input));
  return { child, stderr: text(child.stderr), ended: once(child, 'close') };
}

/** Runs the command to its end. It takes the arguments of `startCommand`. */
export async function dipolar(...parameters) {
  const { child, stderr, ended } = startCommand(...parameters);
  return { stdout: await text(child.stdout), stderr: await stderr, code: (await ended)[0] };
}
