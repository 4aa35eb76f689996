import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

const folder = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const sharedPath = (path) => folder + path;
export const readShared = (path) => readFileSync(sharedPath(path));
export const readSharedJson = (path) => JSON.parse(readShared(path).toString());

/** A suite that needs something outside the checkout. Without it, it is skipped by name; under CI it fails. */
export function describeNeeding(need, present, title, body) {
  if (present) return describe(title, body);
  return describe(`${title} (needs ${need})`, (test) => {
    test.skipIf(process.env.CI !== 'true')(`has ${need}`, () => {
      throw new Error(`${need} is missing, and CI must run these tests`);
    });
  });
}

export const describeShared = (title, body) => describeNeeding('../shared', existsSync(folder), title, body);
