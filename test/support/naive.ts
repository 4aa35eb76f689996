// A slow and simple reasoner to check the solver against, with which it shares no code. It keeps a list of relation
// names for every pair, and loops over all triangles until nothing changes. It knows a calculus only by its canonical
// text.

export function naiveCalculus(text) {
  const converse = new Map();
  const composition = new Map();
  for (const line of text.trim().split('\n')) {
    const [left, right] = line.split(' = ');
    const [kind, ...operands] = left.split(' ');
    if (kind === 'converse') converse.set(operands[0], right);
    else composition.set(operands.join(' '), right.split(' '));
  }
  return { names: [...converse.keys()], converse, composition };
}

/** Keeps the allowed relations of a pair, and updates its converse. Returns whether any was removed. */
function restrictPair(calculus, matrix, i, k, allowed) {
  const before = matrix[i][k].length;
  matrix[i][k] = matrix[i][k].filter(allowed);
  matrix[k][i] = matrix[i][k].map((name) => calculus.converse.get(name)).sort();
  return matrix[i][k].length < before;
}

/** Computes the algebraic closure in place. Returns null if a pair is left with no relation. */
function closeMatrix(calculus, matrix) {
  const nodes = [...matrix.keys()];
  const isUniversal = (set) => set.length === calculus.names.length;
  for (let changed = true; changed; ) {
    changed = false;
    for (const i of nodes) {
      for (const k of nodes.slice(i + 1)) {
        for (const j of nodes) {
          if (j === i || j === k || isUniversal(matrix[i][j]) || isUniversal(matrix[j][k])) continue;
          const unsupported = new Set(matrix[i][k]);
          for (const r of matrix[i][j]) {
            for (const s of unsupported.size > 0 ? matrix[j][k] : []) {
              for (const t of calculus.composition.get(`${r} ${s}`)) unsupported.delete(t);
            }
          }
          if (unsupported.size > 0) changed = restrictPair(calculus, matrix, i, k, (name) => !unsupported.has(name));
        }
        if (matrix[i][k].length === 0) return null;
      }
    }
  }
  return matrix;
}

function toMatrix(calculus, { nodes, constraints }) {
  const matrix = nodes.map(() => nodes.map(() => calculus.names));
  for (const { from, to, relations } of constraints) {
    restrictPair(calculus, matrix, nodes.indexOf(from), nodes.indexOf(to), (name) => relations.includes(name));
  }
  return matrix;
}

function toConstraints(calculus, nodes, matrix) {
  const pairs = nodes.flatMap((from, i) => nodes.map((to, k) => ({ from, to, relations: matrix[i][k] })).slice(i + 1));
  return pairs.filter(({ relations }) => relations.length < calculus.names.length);
}

/** The closed network's constraints, or null if it is refuted. */
export function naiveClosure(calculus, network) {
  const matrix = closeMatrix(calculus, toMatrix(calculus, network));
  return matrix && toConstraints(calculus, network.nodes, matrix);
}

/** Lists all scenarios, by trying each relation of the first pair that has more than one. */
export function naiveScenarios(calculus, network) {
  const closed = naiveClosure(calculus, network);
  if (!closed) return [];
  const matrix = toMatrix(calculus, { ...network, constraints: closed });
  for (const [i, from] of network.nodes.entries()) {
    const k = matrix[i].findIndex((set, at) => at > i && set.length > 1);
    if (k < 0) continue;
    const branch = (name) => ({
      ...network,
      constraints: [...closed, { from, to: network.nodes[k], relations: [name] }],
    });
    return matrix[i][k].flatMap((name) => naiveScenarios(calculus, branch(name)));
  }
  return [closed];
}
