// Closure and search straight from their definitions, for any table. Unlike ../support/naive.ts it assumes no law: it
// composes round every ordered triple of distinct nodes, whatever is known of them. It reads only the table's cells.

const bit = (relation) => 1n << BigInt(relation);

function relationsIn(set) {
  const digits = set.toString(2);
  const found = [];
  for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) found.push(digits.length - 1 - at);
  return found;
}

function setPair({ converseOf }, matrix, i, k, set) {
  matrix[i][k] = set;
  matrix[k][i] = relationsIn(set).reduce((converse, r) => converse | bit(converseOf[r]), 0n);
}

/** The members of `target` that are in the composition of `left` and `right`. */
export function supported(calculus, left, right, target) {
  const rights = relationsIn(right);
  let composition = 0n;
  for (const r of relationsIn(left)) {
    for (const s of rights) composition |= calculus.cell(r, s);
    if ((target & composition) === target) break;
  }
  return target & composition;
}

/** Closes the matrix in place. False if a pair is left with no relation. */
function close(calculus, matrix) {
  const nodes = [...matrix.keys()];
  // A triple is composed again only after one of its two sides has changed.
  const composed = new Map();
  for (let changed = true; changed; ) {
    changed = false;
    for (const i of nodes) {
      for (const k of nodes.filter((node) => node !== i)) {
        for (const j of nodes.filter((node) => node !== i && node !== k)) {
          const [left, right, triple] = [matrix[i][j], matrix[j][k], `${i} ${j} ${k}`];
          if (composed.get(triple)?.[0] === left && composed.get(triple)[1] === right) continue;
          composed.set(triple, [left, right]);
          const set = supported(calculus, left, right, matrix[i][k]);
          if (set === matrix[i][k]) continue;
          setPair(calculus, matrix, i, k, set);
          changed = true;
        }
        if (matrix[i][k] === 0n) return false;
      }
    }
  }
  return true;
}

/** The sets of a network as a matrix. Its diagonal means nothing. */
export function matrixOf({ calculus, nodes, from, to, set, distinctSets }) {
  const matrix = nodes.map(() => nodes.map(() => bit(calculus.size) - 1n));
  for (const [c, i] of from.entries()) setPair(calculus, matrix, i, to[c], matrix[i][to[c]] & distinctSets[set[c]]);
  return matrix;
}

/** The closed matrix, or null if the network is refuted. */
export function plainClosure(network) {
  const matrix = matrixOf(network);
  return close(network.calculus, matrix) ? matrix : null;
}

/** Every closed matrix with one relation for each pair. */
export function plainScenarios(network, matrix = matrixOf(network)) {
  if (!close(network.calculus, matrix)) return [];
  for (const [i, row] of matrix.entries()) {
    const k = row.findIndex((set, node) => node > i && relationsIn(set).length > 1);
    if (k < 0) continue;
    return relationsIn(row[k]).flatMap((relation) => {
      const branch = matrix.map((sets) => [...sets]);
      setPair(network.calculus, branch, i, k, bit(relation));
      return plainScenarios(network, branch);
    });
  }
  return [matrix];
}
