// The operation that finds the streets of a map that a sketch shows.
import { readSketch } from '../../formats/read-sketch.ts';
import { align } from '../../streets/alignments/align.ts';
import type { Alignment, Anchor, SketchLine } from '../../streets/alignments/types.ts';
import { textListOption } from '../option.ts';
import { jsonLineReply, textReply } from '../reply.ts';
import { array, dictionary, integer, object, ref, solveMs, text } from '../schemas.ts';
import { readAnchors } from './anchors.ts';
import { alignmentsGeoJson } from './estimate-geojson.ts';
import { alignmentsSvg } from './estimate-svg.ts';
import {
  confidence,
  DEFAULT_LIMIT,
  defineEstimation,
  estimate,
  estimateMembers,
  estimateOptions,
  position,
} from './estimation.ts';
import { checkExtent, conformalSketch, warnOfDegrees } from './ground-units.ts';

const street = object({
  ids: array(text(), "The map's objects, in the direction in which the line was drawn."),
  path: array(position, "The positions along them, in the map's coordinates."),
});

const alignment = object({
  confidence,
  streets: { ...dictionary(street), description: 'By the names of the lines.' },
  unmatched: array(text(), 'The lines that have no street.'),
  differences: array(
    object({ from: text(), to: text(), drawn: text(), mapped: text() }),
    'Lines that meet, and whose dra-fp relation from end to end is not the same in the sketch as on the map.',
  ),
});

const reply = object(
  {
    ...estimateMembers,
    stats: object({ solveMs, lines: integer("The sketch's lines, as read.") }),
    alignments: array(alignment, 'Distinct places, best first.'),
  },
  {
    status: 'ambiguous',
    estimate: true,
    stats: { solveMs: 12.5, lines: 2 },
    crs: 'planar',
    alignments: [
      {
        confidence: 0.4,
        streets: {
          high: {
            ids: ['a'],
            path: [
              [0, 0],
              [0, 120],
            ],
          },
        },
        unmatched: ['lane'],
        differences: [],
      },
    ],
  },
);

/** How far the sketch reaches from its first point. */
function extentOf(lines: readonly SketchLine[]): number {
  const points = lines.flatMap(({ strokes }) => strokes.flat());
  const [[firstX, firstY]] = points;
  return points.reduce((reach, [x, y]) => Math.max(reach, Math.hypot(x - firstX, y - firstY)), 0);
}

export const alignments = defineEstimation({
  name: 'alignments',
  summary: 'Estimate which streets of a map a sketch shows',
  description:
    'The sketch is named lines, at any scale and turn. It is planar unless its format or `crs` says otherwise, as GeoJSON too. The answers are estimates, not proofs. As GeoJSON: a feature for each line in each candidate. As SVG: the sketch beside the candidates.',
  options: {
    anchor: textListOption<string | readonly string[]>(
      '`line=object`: this line of the sketch runs along that line or segment of the map. It may be repeated.',
    ),
    ...estimateOptions,
  },
  body: { reads: 'geometry', schema: ref('GeometryInput') },
  replies: { 200: reply },
  read({ source, options }, context): { lines: SketchLine[]; anchors: Anchor[] } {
    const given = readSketch(source, options, context);
    const lines = conformalSketch(given);
    const extent = extentOf(lines);
    checkExtent(extent, 'sketch');
    warnOfDegrees(given.lines[0].strokes[0][0], extent, given, 'sketch', context.warnings);
    return { lines, anchors: readAnchors(options.anchor ?? [], lines, context.map, options.bbox) };
  },
  answer({ lines, anchors }, { options, format }, context) {
    const { limit = DEFAULT_LIMIT } = options;
    const { head, candidates } = estimate<Alignment, { lines: number }>(
      (graph, budget) => {
        const { status, alignments } = align(graph, lines, { limit, anchors }, budget);
        return { status, candidates: alignments };
      },
      { lines: lines.length },
      options,
      context,
    );
    if (format === 'geojson') return textReply(format, alignmentsGeoJson(head, candidates));
    if (format === 'svg') return textReply(format, alignmentsSvg(head, candidates, lines, context.map.index()));
    // Object.fromEntries defines its members, so a line named __proto__ stays plain data.
    const listed = candidates.map((each) => ({ ...each, streets: Object.fromEntries(each.streets) }));
    return jsonLineReply({ ...head, alignments: listed });
  },
});
