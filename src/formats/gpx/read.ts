// Reads GPX 1.0 and 1.1. A track is one object whose segments are its parts, and a route is one line.
import { formatCount, Problem } from '../../base/problem.ts';
import type { Position } from '../../geometry/scene.ts';
import { WGS_84_CODE } from '../crs/identify.ts';
import { systemOfCode } from '../crs/systems.ts';
import { checkPendingCount } from '../draft/pending-count.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { readLonLat } from '../xml/degrees.ts';
import { shapeOf, XmlFeature } from '../xml/feature.ts';
import {
  isInside,
  parseXml,
  type TextHandler,
  type XmlElement,
  type XmlFormat,
  type XmlVisitor,
} from '../xml/parse.ts';

export const GPX: XmlFormat = { title: 'GPX', roots: ['gpx'] };

/** The layers have the names that GDAL and QGIS give them. */
const LAYERS = new Map([
  ['trk', 'tracks'],
  ['rte', 'routes'],
]);
const PROPERTIES = ['name', 'cmt', 'desc', 'src', 'number', 'type'];

interface OpenLine {
  feature: XmlFeature;
  isChosen: boolean;
  parts: Position[][];
  positions: number;
  /** The element whose points make the last part. */
  partElement?: XmlElement;
}

class GpxVisitor implements XmlVisitor {
  private readonly layer: string | undefined;
  private readonly layersFound = new Set<string>();
  private readonly waypoints = { count: 0, firstLine: 0 };
  private line?: OpenLine;

  constructor(private readonly draft: SceneDraft) {
    this.layer = draft.formatOptions.take('layer');
  }

  open(element: XmlElement): TextHandler | undefined {
    const { name, parent } = element;
    const owner = this.line?.feature;
    // Extensions reuse GPX's names for other things, such as a planner's own copy of the route.
    if (isInside(element, 'extensions')) {
      // GDAL writes a layer's other fields as ogr:FIELD. A vendor's extensions hold styles and statistics.
      const isField = parent?.parent === owner?.element && element.prefix === 'ogr';
      return isField ? owner?.property(name, element) : undefined;
    }
    if (owner && parent === owner.element && PROPERTIES.includes(name)) return owner.property(name, element);
    if (name === 'trkpt' || name === 'rtept') this.addPoint(element);
    else if (name === 'wpt' && this.waypoints.count++ === 0) this.waypoints.firstLine = element.line;
    else if (LAYERS.has(name)) this.openLine(element, LAYERS.get(name) as string);
    return undefined;
  }

  close(element: XmlElement): void {
    if (element !== this.line?.feature.element) return;
    const { feature, isChosen, parts } = this.line;
    this.line = undefined;
    if (isChosen) this.draft.addShape(feature.entry(), { ...shapeOf(parts), isOneRecording: true });
    else this.draft.skipEntry();
  }

  finish(): void {
    const { formatOptions, context } = this.draft;
    const { count, firstLine } = this.waypoints;
    if (this.layer !== undefined) formatOptions.choose('layer', [...this.layersFound]);
    else if (count > 0) {
      const what = count > 1 ? `${formatCount(count)} waypoints, the first` : 'a waypoint';
      context.warnings.add('skipped-point', `Skipped ${what} at line ${firstLine}.`);
    } else if (this.layersFound.size === 0) context.warnings.add('skipped-empty', 'The GPX has no tracks or routes.');
  }

  private openLine(element: XmlElement, layer: string): void {
    if (this.line) throw new Problem('invalid-input', 'a GPX track or route is inside another. Close that one first.');
    this.layersFound.add(layer);
    const isChosen = (this.layer ?? layer) === layer;
    this.line = { feature: new XmlFeature(element, this.draft), isChosen, parts: [], positions: 0 };
  }

  private addPoint(element: XmlElement): void {
    const { line } = this;
    const { limits } = this.draft.context;
    if (!line) throw new Problem('invalid-input', 'this GPX point is in no track or route. Put it in a trk or an rte.');
    if (!line.isChosen) return;
    if (line.partElement !== element.parent) line.parts.push([]);
    line.partElement = element.parent;
    checkPendingCount(++line.positions, limits);
    line.parts[line.parts.length - 1].push(readLonLat(element, 'a GPX point', limits));
  }
}

export function readGpx(text: string, draft: SceneDraft): void {
  draft.positionFrame = 'enu';
  draft.system.state(systemOfCode(WGS_84_CODE), { line: 1 });
  const visitor = new GpxVisitor(draft);
  parseXml(text, GPX, draft.context.limits, visitor);
  visitor.finish();
}
