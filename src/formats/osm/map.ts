// Turns OpenStreetMap's ways into lines, in the same way for XML, JSON and PBF.
import { describePlace, formatCount, type Place, Problem, problemAt, quote, withPlace } from '../../base/problem.ts';
import type { Position } from '../../geometry/scene.ts';
import { WGS_84_CODE } from '../crs/identify.ts';
import { systemOfCode } from '../crs/systems.ts';
import { namedByProperty } from '../draft/feature-name.ts';
import { checkPendingCount } from '../draft/pending-count.ts';
import { hasNaN } from '../draft/shape.ts';
import { checkObjectCount, type SceneDraft } from '../scene-draft.ts';
import { HISTORY_CURE, NodeTable } from './node-table.ts';

export type Tags = Record<string, unknown>;

export interface Way {
  id: string;
  place: Place;
  tags: Tags;
  /** The ids of its nodes. */
  refs: number[];
  /** The positions that the way carries itself, if any, in the order of its nodes. An unknown one is undefined. */
  positions?: (Position | undefined)[];
}

const LISTED_WAYS = 3;
/** The draft breaks a line at this position, and still counts the segments beside it. */
const GAP: Position = [Number.NaN, Number.NaN];

/** A reader adds all the nodes, then the ways, and then calls `finish`. */
export class OsmMap {
  readonly nodes: NodeTable;
  private lastObject?: { type: string; id: string | number; version: unknown };
  private hasWays = false;
  private drawnWays = 0;
  private readonly cut = { ways: 0, segments: 0, first: [] as Way[] };

  constructor(
    protected readonly draft: SceneDraft,
    start: Place,
  ) {
    this.nodes = new NodeTable(draft.context.limits);
    draft.positionFrame = 'enu';
    draft.system.state(systemOfCode(WGS_84_CODE), start);
  }

  /** Refuses a history file, which lists the versions of an object one after the other. */
  checkVersion(type: string, id: string | number, version: unknown): void {
    if (version === undefined) return;
    const last = this.lastObject;
    if (last?.id === id && last.type === type && last.version !== version) {
      const cause = `this is an OpenStreetMap history file, with several versions of ${type} ${quote(String(id))}`;
      throw new Problem('invalid-input', `${cause}. ${HISTORY_CURE}`);
    }
    this.lastObject = { type, id, version };
  }

  /** Counts a way that the option `where` leaves out. */
  skipWay(): void {
    this.hasWays = true;
    this.draft.skipEntry();
  }

  addWay(way: Way): void {
    this.hasWays = true;
    const { draft } = this;
    const entry = namedByProperty({ name: way.id, place: way.place, properties: way.tags }, draft);
    try {
      const line = this.lineOf(way);
      const lost = line.filter((position, at) => at > 0 && (position === GAP || line[at - 1] === GAP)).length;
      if (lost > 0) this.noteCut(way, lost);
      if (lost > 0 && lost === line.length - 1) draft.skipEntry();
      else {
        if (line.length > 1) checkObjectCount(++this.drawnWays, draft.context.limits);
        draft.addShape(entry, { lines: [line], points: 0, gapsAreReported: true });
      }
    } catch (error) {
      throw error instanceof Problem && error.code === 'too-large' ? error : withPlace(error, way.place);
    }
  }

  finish(): void {
    const { warnings } = this.draft.context;
    if (!this.hasWays) {
      warnings.add('skipped-empty', 'The OpenStreetMap file has no ways, and nodes and relations give no lines.');
    }
    const { ways, segments, first } = this.cut;
    if (ways === 0) return;
    if (this.drawnWays === 0 && this.nodes.size === 0) {
      const cure = 'Include the nodes; in Overpass, end the query with "out geom;".';
      throw problemAt(first[0].place, `the OpenStreetMap file has ways, but not the positions of their nodes. ${cure}`);
    }
    const names = first.map(({ id }) => quote(id)).join(', ') + (ways > first.length ? ', …' : '');
    const cause = `${formatCount(ways)} ${ways > 1 ? 'ways have' : 'way has'} nodes that are not in the file (${names})`;
    const skipped = `${formatCount(segments)} ${segments > 1 ? 'segments were' : 'segment was'} skipped`;
    warnings.add('missing-nodes', `${cause}, so ${skipped}. The runs between known nodes were kept.`);
  }

  private lineOf({ id, place, refs, positions = [] }: Way): Position[] {
    const length = Math.max(refs.length, positions.length);
    checkPendingCount(length, this.draft.context.limits);
    const line: Position[] = [];
    for (let at = 0; at < length; at++) {
      const position = positions[at] ?? (at < refs.length ? this.nodes.positionOf(refs[at]) : undefined);
      if (position && hasNaN(position)) {
        this.draft.context.warnings.add(
          'skipped-nan',
          `Skipped a NaN position: ${quote(id)} at ${describePlace(place)}.`,
        );
      }
      line.push(position ?? GAP);
    }
    return line;
  }

  private noteCut(way: Way, segments: number): void {
    if (this.cut.ways++ < LISTED_WAYS) this.cut.first.push(way);
    this.cut.segments += segments;
  }
}
