// What a KML Placemark and a GPX track or route have in common while they are read.

import { quote } from '../../base/problem.ts';
import type { Position } from '../../geometry/scene.ts';
import { namedByProperty } from '../draft/feature-name.ts';
import type { Shape } from '../draft/shape.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { checkKeyCount, type TextHandler, type XmlElement } from './parse.ts';

export class XmlFeature {
  private readonly properties = new Map<string, string>();

  constructor(
    readonly element: XmlElement,
    private readonly draft: SceneDraft,
  ) {}

  /** The handler that makes an element's text a property. An empty element gives none. */
  property(key: string, { line }: XmlElement): TextHandler {
    return (value) => {
      if (value === '') return;
      if ((this.properties.get(key) ?? value) !== value) {
        const message = `At line ${line} the property ${quote(key)} is given twice; the last was kept.`;
        this.draft.context.warnings.add('repeated-property', message);
      }
      checkKeyCount(this.properties.set(key, value).size, 'properties');
    };
  }

  entry(name?: string): Entry {
    const properties = Object.fromEntries(this.properties);
    return namedByProperty({ name, place: { line: this.element.line }, properties }, this.draft);
  }
}

/** Receivers often record a part with a single fix. It counts as a point, and is skipped as one. */
export function shapeOf(parts: readonly Position[][], points = 0): Shape {
  const lines = parts.filter(({ length }) => length > 1);
  return { lines, points: points + parts.filter(({ length }) => length === 1).length };
}
