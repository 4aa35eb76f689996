// Pictures of dipoles, oriented points and intervals. They hold no script or style, and have no background.
import { formatCount } from '../../base/problem.ts';
import { joinInChunks } from '../text/chunks.ts';
import { type Figure, layOutFigure, MAX_LABELLED } from './layout.ts';
import { COLOURS, FONT_SIZE, GREY, overlapDepths, type Pixel, placeLabels, shapeOf } from './marks.ts';

export interface Picture extends Figure {
  /** What it shows, for those who cannot see it. */
  title?: string;
}

/** XML cannot hold most control characters even as references, so they are spelled as in JSON. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (unfit) => `\\u${unfit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/[<>&"']/g, (special) => `&#${special.charCodeAt(0)};`);
}

const round = (value: number): number => Math.round(value * 100) / 100;
const at = ([x, y]: Pixel): string => `${round(x)} ${round(y)}`;

function* greyLines(lines: readonly [Pixel, Pixel][], look: string): Generator<string> {
  if (lines.length === 0) return;
  yield `<path fill="none" stroke="${GREY}" ${look} d="`;
  yield* joinInChunks(lines.length, (index) => `M${lines[index].map(at).join('L')}`);
  yield '"/>\n';
}

export function* writeSvg(picture: Picture): Generator<string> {
  const layout = layOutFigure(picture);
  const { width, height, arrows, guides, backdrop } = layout;
  const labelled = arrows.length <= MAX_LABELLED;
  const depths = labelled ? overlapDepths(arrows) : [];
  const labels = labelled ? placeLabels(arrows, depths, layout) : [];
  const title = picture.title ?? `${formatCount(arrows.length)} ${picture.objects}`;
  const colourOf = (index: number): string => COLOURS[labelled ? index % COLOURS.length : 0];

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="${FONT_SIZE}" font-weight="600" text-anchor="middle">\n<title>${escapeXml(title)}</title>\n`;
  yield* greyLines(backdrop, 'stroke-opacity="0.5"');
  yield* greyLines(guides, 'stroke-opacity="0.7" stroke-dasharray="3 4"');
  yield* joinInChunks(arrows.length, (index) => {
    const { name, start } = arrows[index];
    const { width, opacity, dot, neck, head } = shapeOf(
      arrows[index],
      depths[index] ?? 0,
      labelled || backdrop.length > 0 ? 2.2 : 0.9,
    );
    const radius = picture.objects === 'points' ? dot * 1.5 : dot;
    return [
      `<g fill="${colourOf(index)}"${opacity < 1 ? ` opacity="${opacity}"` : ''}><title>${escapeXml(name)}</title>`,
      `<path d="M${at(start)}L${at(neck)}" stroke="${colourOf(index)}" stroke-width="${width}"/>`,
      `<circle cx="${round(start[0])}" cy="${round(start[1])}" r="${round(radius)}"/>`,
      `<polygon points="${head.map(at).join(' ')}"/></g>\n`,
    ].join('');
  });
  for (const [index, { text, centre }] of labels) {
    const baseline = round(centre[1] + 0.35 * FONT_SIZE);
    yield `<text x="${round(centre[0])}" y="${baseline}" fill="${colourOf(index)}">${escapeXml(text)}</text>\n`;
  }
  yield '</svg>\n';
}
