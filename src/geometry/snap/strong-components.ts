/**
 * The strongly connected components of a directed graph, in which `edges[node]` lists the nodes that a node points to.
 * A component comes after all those that it points to, and lists its members in the order in which the search finished
 * with them. This is Tarjan's algorithm with a stack of its own, because a long chain would overflow the call stack.
 */
export function stronglyConnectedComponents(edges: readonly (readonly number[])[]): number[][] {
  const components: number[][] = [];
  // When the search first reached each node, counted from 1, so that 0 means not yet.
  const visitOrder = new Int32Array(edges.length);
  // The earliest `visitOrder` that each node can reach among the nodes that have no component yet.
  const lowLink = new Int32Array(edges.length);
  const nextEdge = new Int32Array(edges.length);
  const hasComponent = new Uint8Array(edges.length);
  // The nodes that the search has finished with and that have no component yet.
  const finished: number[] = [];
  let visits = 0;
  for (let root = 0; root < edges.length; root++) {
    const path = visitOrder[root] ? [] : [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (!visitOrder[node]) visitOrder[node] = lowLink[node] = ++visits;
      if (nextEdge[node] < edges[node].length) {
        const target = edges[node][nextEdge[node]];
        if (!visitOrder[target]) {
          // The same edge is looked at again once the search returns from its target.
          path.push(target);
          continue;
        }
        if (!hasComponent[target]) lowLink[node] = Math.min(lowLink[node], lowLink[target]);
        nextEdge[node]++;
        continue;
      }
      finished.push(path.pop() as number);
      if (lowLink[node] < visitOrder[node]) continue;
      // The node reaches nothing earlier, so it forms a component with the finished nodes that were reached after it.
      const lastOutside = finished.findLastIndex((other) => visitOrder[other] < visitOrder[node]);
      const component = finished.splice(lastOutside + 1);
      for (const member of component) hasComponent[member] = 1;
      components.push(component);
    }
  }
  return components;
}
