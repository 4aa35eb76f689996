import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

// The reference data lies in ../shared, beside the checkout, and is not part of the repository.
const folder = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const sharedPath = (path) => folder + path;
export const readShared = (path) => readFileSync(sharedPath(path));
export const readSharedJson = (path) => JSON.parse(readShared(path).toString());

/**
 * Defines a suite that needs something outside the checkout. If that is not present, the suite is skipped, and its
 * title says what is missing. With CI=true it fails instead.
 */
export function describeNeeding(need, present, title, body) {
  if (present) return describe(title, body);
  return describe(`${title} (needs ${need})`, (test) => {
    test.skipIf(process.env.CI !== 'true')(`has ${need}`, () => {
      throw new Error(`${need} is missing, and CI must run these tests`);
    });
  });
}

export const describeShared = (title, body) => describeNeeding('../shared', existsSync(folder), title, body);
