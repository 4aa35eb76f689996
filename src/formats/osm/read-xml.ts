// Reads OpenStreetMap XML as the API, Overpass, JOSM and osmium write it.
import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { checkPendingCount } from '../draft/pending-count.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { readLonLat } from '../xml/degrees.ts';
import {
  checkKeyCount,
  parseXml,
  type TextHandler,
  type XmlElement,
  type XmlFormat,
  type XmlVisitor,
} from '../xml/parse.ts';
import { changeFile, checkId, serverFailure, TextMap } from './text-map.ts';

/** Change files are among the roots so that they are refused by name. */
export const OSM_XML: XmlFormat = { title: 'OpenStreetMap XML', roots: ['osm', 'osmChange', 'osmAugmentedDiff'] };

/** A way or a relation's member whose end tag has not come yet. */
interface OpenWay {
  element: XmlElement;
  id: string;
  tags: [key: string, value: string][];
  refs: number[];
  positions: (Position | undefined)[];
}

/** JOSM keeps what the user has deleted until it is uploaded, and the API marks what was deleted before. */
function isDeleted({ attributes }: XmlElement): boolean {
  return attributes.action === 'delete' || attributes.visible === 'false';
}

/** Overpass leaves the position out after `out ids`, and outside the box of `out geom(…)`. */
function positionOf(element: XmlElement, limits: Limits): [number, number] | undefined {
  const { lon, lat } = element.attributes;
  return lon === undefined && lat === undefined ? undefined : readLonLat(element, 'an OpenStreetMap node', limits);
}

class OsmVisitor implements XmlVisitor {
  private way?: OpenWay;

  constructor(
    private readonly map: TextMap,
    private readonly limits: Limits,
  ) {}

  open(element: XmlElement): TextHandler | undefined {
    const { name, parent, attributes } = element;
    if (!parent) {
      if (name !== 'osm') throw changeFile();
    } else if (!parent.parent) return this.openObject(element);
    else if (parent === this.way?.element) this.openInWay(element, this.way);
    else if (name === 'member' && attributes.type === 'way') this.openWay(element, attributes.ref);
    else if (name === 'way') {
      throw new Problem('invalid-input', 'this OpenStreetMap way is inside another element. Put it directly in <osm>.');
    }
    return undefined;
  }

  close(element: XmlElement): void {
    if (element !== this.way?.element) return;
    const { id, tags, refs, positions } = this.way;
    const place = { line: element.line };
    this.way = undefined;
    if (element.name === 'way') this.map.queueWay({ id, place, tags: Object.fromEntries(tags), refs, positions });
    else if (positions.length > 0) this.map.queueMember(id, place, positions);
  }

  private openObject(element: XmlElement): TextHandler | undefined {
    const { name, attributes } = element;
    if (name === 'action') throw changeFile();
    if (name === 'remark') return (text) => this.map.takeRemark(text);
    if (name === 'error') {
      return (text) => {
        throw serverFailure(text);
      };
    }
    if (name !== 'node' && name !== 'way') return undefined;
    const id = checkId(attributes.id, name);
    this.map.checkVersion(name, id, attributes.version);
    if (isDeleted(element)) return undefined;
    const position = name === 'node' ? positionOf(element, this.limits) : undefined;
    if (position) this.map.nodes.add(this.map.nodeKey(id), position[0], position[1]);
    if (name === 'way') this.openWay(element, id);
    return undefined;
  }

  private openWay(element: XmlElement, id: string | undefined): void {
    this.way = { element, id: checkId(id, 'way'), tags: [], refs: [], positions: [] };
  }

  private openInWay(element: XmlElement, way: OpenWay): void {
    const { name, attributes } = element;
    if (name === 'tag') {
      if (attributes.k === undefined)
        throw new Problem('invalid-input', 'an OpenStreetMap tag has no k. Give its key.');
      checkKeyCount(way.tags.push([attributes.k, attributes.v ?? '']), 'tags');
    } else if (name === 'nd') {
      const position = positionOf(element, this.limits);
      const { ref } = attributes;
      // After `out geom`, a member's nodes have no ids. NaN is the id of no node.
      const isAnonymous = ref === undefined && (position || way.element.name === 'member');
      way.refs.push(isAnonymous ? Number.NaN : this.map.nodeKey(checkId(ref, "way's node (its ref)")));
      checkPendingCount(way.refs.length, this.limits);
      if (position || isAnonymous) way.positions[way.refs.length - 1] = position;
    }
  }
}

export function readOsmXml(text: string, draft: SceneDraft): void {
  const { limits } = draft.context;
  const map = new TextMap(draft, { line: 1 });
  parseXml(text, OSM_XML, limits, new OsmVisitor(map, limits));
  map.finish();
}
