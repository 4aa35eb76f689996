import type { GeometryInputFormat, NetworkInputFormat } from '../formats/names.ts';
import type { Constraint, GeometryOptions, QualifyOptions, Warning } from './types.ts';
/** In the map's coordinates. */
export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];
/** The options of `qualify` among these are for a pattern that is geometry. */
export interface MatchesOptions extends Omit<QualifyOptions, 'input' | 'tolerance' | 'simplify'> {
    input?: NetworkInputFormat | GeometryInputFormat;
    /** The default is 10. */
    limit?: number | 'all';
    countOnly?: boolean;
    /** Only objects that share a point with this box match. */
    bbox?: Box;
    /** A segment may match reversed. */
    undirected?: boolean;
    /** Directions of the map that are this many radians apart may count as parallel. */
    angleTolerance?: number;
    /** A match may break this many constraints. */
    maxViolations?: number;
    /** Cut the drawn lines where another crosses them or ends on them. */
    split?: boolean;
}
export interface EstimateOptions extends GeometryOptions {
    /** The most candidates to give, up to 100. The default is 3. */
    limit?: number;
    /** Only streets that share a point with this box are searched. */
    bbox?: Box;
}
export interface LocationsOptions extends EstimateOptions {
    /** With `unknown`, the track's unit may be anything, as for a single camera. */
    scale?: 'known' | 'unknown';
    /** With `known`, the track's y axis is about north. */
    heading?: 'known' | 'unknown';
}
export interface AlignmentsOptions extends EstimateOptions {
    /** `line=object`: this line of the sketch runs along that line or segment of the map. */
    anchor?: string | readonly string[];
}
/** A map that `readMap` has read. Only that very object can be searched, and not a copy of it. */
export interface LoadedMap {
    /** Its segments, poses or intervals. */
    readonly count: number;
    readonly crs: 'planar' | 'lonlat';
    readonly srs?: string;
    readonly warnings: readonly Warning[];
}
export interface Match {
    /** From each node of the pattern to an id of the map. */
    nodes: Record<string, string>;
    /** With `undirected`. */
    reversed?: string[];
    /** With `maxViolations`. */
    violated?: Constraint[];
}
export interface Matches {
    count: number;
    /** No further match exists. */
    complete: boolean;
    matches: Match[];
    stats: {
        solveMs: number;
    };
    warnings?: Warning[];
}
/** Candidates are distinct places, best first. Their positions are in the map's coordinates. */
export interface Estimate {
    /** The first candidate stands out; several fit, or the input is too plain to tell; nothing fits; time ran out. */
    status: 'located' | 'ambiguous' | 'none' | 'unknown';
    /** Always true: the candidates are likely places, and nothing is proved. */
    estimate: boolean;
    crs: 'planar' | 'lonlat';
    srs?: string;
    warnings?: Warning[];
}
export interface Location {
    /** From 0 to 1. Of the candidates that are given 0.9, about nine in ten are right. */
    confidence: number;
    /** Where the track's last point is. */
    position: [x: number, y: number];
    /** The heading there, in radians counter-clockwise from +x, or from east under `lonlat`. */
    theta: number;
    /** The map's objects, in the order in which they were travelled. */
    route: string[];
    path: [x: number, y: number][];
}
export interface Locations extends Estimate {
    locations: Location[];
    /** `points` and `length` are the track's, as it was read. */
    stats: {
        solveMs: number;
        points: number;
        length: number;
    };
}
export interface Alignment {
    /** From 0 to 1. Of the candidates that are given 0.9, about nine in ten are right. */
    confidence: number;
    /** By the names of the lines: the map's objects, and positions along them, in the direction of the line. */
    streets: Record<string, {
        ids: string[];
        path: [x: number, y: number][];
    }>;
    /** The lines that have no street. */
    unmatched: string[];
    /** Lines that meet, and whose dra-fp relation from end to end is not the same in the sketch as on the map. */
    differences: {
        from: string;
        to: string;
        drawn: string;
        mapped: string;
    }[];
}
export interface Alignments extends Estimate {
    alignments: Alignment[];
    stats: {
        solveMs: number;
        lines: number;
    };
}
