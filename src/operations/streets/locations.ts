// The operation that finds where on a map a track ended.
import { formatCount, Problem } from '../../base/problem.ts';
import { readTrack } from '../../formats/read-track.ts';
import { locate } from '../../streets/locations/locate.ts';
import type { Location } from '../../streets/locations/types.ts';
import { choiceOption } from '../option.ts';
import { jsonLineReply, textReply } from '../reply.ts';
import { array, integer, number, object, ref, solveMs, text } from '../schemas.ts';
import { locationsGeoJson } from './estimate-geojson.ts';
import { locationsSvg } from './estimate-svg.ts';
import {
  confidence,
  DEFAULT_LIMIT,
  defineEstimation,
  estimate,
  estimateMembers,
  estimateOptions,
  position,
} from './estimation.ts';
import { checkExtent, type PlanarTrack, trackInMetres, warnOfDegrees } from './ground-units.ts';
import type { MapContext } from './searchable-map.ts';

/** No drive is longer than the equator, so a track that is has some other unit than the metre. */
const MAX_METRES = 40_000_000;

const location = object({
  confidence,
  position: { ...position, description: "Where the track's last point is, in the map's coordinates." },
  theta: number('The heading there, in radians counter-clockwise from +x, or from east under lonlat.'),
  route: array(text(), "The map's objects, in the order in which they were travelled."),
  path: array(position, 'The positions along the route.'),
});

const reply = object(
  {
    ...estimateMembers,
    stats: object({
      solveMs,
      points: integer("The track's points or poses, as read."),
      length: number("The track's length: in metres, or in its own unit with scale=unknown."),
    }),
    locations: array(location, 'Distinct places, best first.'),
  },
  {
    status: 'located',
    estimate: true,
    stats: { solveMs: 12.5, points: 3, length: 200 },
    crs: 'planar',
    locations: [
      {
        confidence: 0.97,
        position: [80, 120],
        theta: 0,
        route: ['a', 'b'],
        path: [
          [0, 0],
          [0, 120],
          [80, 120],
        ],
      },
    ],
  },
);

function lengthOf({ x, y }: PlanarTrack): number {
  return x.reduce((sum, _, at) => (at === 0 ? 0 : sum + Math.hypot(x[at] - x[at - 1], y[at] - y[at - 1])), 0);
}

function checkLength(length: number, scale: string | undefined): void {
  checkExtent(length, 'track');
  if (scale === 'unknown' || length <= MAX_METRES) return;
  const found = `The track is ${length.toPrecision(3)} m long, and no drive exceeds ${formatCount(MAX_METRES)} m`;
  throw new Problem('invalid-input', `${found}. Check its columns and its unit, or give scale=unknown.`);
}

function warnOfUnknownUnit({ map: { ground }, warnings }: MapContext): void {
  if (ground?.kind !== 'unknown' || ground.nominalUnit !== undefined) return;
  const taken = `${ground.reason}, so the map's unit was taken as a metre`;
  warnings.add('unknown-srs', `${taken}. If it is not, give scale=unknown.`);
}

/** A single camera's track often measures only a few units, and an empty list does not say what is wrong with it. */
function warnOfShortTrack(length: number, { warnings }: MapContext): void {
  // Degrees that were taken as metres make a track short too, and have a better warning.
  if (warnings.list().some(({ code }) => code === 'guessed-crs')) return;
  const found = `The track is too short to suggest any place: ${Number(length.toPrecision(3))} m`;
  warnings.add('short-track', `${found}. If its unit is not the metre, give scale=unknown.`);
}

export const locations = defineEstimation({
  name: 'locations',
  summary: 'Estimate where on a map a track ended',
  description:
    'The track is odometry: poses or one line, in metres, with any origin and heading. It is planar unless its format or `crs` says otherwise. The answers are estimates, not proofs. As GeoJSON: the route and the end point of each candidate. As SVG: the track beside the candidates.',
  options: {
    scale: choiceOption("With unknown, the track's unit may be anything, as for a single camera.", [
      'known',
      'unknown',
    ]),
    heading: choiceOption("With known, the track's y axis is about north.", ['known', 'unknown']),
    ...estimateOptions,
  },
  body: { reads: 'geometry', schema: ref('GeometryInput') },
  replies: { 200: reply },
  read({ source, options }, context): PlanarTrack {
    const given = readTrack(source, options, context);
    const track = trackInMetres(given);
    const length = lengthOf(track);
    checkLength(length, options.scale);
    warnOfDegrees([given.x[0], given.y[0]], length, given, 'track', context.warnings);
    if (options.scale !== 'unknown') warnOfUnknownUnit(context);
    return track;
  },
  answer(track, { options, format }, context) {
    const { limit = DEFAULT_LIMIT, scale, heading } = options;
    const { x, y, theta } = track;
    const packed = { x: new Float64Array(x), y: new Float64Array(y), theta: theta && new Float64Array(theta) };
    const stats = { points: x.length, length: Number(lengthOf(track).toPrecision(6)) };
    const { head, candidates } = estimate<Location, typeof stats>(
      (graph, budget) => {
        const { status, locations } = locate(graph, packed, { limit, scale, heading }, budget);
        const isTooShort = status === 'ambiguous' && locations.length === 0 && scale !== 'unknown';
        if (isTooShort) warnOfShortTrack(stats.length, context);
        return { status, candidates: locations };
      },
      stats,
      options,
      context,
    );
    if (format === 'geojson') return textReply(format, locationsGeoJson(head, candidates));
    if (format === 'svg') return textReply(format, locationsSvg(head, candidates, track, context.map.index()));
    return jsonLineReply({ ...head, locations: candidates });
  },
});
