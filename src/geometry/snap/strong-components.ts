/**
 * The strongly connected components of a graph, by Tarjan's method without recursion. A component comes after all
 * that it points to, and lists its members in the order in which the search finished with them.
 */
export function components(edges: readonly (readonly number[])[]): number[][] {
  const found: number[][] = [];
  const entered = new Int32Array(edges.length);
  const low = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const assigned = new Uint8Array(edges.length);
  const finished: number[] = [];
  let clock = 0;
  for (let root = 0; root < edges.length; root++) {
    const path = entered[root] ? [] : [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (!entered[node]) entered[node] = low[node] = ++clock;
      if (nextEdge[node] < edges[node].length) {
        const target = edges[node][nextEdge[node]];
        if (!entered[target]) {
          path.push(target);
          continue;
        }
        if (!assigned[target]) low[node] = Math.min(low[node], low[target]);
        nextEdge[node]++;
        continue;
      }
      finished.push(path.pop() as number);
      if (low[node] < entered[node]) continue;
      const component = finished.splice(finished.findLastIndex((other) => entered[other] < entered[node]) + 1);
      for (const member of component) assigned[member] = 1;
      found.push(component);
    }
  }
  return found;
}
