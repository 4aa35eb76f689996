// Matches an edge that leads to a junction or a corner with no place yet. Each place for it is a new hypothesis.
import type { Extension } from './extension.ts';
import { drawingGain, learn, varianceAcross, varianceAlong } from './habits.ts';
import { NONE, type Place, placeAtNode, placeOnArc } from './hypothesis.ts';
import { errorCost, errorWeight, MID_STREET_COST, SECOND_VISIT_COST, SPLIT_JUNCTION_COST } from './likelihood.ts';
import { drawnAt, omittedAt } from './placement.ts';

/** Routes are followed up to this many standard deviations beyond the predicted end. */
const MAX_DEVIATIONS = 3;
/** A place that is more than six standard deviations off is worse than none. */
const MAX_SQUARED_ERROR = 36;
/** A point that is within this share of the edge from a node of the map is taken to be that node. */
const MIN_CLEARANCE = 0.1;
/** Only an edge shorter than this share of the mean edge can stand for a single junction. */
const MAX_SPLIT = 0.6;

/** The squared errors of a position along and across the edge, each in units of its variance. */
function errorsAt(edge: Extension, x: number, y: number): [along: number, across: number] {
  const { prediction, start, aimX, aimY, aimLength } = edge;
  const errorX = x - prediction.x;
  const errorY = y - prediction.y;
  const expected = edge.length * prediction.scale;
  const found = Math.sqrt((x - start.place.x) ** 2 + (y - start.place.y) ** 2);
  // Dividing by both lengths makes half as long the same error as twice as long. The slack keeps short edges finite.
  const slack = expected * Math.sqrt(edge.along);
  const divisor = (aimLength * expected) ** 2 * ((found + slack) / (aimLength + slack));
  const along = (errorX * aimX + errorY * aimY) ** 2 / divisor;
  const across = (errorY * aimX - errorX * aimY) ** 2 / divisor;
  return [along / edge.along, across / edge.across];
}

/** Offers the head at a place, which the walker's route reaches at this share of its last arc. */
function offerPlace(edge: Extension, place: Place, share: number): void {
  const { links, sketch, walker, assignment, placer } = edge.context;
  const { habits } = edge.parent;
  const isNode = place.node !== NONE;
  const [along, across] = errorsAt(edge, place.x, place.y);
  const dimensions = isNode ? 2 : 1;
  if (along + across > MAX_SQUARED_ERROR) return;
  let gain = edge.directionGain + (isNode ? edge.lengthGain : -MID_STREET_COST) - errorCost(along + across, dimensions);
  if (gain + 1 - walker.cost < edge.minGain()) return;

  const drawnDegree = sketch.arcsAt[edge.head].length;
  const degree = isNode ? links.degree[place.node] : 2;
  const omitted = omittedAt(drawnDegree, degree);
  const drawn = drawnAt(drawnDegree, degree);
  gain += edge.routeGain(place.x, place.y, share) - omitted * edge.omissionCost + drawn * drawingGain(habits);
  if (isNode && assignment.visits[place.node] > 0) gain -= SECOND_VISIT_COST;
  if (!(gain > edge.minGain())) return;

  const weight = errorWeight(along + across, dimensions);
  const alongError = isNode ? weight * along * varianceAlong(habits) : undefined;
  const [turnX, turnY] = edge.turnAt(place.x, place.y);
  edge.offer({
    gain,
    habits: learn(habits, alongError, weight * across * varianceAcross(habits), walker.passed + omitted, drawn),
    route: walker.route(share),
    placement: placer.place(edge.head, place, edge.step, walker.arc, turnX, turnY),
  });
}

/** Offers the point of the walker's last arc that is nearest to the prediction, unless a node is close to it. */
function offerMidStreet(edge: Extension): void {
  const { links, walker } = edge.context;
  const { arc } = walker;
  const tail = links.head[arc ^ 1];
  const { x, y } = edge.prediction;
  const share = ((x - links.x[tail]) * links.unitX[arc] + (y - links.y[tail]) * links.unitY[arc]) / links.length[arc];
  const clearance = (MIN_CLEARANCE * edge.aimLength) / links.length[arc];
  if (share > walker.minShare + clearance && share < walker.maxShare - clearance) {
    offerPlace(edge, placeOnArc(links, arc, share), share);
  }
}

/** Offers the head at the place of the tail, with no street between them. */
function offerSplitJunction(edge: Extension): void {
  const { start, prediction, parent } = edge;
  const gain = -SPLIT_JUNCTION_COST - edge.length / MAX_SPLIT;
  if (edge.length > MAX_SPLIT || start.place.node === NONE || gain <= edge.minGain()) return;
  const { placer } = edge.context;
  const placement = placer.place(edge.head, start.place, edge.step, NONE, prediction.turnX, prediction.turnY);
  edge.offer({ gain, habits: parent.habits, route: undefined, placement });
}

export function matchToNewNode(edge: Extension): void {
  const { links, walker } = edge.context;
  const maxLength = edge.aimLength * (1.2 + MAX_DEVIATIONS * Math.sqrt(edge.along));
  edge.walk(edge.aimX, edge.aimY, maxLength, edge.lengthGain + edge.directionGain + 0.5, () => {
    if (walker.maxShare === 1) offerPlace(edge, placeAtNode(links, links.head[walker.arc]), 1);
    offerMidStreet(edge);
  });
  offerSplitJunction(edge);
}
