import { mapOfLines } from '../../../bench/streets/maps.ts';
import { Budget } from '../../../src/base/budget.ts';
import { buildStreetGraph } from '../../../src/streets/graph/street-graph.ts';
import { locate } from '../../../src/streets/locations/locate.ts';

/** Reads points that are written as `x,y x,y`. */
export const pointsOf = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));

export const graphOf = (map) => buildStreetGraph(map, new Budget());

export const graphOfLines = (lines) =>
  graphOf(
    mapOfLines(
      'test',
      Object.entries(lines).map(([name, points]) => ({ name, points })),
    ),
  );

export const trackOf = (points) => ({
  x: Float64Array.from(points, ([x]) => x),
  y: Float64Array.from(points, ([, y]) => y),
});

export const pointsOfTrack = ({ x, y }) => Array.from(x, (_, index) => [x[index], y[index]]);

export const find = (graph, track, options = {}, budget = new Budget()) =>
  locate(graph, track, { limit: 3, ...options }, budget);

export const distance = ([ax, ay], [bx, by]) => Math.hypot(ax - bx, ay - by);

/** The same line with a point at least every `spacing`. */
export function densified(points, spacing) {
  const between = (from, to) => {
    const count = Math.ceil(distance(from, to) / spacing);
    return Array.from({ length: count }, (_, step) =>
      from.map((start, axis) => start + ((to[axis] - start) * step) / count),
    );
  };
  return [...points.slice(1).flatMap((to, index) => between(points[index], to)), points.at(-1)];
}

export function turned(points, angle, [centreX, centreY] = [0, 0]) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [
    centreX + (x - centreX) * cos - (y - centreY) * sin,
    centreY + (x - centreX) * sin + (y - centreY) * cos,
  ]);
}
