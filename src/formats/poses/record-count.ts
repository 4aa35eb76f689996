// Some readers hold all the records of a trajectory before they know which of them become geometry.
import { tooLarge } from '../../base/limits.ts';
import type { Limits } from '../../base/settings.ts';

/** Many records are left out in the end: by the option `where`, or as the vehicle stands still. */
const RECORDS_PER_NODE = 10;
/** So many records take little memory, however low the limit on nodes is set. */
const ALWAYS_ALLOWED = 10_000;

/** Refuses more records than the memory should hold. `what` is a clause such as "The table has too many positions". */
export function checkRecordCount(count: number, limits: Limits, what: string, cure: string): void {
  if (count <= ALWAYS_ALLOWED || count <= RECORDS_PER_NODE * limits.maxNodes) return;
  throw tooLarge(limits, 'maxNodes', `${what}, over ${RECORDS_PER_NODE} for each node that is allowed`, cure);
}
