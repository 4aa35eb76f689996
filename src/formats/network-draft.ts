import type { Calculus } from '../algebra/calculus.ts';
import { type Network, NetworkBuilder } from '../algebra/network.ts';
import { isSpelling, parseRelation } from '../algebra/parse-relations.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import { tooLarge } from '../base/limits.ts';
import { Problem, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';

/** Bounds the cache of parsed relations, which a file with a different text on every line would fill. */
const MAX_CACHED_TEXTS = 100_000;
/** One name in a list whose items are separated by blanks, commas, semicolons or bars. */
const LIST_ITEM = /[^\s,;|]+/g;
const WORD = /\S+/g;

export function checkNodeCount(count: number, limits: Limits): void {
  if (count > limits.maxNodes) throw tooLarge(limits, 'maxNodes', 'The network has too many nodes', 'Split it.');
}

export function checkConstraintCount(count: number, limits: Limits): void {
  if (count <= limits.maxConstraints) return;
  const cure = 'Send fewer: qualify with pairs=local, or close with maxRelations.';
  throw tooLarge(limits, 'maxConstraints', 'The input has too many constraints', cure);
}

/**
 * Collects a network while it is read, and applies the rules and limits that hold in every format. Its problems name no
 * place, so the reader adds the line or the pointer.
 */
export class NetworkDraft {
  private readonly indexes = new Map<string, number>();
  private readonly parsed = new Map<string, RelationSet>();
  private readonly builder: NetworkBuilder;

  constructor(
    readonly calculus: Calculus,
    private readonly limits: Limits,
  ) {
    this.builder = new NetworkBuilder(calculus);
  }

  /** The index of a node that has been mentioned before. */
  find(name: string): number | undefined {
    return this.indexes.get(name);
  }

  /** The index of a node, which joins the network at its first mention. */
  node(name: string): number {
    const known = this.indexes.get(name);
    if (known !== undefined) return known;
    checkNodeCount(this.indexes.size + 1, this.limits);
    this.indexes.set(name, this.indexes.size);
    return this.indexes.size - 1;
  }

  /** The relations that one name or pattern stands for. */
  relation(name: string): RelationSet {
    return this.parsed.get(name) ?? this.remember(name, parseRelation(this.calculus, name));
  }

  /** The relations in a text such as `errs rele` or `errs, rele`. */
  relations(list: string): RelationSet {
    let set = this.parsed.get(list);
    if (set !== undefined) return set;
    set = 0n;
    for (const [word] of list.matchAll(WORD)) {
      // A user's relation may have a separator in its name, as "|" has in GQR's branching time.
      const names = isSpelling(this.calculus, word) ? [word] : (word.match(LIST_ITEM) ?? []);
      for (const name of names) set |= this.relation(name);
    }
    return this.remember(list, set);
  }

  add(from: number, to: number, set: RelationSet, id?: string): void {
    if (from === to && this.calculus.identity === null) {
      const node = quote([...this.indexes.keys()][from]);
      const cause = `${this.calculus.id} has no identity, so ${node} cannot be related to itself`;
      throw new Problem('invalid-input', `${cause}. Drop this constraint, or use dra-c.`);
    }
    checkConstraintCount(this.builder.count + 1, this.limits);
    this.builder.add(from, to, set, id);
  }

  build(): Network {
    return this.builder.build([...this.indexes.keys()]);
  }

  private remember(text: string, set: RelationSet): RelationSet {
    if (this.parsed.size < MAX_CACHED_TEXTS) this.parsed.set(text, set);
    return set;
  }
}
