// Reads a sketch: a named line for each feature. The parts of a feature, and a polygon's rings, are its strokes.
import { tooLarge } from '../base/limits.ts';
import { Problem, quote } from '../base/problem.ts';
import type { Position } from '../geometry/scene.ts';
import { LineDraft, type Point, type PointLimit, readLineDraft, type System, samePoint } from './draft/line-draft.ts';
import type { SceneOptions } from './draft/options.ts';
import { hasNaN, type Shape } from './draft/shape.ts';
import { checkIdProperty } from './read-scene.ts';
import { checkObjectCount, type Entry } from './scene-draft.ts';
import type { ReadContext, Source } from './source.ts';

/** A sketch in the coordinates of its file. Each stroke has at least two points, and none equals the one before it. */
export interface GivenSketch extends System {
  lines: { name: string; strokes: Point[][] }[];
}

const POINT_LIMIT: PointLimit = {
  setting: 'maxSketchPoints',
  what: 'The sketch has too many points',
  cure: 'Simplify its lines.',
};

const SEND_LINES = 'Send a line for each street, such as GeoJSON LineStrings.';

function notLines(kind: string): Problem {
  return new Problem('invalid-input', `These are ${kind}, and a sketch is made of lines. ${SEND_LINES}`);
}

class SketchDraft extends LineDraft {
  readonly lines: GivenSketch['lines'] = [];
  firstEntry?: Entry;
  private pointCount = 0;

  override addPose(): void {
    throw notLines('poses');
  }

  override addInterval(): void {
    throw notLines('intervals');
  }

  protected override addLines(name: string, { lines }: Shape, entry: Entry): void {
    const strokes = lines.flatMap((line) => this.strokesOf(line, entry));
    this.addNamedLine(name, strokes, entry);
  }

  protected override addDipole(name: string, start: Position, end: Position, entry: Entry): void {
    const stroke = [this.toPoint(start, entry), this.toPoint(end, entry)];
    const distinct = this.shapeNames.claim(name, entry.place, this.refuseRepeats);
    this.addNamedLine(distinct, samePoint(stroke[0], stroke[1]) ? [] : [stroke], entry);
  }

  /** A line breaks at a position that is NaN. A pen that rests repeats its position, which is no fault here. */
  private strokesOf(line: readonly Position[], entry: Entry): Point[][] {
    const strokes: Point[][] = [[]];
    for (const given of line) {
      const stroke = strokes[strokes.length - 1];
      const point = hasNaN(given) ? undefined : this.toPoint(this.toEnu(given, entry), entry);
      if (!point) strokes.push([]);
      else if (stroke.length === 0 || !samePoint(point, stroke[stroke.length - 1])) stroke.push(point);
    }
    return strokes.filter(({ length }) => length > 1);
  }

  private addNamedLine(name: string, strokes: Point[][], entry: Entry): void {
    if (strokes.length === 0) {
      this.warnOfSkipped('skipped-zero-length', name, entry, 'a line of no length');
      return;
    }
    const { limits } = this.context;
    for (const { length } of strokes) this.pointCount += length;
    checkObjectCount(this.pointCount, limits);
    this.firstEntry ??= entry;
    if (this.lines.push({ name, strokes }) <= limits.maxSketchLines) return;
    throw tooLarge(limits, 'maxSketchLines', 'The sketch has too many lines', 'Send a part of it.');
  }
}

/** The parts of one feature, or the rows of a table whose names were not recognised, all get one street. */
function warnOfOneLine({ lines, context }: SketchDraft): void {
  if (lines.length > 1) return;
  const cure = 'If it shows several streets, send a feature for each, or name a column of their ids with idProperty.';
  context.warnings.add('one-line', `The sketch was read as the single line ${quote(lines[0].name)}. ${cure}`);
}

export function readSketch(source: Source, options: SceneOptions, context: ReadContext): GivenSketch {
  const draft = readLineDraft(source, context, POINT_LIMIT, (reading) => new SketchDraft(options, reading));
  const system = draft.settleSystem();
  if (draft.lines.length === 0) {
    const cure = options.where ? 'Check the option where.' : SEND_LINES;
    throw new Problem('invalid-input', `The sketch has no lines. ${cure}`);
  }
  checkIdProperty(draft, draft.firstEntry);
  warnOfOneLine(draft);
  return { ...system, lines: draft.lines };
}
