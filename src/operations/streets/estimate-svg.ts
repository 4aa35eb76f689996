// Draws locations and alignments: first the input, then each candidate in its surroundings, then all on the whole map.
import { COLOURS, GREY } from '../../formats/svg/marks.ts';
import { type Panel, type Trace, writePanels } from '../../formats/svg/panels.ts';
import type { MapIndex } from '../../matching/map-index.ts';
import type { Alignment, SketchLine } from '../../streets/alignments/types.ts';
import { formatConfidence, STATUS_MEANINGS, type XY } from '../../streets/estimate.ts';
import type { Location } from '../../streets/locations/types.ts';
import { backdropOf } from '../geometry/backdrop.ts';
import type { EstimateHead } from './estimation.ts';
import type { PlanarTrack } from './ground-units.ts';

/** With the input and the whole map, these fill three rows. */
const MAX_DRAWN = 7;

const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

interface Drawn {
  confidence: number;
  traces: Trace[];
}

function picture({ status }: EstimateHead, input: Panel, candidates: Drawn[], map: MapIndex): Iterable<string> {
  const surroundings = { crs: map.scene.crs, backdrop: backdropOf(map) };
  const closeUps = candidates.slice(0, MAX_DRAWN).map(({ confidence, traces }, index) => ({
    ...surroundings,
    caption: `Candidate ${index + 1}: confidence ${formatConfidence(confidence)}`,
    traces,
  }));
  const onWholeMap = candidates.flatMap(({ traces }, index) =>
    traces.map(({ points }, at) => ({ points, colour: colourOf(index), label: at === 0 ? `${index + 1}` : undefined })),
  );
  // The best candidate is drawn last, so that no other covers it.
  const overview = { ...surroundings, caption: 'The whole map', traces: onWholeMap.reverse(), showsAllBackdrop: true };
  return writePanels(`An estimate: ${status} (${STATUS_MEANINGS[status]})`, [input, ...closeUps, overview]);
}

export function locationsSvg(
  head: EstimateHead,
  locations: readonly Location[],
  { x, y }: PlanarTrack,
  map: MapIndex,
): Iterable<string> {
  const track = { points: x.map((_, at): XY => [x[at], y[at]]), colour: GREY, isDirected: true };
  const drawn = locations.map(({ confidence, path }, index) => ({
    confidence,
    traces: [{ points: path, colour: colourOf(index), isDirected: true }],
  }));
  return picture(head, { caption: 'The track', crs: 'planar', traces: [track] }, drawn, map);
}

/** A line has the same colour in the sketch and on the map. One that the first candidate has no street for is dashed. */
export function alignmentsSvg(
  head: EstimateHead,
  alignments: readonly Alignment[],
  lines: readonly SketchLine[],
  map: MapIndex,
): Iterable<string> {
  const unmatched = new Set(alignments[0]?.unmatched);
  const traces = lines.flatMap(({ name, strokes }, line) =>
    strokes.map((points, at) => ({
      points,
      colour: colourOf(line),
      label: at === 0 ? name : undefined,
      isDashed: unmatched.has(name),
    })),
  );
  const drawn = alignments.map(({ confidence, streets }) => ({
    confidence,
    traces: lines.flatMap(({ name }, line) => {
      const street = streets.get(name);
      return street ? [{ points: street.path, colour: colourOf(line), label: name }] : [];
    }),
  }));
  const caption = unmatched.size > 0 ? 'The sketch (dashed: no street)' : 'The sketch';
  return picture(head, { caption, crs: 'planar', traces }, drawn, map);
}
