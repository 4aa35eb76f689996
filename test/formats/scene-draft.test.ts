import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { SceneDraft } from '../../src/formats/scene-draft.ts';
import { newContext } from '../../src/operations/operation.ts';
import { catalog } from '../support/catalog.ts';

test.each([Number.POSITIVE_INFINITY, undefined])('refuses the coordinate %s from any reader', (bad) => {
  const draft = new SceneDraft({}, newContext(catalog, DEFAULT_LIMITS));
  const entry = { place: { line: 3 } };
  const refusal = /^At line 3: a coordinate is missing/;
  expect(() => draft.addSegment(entry, [0, 0], [1, bad])).toThrow(refusal);
  expect(() => draft.addPose(entry, [bad, 0], { theta: 0 })).toThrow(refusal);
  expect(() => draft.addInterval(entry, 0, bad)).toThrow(refusal);
});
