// The kernel is compiled once for each width, and a calculus gets the narrowest one that holds its relations.
// All that follows from the width is a constant, so the compiler drops the code of the other widths and the loops
// over a cell's vectors.

/** scripts/build.js defines WIDTH, which must be 8, 16, 80, or a larger multiple of 64 up to 512. */
export const MAX_RELATIONS: u32 = WIDTH;
/** A matrix holds bare sets of one or two bytes, so that a vector has 16 or 8 pairs. See packed-matrix.ts. */
export const PACKED: bool = MAX_RELATIONS <= 16;
/** A cell takes several vectors. */
export const WIDE: bool = MAX_RELATIONS > 80;

export const SET_BYTES: usize = MAX_RELATIONS >> 3;
/** A cell is a whole number of vectors, with room for a header after the set. See cell.ts. */
export const CELL_BYTES: usize = WIDE ? (SET_BYTES + 8 + 15) & ~15 : 16;
/** The offset of a cell's last vector, the only one that holds anything but the set. */
export const LAST: usize = CELL_BYTES - 16;
