// Writes pictures of dipoles, oriented points and intervals. They hold no script and no style sheet, and have no
// background, so they can be embedded in any page.
import { formatCount } from '../../base/problem.ts';
import { joinInChunks } from '../text/chunks.ts';
import { type Figure, layOutFigure, MAX_LABELLED } from './layout.ts';
import { COLOURS, FONT_SIZE, GREY, overlapDepths, type Pixel, placeLabels, type Size, shapeOf } from './marks.ts';

export interface Picture extends Figure {
  /** What the picture shows, in words, for screen readers. */
  title?: string;
}

/** The thickness of lines in pixels. A figure of many objects gets thin ones, unless it must stand out from a map. */
const LINE_WEIGHT = { normal: 2.2, thin: 0.9 };
/** An oriented point is its dot, so that is drawn larger than the dot at the start of a dipole. */
const POINT_DOT_SCALE = 1.5;
/** How far the baseline of a text lies below its visual centre. */
export const BASELINE_OFFSET = 0.35 * FONT_SIZE;
/** Control characters, halves of surrogate pairs, and the two noncharacters that XML excludes. */
const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** XML cannot hold most control characters even as references, so they are escaped as in JSON. */
export function escapeXml(text: string): string {
  return text
    .replace(NOT_IN_XML, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/[<>&"']/g, (special) => `&#${special.charCodeAt(0)};`);
}

const round = (value: number): number => Math.round(value * 100) / 100;
const pointText = ([x, y]: Pixel): string => `${round(x)} ${round(y)}`;

function* greyLines(lines: readonly [Pixel, Pixel][], attributes: string): Generator<string> {
  if (lines.length === 0) return;
  yield `<path fill="none" stroke="${GREY}" ${attributes} d="`;
  yield* joinInChunks(lines.length, (index) => `M${lines[index].map(pointText).join('L')}`);
  yield '"/>\n';
}

export function svgOpening({ width, height }: Size, title: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="${FONT_SIZE}" font-weight="600" text-anchor="middle">\n<title>${escapeXml(title)}</title>\n`;
}

export function* writeSvg(picture: Picture): Generator<string> {
  const layout = layOutFigure(picture);
  const { width, height, arrows, guides, backdrop } = layout;
  const labelled = arrows.length <= MAX_LABELLED;
  const depths = labelled ? overlapDepths(arrows) : [];
  const labels = labelled ? placeLabels(arrows, depths, layout) : [];
  const title = picture.title ?? `${formatCount(arrows.length)} ${picture.objects}`;
  const weight = labelled || backdrop.length > 0 ? LINE_WEIGHT.normal : LINE_WEIGHT.thin;
  const colourOf = (index: number): string => COLOURS[labelled ? index % COLOURS.length : 0];

  yield svgOpening({ width, height }, title);
  yield* greyLines(backdrop, 'stroke-opacity="0.5"');
  yield* greyLines(guides, 'stroke-opacity="0.7" stroke-dasharray="3 4"');
  yield* joinInChunks(arrows.length, (index) => {
    const { name, start } = arrows[index];
    const { width, opacity, dot, neck, head } = shapeOf(arrows[index], depths[index] ?? 0, weight);
    const radius = picture.objects === 'points' ? dot * POINT_DOT_SCALE : dot;
    return [
      `<g fill="${colourOf(index)}"${opacity < 1 ? ` opacity="${opacity}"` : ''}><title>${escapeXml(name)}</title>`,
      `<path d="M${pointText(start)}L${pointText(neck)}" stroke="${colourOf(index)}" stroke-width="${width}"/>`,
      `<circle cx="${round(start[0])}" cy="${round(start[1])}" r="${round(radius)}"/>`,
      `<polygon points="${head.map(pointText).join(' ')}"/></g>\n`,
    ].join('');
  });
  for (const [index, { text, centre }] of labels) {
    const baseline = round(centre[1] + BASELINE_OFFSET);
    yield `<text x="${round(centre[0])}" y="${baseline}" fill="${colourOf(index)}">${escapeXml(text)}</text>\n`;
  }
  yield '</svg>\n';
}
