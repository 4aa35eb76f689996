import type { Limits } from '../../base/settings.ts';
import { checkObjectCount } from '../scene-draft.ts';

/** Not every position gives a segment. With this margin, the draft alone decides about a file near the limit. */
const MARGIN = 500_000;

/** Bounds the positions or lines that a reader collects, which could fill the heap before the draft counts them. */
export function checkPendingCount(count: number, limits: Limits): void {
  checkObjectCount(count - MARGIN, limits);
}
