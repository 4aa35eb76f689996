export type ProblemCode = 'invalid-input' | 'unknown-relation' | 'unknown-calculus' | 'unauthorized' | 'forbidden' | 'not-found' | 'method-not-allowed' | 'not-acceptable' | 'unsupported-format' | 'request-timeout' | 'contradiction' | 'id-in-use' | 'no-result' | 'stale-version' | 'too-large' | 'no-projection' | 'rate-limited' | 'internal' | 'busy' | 'out-of-time' | 'storage-unavailable';
/** Where in the input something stands: a JSON pointer, or a line counted from 1. */
export type Place = {
    pointer: string;
} | {
    line: number;
};
export type PlacedError = Place & {
    message: string;
};
/** A problem as plain data, which can cross threads and be stored. */
export interface ProblemData {
    code: ProblemCode;
    detail: string;
    errors?: PlacedError[];
    members?: Record<string, unknown>;
}
/** A refusal that is meant for the user: a stable code, and a message that names the cause and the cure. */
export declare class Problem extends Error {
    readonly code: ProblemCode;
    readonly errors?: PlacedError[] | undefined;
    readonly members?: Record<string, unknown> | undefined;
    readonly name = "Problem";
    constructor(code: ProblemCode, detail: string, errors?: PlacedError[] | undefined, members?: Record<string, unknown> | undefined);
}
export declare function isOutOfTime(error: unknown): boolean;
export declare function problemData({ code, message, errors, members }: Problem): ProblemData;
export declare function problemFrom({ code, detail, errors, members }: ProblemData): Problem;
export declare function describePlace(place: Place): string;
export declare function problemAt(place: Place, message: string, code?: ProblemCode): Problem;
/** Gives a place to a problem that was raised without one. Any other error is returned as it is. */
export declare function withPlace(error: unknown, place: Place): unknown;
/** A user's text inside a message: quoted, and cut so that a huge value cannot swell the reply. */
export declare function quote(text: string): string;
export declare function formatCount(count: number): string;
/** What a user learns of a fault of ours. The cause stays in the log. */
export declare function internalProblem(requestId: string): Problem;
