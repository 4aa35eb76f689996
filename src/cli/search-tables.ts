// Lays out the replies of the searches of a map for a terminal.
import { formatCount } from '../base/problem.ts';
import type * as Replies from '../library/search-types.ts';
import type { SearchName } from '../operations/searches.ts';
import { formatConfidence, STATUS_MEANINGS } from '../streets/estimate.ts';
import { type Block, formatSolveTime, pluralize } from './blocks.ts';

/** Both are about a centimetre, if a planar map is in metres. */
const DECIMALS = { lonlat: 7, planar: 2 };

function matchesView({ matches, count, complete, stats }: Replies.Matches): Block[] {
  const hasViolations = matches.some(({ violated }) => violated !== undefined);
  const rows = matches.map(({ nodes, reversed = [], violated }, index) => [
    String(index + 1),
    ...(violated ? [violated.map(({ from, to }) => `${from}-${to}`).join(' ') || '(none)'] : []),
    Object.entries(nodes)
      .map(([node, id]) => `${node}=${id}${reversed.includes(node) ? '(reversed)' : ''}`)
      .join(' '),
  ]);
  const found = `found: ${count === 1 ? '1 match' : `${formatCount(count)} matches`}, ${complete ? 'and there is no other' : 'and there may be more'}`;
  const nothing = complete ? 'none: there is no match' : 'unknown: time ran out';
  return [
    { header: ['match', ...(hasViolations ? ['violated'] : []), 'nodes'], rows },
    `${count > 0 ? found : nothing} ${formatSolveTime(stats)}`,
  ];
}

function estimateVerdict({ status, stats }: Replies.Locations | Replies.Alignments): string {
  return `${status}: ${STATUS_MEANINGS[status]}. This is an estimate, not a proof. ${formatSolveTime(stats)}`;
}

function locationsView(reply: Replies.Locations): Block[] {
  const rows = reply.locations.map(({ confidence, position, theta, route }, index) => [
    String(index + 1),
    formatConfidence(confidence),
    `(${position.map((value) => value.toFixed(DECIMALS[reply.crs])).join(', ')})`,
    theta.toFixed(2),
    `${pluralize(route.length, 'object')}, from ${route[0]} to ${route.at(-1)}`,
  ]);
  return [{ header: ['rank', 'confidence', 'position', 'theta', 'route'], rows }, estimateVerdict(reply)];
}

function alignmentBlocks({ confidence, streets, unmatched, differences }: Replies.Alignment, index: number): Block[] {
  const matched = Object.entries(streets).map(([line, { ids }]) => [line, ids.join(' ')]);
  const differing = differences.map(({ from, to, drawn, mapped }) => [from, to, drawn, mapped]);
  return [
    `Candidate ${index + 1}: confidence ${formatConfidence(confidence)}`,
    { header: ['line', 'street'], rows: [...matched, ...unmatched.map((line) => [line, '(none)'])] },
    { header: ['from', 'to', 'drawn', 'mapped'], rows: differing },
  ];
}

export const SEARCH_VIEWS: Record<SearchName, (reply: never) => Block[]> = {
  matches: matchesView,
  locations: locationsView,
  alignments: (reply: Replies.Alignments) => [...reply.alignments.flatMap(alignmentBlocks), estimateVerdict(reply)],
};
