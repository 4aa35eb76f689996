// What OpenStreetMap's XML and JSON share. Either may list a way before its nodes, so ways wait here until the end.
import { type Place, Problem, quote } from '../../base/problem.ts';
import { checkPendingCount } from '../draft/pending-count.ts';
import { OsmMap, type Way } from './map.ts';

const INTEGER = /^[+-]?\d{1,20}$/;
/** Overpass reports a failure in a remark after the elements that it had found by then, and still answers 200. */
const FAILURE = /error|timed? ?out|out of memory/i;
const QUOTED_REMARK_LENGTH = 200;

export function serverFailure(report: string): Problem {
  const words = JSON.stringify(report.trim().slice(0, QUOTED_REMARK_LENGTH));
  const cure = 'Ask for a smaller area, or allow more time.';
  return new Problem('invalid-input', `this OpenStreetMap result is incomplete, as the server says ${words}. ${cure}`);
}

export function changeFile(): Problem {
  const cure = 'Apply it to an extract, for example with osmium apply-changes.';
  return new Problem('invalid-input', `this is an OpenStreetMap change file (osmChange or a diff), not a map. ${cure}`);
}

export function checkId(id: string | undefined, what: string): string {
  if (id !== undefined && INTEGER.test(id)) return id;
  const fault = id === undefined ? 'is missing' : `is ${quote(id)}`;
  throw new Problem('invalid-input', `the id of an OpenStreetMap ${what} ${fault}. Give an integer.`);
}

function hasTags({ tags }: Way): boolean {
  return Object.keys(tags).length > 0;
}

function haveSameNodes(a: Way, b: Way): boolean {
  return a.refs.length > 0 && a.refs.length === b.refs.length && a.refs.every((ref, at) => ref === b.refs[at]);
}

export class TextMap extends OsmMap {
  /** A way that the option `where` leaves out is undefined, so that it takes no memory but keeps its index. */
  private readonly ways: (Way | undefined)[] = [];
  private keptWays = 0;
  /** For each id, the index in `ways` of its latest copy. */
  private readonly wayIndexes = new Map<string, number>();
  private readonly members = new Map<string, Way>();
  private readonly longIds = new Map<string, number>();

  /**
   * The number under which a node is kept. Lanelet2 and other generators use all 64 bits, which a double cannot hold,
   * so such an id gets a fraction of its own.
   */
  nodeKey(id: string): number {
    const key = Number(id);
    if (Number.isSafeInteger(key)) return key;
    if (!this.longIds.has(id)) this.longIds.set(id, this.longIds.size + 0.5);
    return this.longIds.get(id) as number;
  }

  queueWay(way: Way): void {
    if (this.mergeWithEarlierCopy(way)) {
      this.ways.push(undefined);
      return;
    }
    const isKept = this.draft.accepts(way.tags);
    this.wayIndexes.set(way.id, this.ways.push(isKept ? way : undefined) - 1);
    if (isKept) checkPendingCount(++this.keptWays, this.draft.context.limits);
  }

  /** After `out geom`, Overpass gives the ways of a relation only inside the relation, and without their tags. */
  queueMember(id: string, place: Place, positions: Way['positions']): void {
    if (!this.members.has(id)) this.members.set(id, { id, place, tags: {}, refs: [], positions });
  }

  takeRemark(remark: string): void {
    if (FAILURE.test(remark)) throw serverFailure(remark);
    if (remark.trim()) this.draft.context.warnings.add('server-remark', `The file has the remark ${quote(remark)}.`);
  }

  override finish(): void {
    for (const member of this.members.values()) if (!this.wayIndexes.has(member.id)) this.queueWay(member);
    for (const way of this.ways) {
      if (way) this.addWay(way);
      else this.skipWay();
    }
    super.finish();
  }

  /**
   * After Overpass's usual `out body; >; out skel;`, a way that is also in a relation comes twice, once without its
   * tags. That copy is no second street, and it would pass a condition such as highway!=footway. So the copy with the
   * tags stands for both. Returns true if this leaves nothing of the new copy to queue.
   */
  private mergeWithEarlierCopy(way: Way): boolean {
    const index = this.wayIndexes.get(way.id);
    if (index === undefined) return false;
    const earlier = this.ways[index];
    if (!earlier) return !hasTags(way);
    if (!haveSameNodes(earlier, way) || (hasTags(earlier) && hasTags(way))) return false;
    const [kept, dropped] = hasTags(way) ? [way, earlier] : [earlier, way];
    if (!kept.positions?.length) kept.positions = dropped.positions;
    if (dropped === earlier) this.ways[index] = undefined;
    return dropped === way;
  }
}
