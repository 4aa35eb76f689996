// Reads GQR's .csp files, which hold one network or more. Each is a header with the highest node number and an
// optional name, then a line for each constraint, then a full stop:
//
//   2 #name
//   0 1 ( errs rele )
//   .
import type { Calculus } from '../../algebra/calculus.ts';
import { tooLarge } from '../../base/limits.ts';
import { Problem, problemAt, quote, withPlace } from '../../base/problem.ts';
import type { NamedNetwork } from '../format.ts';
import { checkConstraintCount, checkNodeCount, NetworkDraft } from '../network-draft.ts';
import type { ReadContext } from '../source.ts';
import { linesOf } from '../text/lines.ts';

/** Captures the highest node number and the network's name. */
export const GQR_HEADER = /^(\d+)\s*(?:#(.*))?$/s;
/** Captures the two node numbers and the relations. A comment may follow. */
export const GQR_CONSTRAINT = /^(\d+)\s+(\d+)\s*\(([^()]*)\)\s*(?:#.*)?$/s;
/** The comment in which our writer keeps a node's name, where that is not its number. */
const NODE_NAME = /^# node (\d+) (".+")$/s;
const NETWORK_END = /^\.\s*(#|$)/;

function parseName(json: string): string {
  try {
    return JSON.parse(json);
  } catch {
    throw new Problem('invalid-input', `the name ${quote(json)} is damaged. Write it as a JSON string.`);
  }
}

/** Reads one network, from its header to its full stop. `line` is that of the header. */
class NetworkReader {
  private readonly nodes: string[] = [];
  private readonly draft: NetworkDraft;

  constructor(
    private readonly size: number,
    private readonly name: string | undefined,
    readonly line: number,
    calculus: Calculus,
    { limits }: ReadContext,
  ) {
    this.draft = new NetworkDraft(calculus, limits);
    for (let node = 0; node < size; node++) {
      this.nodes.push(String(node));
      this.draft.node(String(node));
    }
  }

  readComment(text: string): void {
    const named = NODE_NAME.exec(text);
    if (named) this.nodes[this.node(named[1])] = parseName(named[2]);
  }

  readConstraint(text: string): void {
    const parts = GQR_CONSTRAINT.exec(text);
    if (!parts) {
      const wanted = 'a constraint such as 0 1 ( errs rele ), or "." to end the network';
      throw new Problem('invalid-input', `expected ${wanted}, not ${quote(text)}.`);
    }
    this.draft.add(this.node(parts[1]), this.node(parts[2]), this.draft.relations(parts[3]));
  }

  build(): NamedNetwork {
    const seen = new Set<string>();
    for (const name of this.nodes) {
      if (seen.has(name)) throw problemAt({ line: this.line }, `two nodes are named ${quote(name)}. Rename one.`);
      seen.add(name);
    }
    return { name: this.name, network: { ...this.draft.build(), nodes: this.nodes } };
  }

  private node(digits: string): number {
    const node = Number.parseInt(digits, 10);
    if (node < this.size) return node;
    const bound = `line ${this.line} gives ${this.size - 1} as the highest number`;
    throw new Problem('invalid-input', `there is no node ${quote(digits)}: ${bound}. Raise it there.`);
  }
}

export function readGqr(text: string, calculus: Calculus, context: ReadContext): NamedNetwork[] {
  const { limits, warnings } = context;
  const networks: NamedNetwork[] = [];
  let current: NetworkReader | undefined;
  let [nodes, constraints] = [0, 0];

  const readHeader = (row: string, line: number): NetworkReader => {
    const header = GQR_HEADER.exec(row);
    if (!header) {
      const wanted = 'a GQR network begins with its highest node number, such as "9 #name"';
      throw new Problem('invalid-input', `${wanted}, not ${quote(row)}.`);
    }
    const size = Number(header[1]) + 1;
    checkNodeCount(size, limits);
    // A header of a few bytes makes many nodes, so the nodes of all networks together are limited too.
    nodes += size;
    if (networks.length >= limits.maxNodes) throw tooLarge(limits, 'maxNodes', 'Too many networks', 'Split the file.');
    if (networks.length > 0 && nodes > limits.maxConstraints) {
      throw tooLarge(limits, 'maxConstraints', 'The networks together have too many nodes', 'Split the file.');
    }
    return new NetworkReader(size, header[2]?.trim() || undefined, line, calculus, context);
  };

  for (const { text: row, line } of linesOf(text)) {
    try {
      if (row[0] === '#') current?.readComment(row);
      else if (!current) current = readHeader(row, line);
      else if (row[0] === '.' && NETWORK_END.test(row)) {
        networks.push(current.build());
        current = undefined;
      } else {
        checkConstraintCount(++constraints, limits);
        current.readConstraint(row);
      }
    } catch (error) {
      throw withPlace(error, { line });
    }
  }
  if (current) {
    warnings.add('missing-end', `The network from line ${current.line} has no closing "."; the file may be cut off.`);
    networks.push(current.build());
  }
  if (networks.length > 0) return networks;
  throw new Problem('invalid-input', 'There are only comments. A GQR network begins with its highest node number.');
}
