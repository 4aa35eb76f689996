// Collects one Placemark. Its properties may follow its geometry, so the coordinates stay text until its end, and are
// never parsed if the option `where` leaves it out.
import { Problem, withPlace } from '../../base/problem.ts';
import type { Position } from '../../geometry/scene.ts';
import { checkPendingCount } from '../draft/pending-count.ts';
import { lineError } from '../draft/shape.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { shapeOf, XmlFeature } from '../xml/feature.ts';
import { isInside, type TextHandler, type XmlElement } from '../xml/parse.ts';
import { readCoordinates, readTrackPosition } from './coordinates.ts';

/** The geometries that give lines. A Polygon, a MultiGeometry and a gx:MultiTrack are made of these. */
export const LINE_ELEMENTS = ['LineString', 'LinearRing', 'Track'];
const POINT_ELEMENTS = ['Point', 'Model'];

interface Part {
  element: XmlElement;
  /** The text of its `coordinates`, or of each of a track's `gx:coord`. */
  texts: { text: string; line: number }[];
}

export class Placemark {
  private readonly feature: XmlFeature;
  private readonly parts: Part[] = [];
  private points = 0;
  private textCount = 0;

  constructor(
    readonly element: XmlElement,
    private readonly draft: SceneDraft,
  ) {
    this.feature = new XmlFeature(element, draft);
  }

  /** Takes an element that is inside the Placemark. */
  open(element: XmlElement): TextHandler | undefined {
    const { name, parent, line } = element;
    if (isInside(element, 'ExtendedData')) return this.openData(element);
    if (parent === this.element && (name === 'name' || name === 'description')) {
      return this.feature.property(name, element);
    }
    if (POINT_ELEMENTS.includes(name)) this.points++;
    else if (LINE_ELEMENTS.includes(name)) this.parts.push({ element, texts: [] });
    else if (name === 'coordinates' || name === 'coord') {
      const part = this.parts.at(-1);
      if (part && part.element === parent) return (text) => this.addText(part, text, line);
      if (parent?.name === 'Point') return undefined;
      throw new Problem('invalid-input', 'these KML coordinates are in no LineString, LinearRing, Track or Point.');
    }
    checkPendingCount(this.parts.length, this.draft.context.limits);
    return undefined;
  }

  close(): void {
    const { draft } = this;
    const entry = this.feature.entry(this.element.attributes.id?.trim() || undefined);
    if (!draft.accepts(entry.properties)) {
      draft.skipEntry();
      return;
    }
    let count = 0;
    const lines = this.parts.map((part) => {
      const line = this.lineOf(part);
      count += line.length;
      checkPendingCount(count, draft.context.limits);
      return line;
    });
    draft.addShape(entry, shapeOf(lines, this.points));
  }

  private addText(part: Part, text: string, line: number): void {
    checkPendingCount(++this.textCount, this.draft.context.limits);
    // An empty gx:coord is a time at which there was no fix. The standard has the track run on through it.
    if (text !== '') part.texts.push({ text, line });
  }

  private openData(element: XmlElement): TextHandler | undefined {
    const { name, parent, attributes } = element;
    // A track's own ExtendedData has a value for each position, which is no property of the Placemark.
    if (isInside(element, 'Track')) return undefined;
    let key: string | undefined;
    if (name === 'SimpleData') key = attributes.name;
    else if (name === 'value' && parent?.name === 'Data') key = parent.attributes.name;
    else if (parent?.name === 'ExtendedData' && name !== 'Data' && name !== 'SchemaData') key = name;
    return key === undefined ? undefined : this.feature.property(key, element);
  }

  private lineOf({ element, texts }: Part): Position[] {
    const { limits, warnings } = this.draft.context;
    const positions = texts.flatMap(({ text, line }) => {
      try {
        return element.name === 'Track' ? [readTrackPosition(text, limits)] : readCoordinates(text, limits);
      } catch (error) {
        throw withPlace(error, { line });
      }
    });
    // Google Earth draws the missing side of a ring, so files that lack it are common.
    if (element.name === 'LinearRing' && positions.length > 2 && lineError(positions, true)) {
      warnings.add(
        'unclosed-ring',
        `The KML ring at line ${element.line} did not end where it starts, and was closed.`,
      );
      positions.push(positions[0]);
    }
    return positions;
  }
}
