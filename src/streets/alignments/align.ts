// Which streets does a sketch show, and where does it differ from the map? The strokes are cleaned into a graph
// (sketch/), which is laid on the map's links edge by edge (search/), and the best places are described (results/).
import type { Budget } from '../../base/budget.ts';
import { isOutOfTime } from '../../base/problem.ts';
import type { StreetGraph } from '../graph/street-graph.ts';
import { LinkAnchor } from './anchors.ts';
import { linksOf } from './links.ts';
import { confidencesOf, statusOf } from './results/confidence.ts';
import { courseOf } from './results/courses.ts';
import { differencesOf, type MatchedLine } from './results/differences.ts';
import type { Task } from './search/context.ts';
import type { Match } from './search/places.ts';
import { search } from './search/search.ts';
import { sketchGraphOf } from './sketch/sketch-graph.ts';
import type { Alignment, AlignmentOptions, Alignments, SketchLine, Street } from './types.ts';

function alignmentOf(task: Task, lines: readonly SketchLine[], { routes }: Match, confidence: number): Alignment {
  const { graph } = task.links;
  const streets = new Map<string, Street>();
  const matched: MatchedLine[] = [];
  for (const [line, { name }] of lines.entries()) {
    const course = courseOf(task, routes, line);
    if (!course) continue;
    const path = course.points.map(([x, y]) => graph.toMap(x, y));
    streets.set(name, { ids: graph.idsOf(course.arcs), path });
    matched.push({
      name,
      arcs: task.sketch.lines[line],
      path: graph.mapKeepsSides ? path : course.points,
      mapNodes: course.nodes,
    });
  }
  const unmatched = lines.map(({ name }) => name).filter((name) => !streets.has(name));
  const differences = differencesOf(task.sketch, matched);
  return { confidence, streets, unmatched, differences };
}

function alignInTime(
  graph: StreetGraph,
  lines: readonly SketchLine[],
  options: AlignmentOptions,
  budget: Budget,
): Alignments {
  const anchored = options.anchors?.map(({ line }) => line) ?? [];
  const sketch = sketchGraphOf(lines, budget, anchored);
  const links = linksOf(graph, budget);
  const anchors = (options.anchors ?? []).map((anchor) => new LinkAnchor(anchor, links, sketch));
  const task: Task = { links, sketch, anchors, budget };
  const { matches, isComplete } = search(task, options.limit);
  const confidences = confidencesOf(task, matches);
  const status = isComplete ? statusOf(task, matches, confidences[0]) : 'unknown';
  const listed = status === 'none' ? [] : matches.slice(0, options.limit);
  return { status, alignments: listed.map((match, at) => alignmentOf(task, lines, match, confidences[at])) };
}

/** The places on the map that a sketch may show, best first. */
export function align(
  graph: StreetGraph,
  sketch: readonly SketchLine[],
  options: AlignmentOptions,
  budget: Budget,
): Alignments {
  try {
    return alignInTime(graph, sketch, options, budget);
  } catch (error) {
    if (isOutOfTime(error)) return { status: 'unknown', alignments: [] };
    throw error;
  }
}
