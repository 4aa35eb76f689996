// Draws one case as SVG: the input on the left, and on the right the map with the truth in green and the answer in red.
import type { Alignment } from '../../src/streets/alignments/types.ts';
import type { XY } from '../../src/streets/estimate.ts';
import type { Location } from '../../src/streets/locations/types.ts';
import type { Case } from './cases.ts';
import type { Drive } from './drives.ts';
import { type BenchMap, toXY } from './maps.ts';
import { distance, extentOf, lastOf, lengthOf, type Polyline, withLength } from './plane.ts';
import { segmentsById } from './scoring.ts';
import type { Sketch } from './sketches.ts';

interface Shape {
  points: Polyline;
  style: keyof typeof STYLES;
  label?: string;
}

const STYLES = {
  street: { colour: '#bbb', width: 1 },
  input: { colour: '#000', width: 1.5 },
  invented: { colour: '#c0c', width: 1.5 },
  truth: { colour: '#2a2', width: 6 },
  answer: { colour: '#d11', width: 1.5 },
};
const PANEL_SIZE = 600;
const MARGIN = 1.25;

const escaped = (text: string): string => text.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);

function drawShape({ points, style, label }: Shape, toPixels: (point: XY) => string[]): string {
  const { colour, width } = STYLES[style];
  const pixels = points.map((point) => toPixels(point).join()).join(' ');
  const line = `<polyline points="${pixels}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
  if (!label) return line;
  const [x, y] = toPixels(label === 'end' ? lastOf(points) : lastOf(withLength(points, lengthOf(points) / 2)));
  return `${line}<text x="${x}" y="${y}" dx="4" dy="${style === 'truth' ? 16 : -5}" fill="${colour}">${escaped(label)}</text>`;
}

/** A panel shows the area around `focus`, with the streets of a map under its shapes. */
function panel(column: number, focus: readonly Shape[], shapes: readonly Shape[], map?: BenchMap): string {
  const points = focus.flatMap((shape) => shape.points).filter(([x]) => Number.isFinite(x));
  if (points.length === 0) return '';
  const { centre, radius } = extentOf(points);
  const scale = PANEL_SIZE / (2 * radius * MARGIN);
  const toPixels = ([x, y]: XY): string[] =>
    [x - centre[0], centre[1] - y].map((offset) => (PANEL_SIZE / 2 + offset * scale).toFixed(1));
  const streets = (map?.dipoles ?? [])
    .map(
      ({ start, end }): Shape => ({ points: [start, end].map((at) => map?.toMetres(toXY(at)) as XY), style: 'street' }),
    )
    .filter((street) => street.points.some((point) => distance(point, centre) < 3 * radius));
  const drawn = [...streets, ...shapes].map((shape) => drawShape(shape, toPixels));
  return `<svg x="${column * PANEL_SIZE}" width="${PANEL_SIZE}" height="${PANEL_SIZE}">${drawn.join('\n')}</svg>`;
}

/** The second panel is around the truth, and the third around the answer, which may be far from it. */
function picture(map: BenchMap, input: Shape[], truth: Shape[], answer: Shape[]): string {
  const both = [...truth.filter(({ points }) => Number.isFinite(points[0][0])), ...answer];
  const panels = [panel(0, input, input), panel(1, truth, both, map), panel(2, answer, both, map)];
  const size = `width="${3 * PANEL_SIZE}" height="${PANEL_SIZE}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">
<rect ${size} fill="#fff"/>${panels.join('\n')}</svg>\n`;
}

export function drivePicture({ map, input: { track, truth } }: Case<Drive>, location?: Location): string {
  const points = Array.from(track.x, (x, index): XY => [x, track.y[index]]);
  const answer: Shape[] = location ? [{ points: location.path.map(map.toMetres), style: 'answer', label: 'end' }] : [];
  return picture(
    map,
    [{ points, style: 'input', label: 'end' }],
    [{ points: truth, style: 'truth', label: 'end' }],
    answer,
  );
}

export function sketchPicture({ map, input: { lines, truth } }: Case<Sketch>, alignment?: Alignment): string {
  const drawn = lines.flatMap(({ name, strokes }) =>
    strokes.map((points): Shape => ({ points, style: truth.has(name) ? 'input' : 'invented', label: name })),
  );
  const trueStreets = [...truth].flatMap(([name, ids]) =>
    [...segmentsById(map, ids).values()].map(
      (points, index): Shape => ({ points, style: 'truth', label: index === ids.length >> 1 ? name : undefined }),
    ),
  );
  const answer = [...(alignment?.streets ?? [])]
    .filter(([, { path }]) => path.length > 1)
    .map(([name, { path }]): Shape => ({ points: path.map(map.toMetres), style: 'answer', label: name }));
  return picture(map, drawn, trueStreets, answer);
}
