import { parseExact } from '../../src/geometry/coordinate.ts';

export const exact = (text) => parseExact(text, 2000);

/** Dipoles from rows of x1, y1, x2, y2, named by their index. */
export const dipolesOf = (rows) =>
  rows.map(([x1, y1, x2, y2], index) => ({ id: String(index), start: [x1, y1], end: [x2, y2] }));

/** Rows of integers below `size`: a small grid is rich in shared, collinear and parallel pieces. */
export function gridRows(random, count, size) {
  const rows = [];
  while (rows.length < count) {
    const row = Array.from({ length: 4 }, () => random.below(size));
    if (row[0] !== row[2] || row[1] !== row[3]) rows.push(row);
  }
  return rows;
}

/** Ways to write a grid's integers that keep its shape and trouble doubles. */
export const SPELLINGS = {
  integers: (k) => k,
  tenths: (k) => k / 10,
  'far from the origin': (k) => exact(`5429380.${k}1`),
  thirds: (k) => exact(`${k - 2}/3`),
  'finer than doubles': (k) => exact(`1.00000000000000000000000${k}`),
  'products that underflow': (k) => exact(`${k}e-162`),
  subnormal: (k) => exact(`${3 * k}e-324`),
  'below doubles': (k) => exact(`${k}e-400`),
  'products that overflow': (k) => exact(`${3 * k}e153`),
  'around the largest double': (k) => exact(`${7 * (k - 3)}e307`),
  'above doubles': (k) => exact(`${k - 2}e400`),
};
