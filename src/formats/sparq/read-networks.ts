// Reads SparQ's networks, ((A (r1 r2) B) …), alone or among the messages that its reasoning commands print. The text
// may hold the output of several commands.
import type { Calculus } from '../../algebra/calculus.ts';
import { constraintsOf, type Network } from '../../algebra/network.ts';
import { members, type RelationSet } from '../../algebra/relation-set.ts';
import { tooLarge } from '../../base/limits.ts';
import { formatCount, Problem, problemAt, quote } from '../../base/problem.ts';
import { geometryForNetwork, missingCalculus } from '../body.ts';
import { checkConstraintCount, NetworkDraft } from '../network-draft.ts';
import type { ReadContext } from '../source.ts';
import { LispReader } from './lisp.ts';
import { EMPTY_PAIR_MARK, MATCHING_COUNT, NOT_CONSISTENT, OTHER_VERDICT, REMARK, SCENARIO_COUNT } from './messages.ts';
import { isLispNumber } from './read-scene.ts';

const EXAMPLE = '(A (errs rele) B)';
/** The comment in which our writer keeps a node that no constraint mentions. */
const ISOLATED_NODE = /^; node (".+")\s*$/s;
const NETWORK_START = /\(|nil\b/iy;
const NETWORK_LIST_START = /\(\s*\(\s*\(/y;
/** The nodes of the network that stands for a bare "Not consistent.". */
const PLACEHOLDER_NODES = ['unnamed-1', 'unnamed-2'];
/** The count of matchings is the last line, so only this much of the end of the text is searched for it. */
const TAIL_LENGTH = 100;

function isolatedNodeIn(comment: string): string | undefined {
  const json = ISOLATED_NODE.exec(comment)?.[1];
  try {
    return json && JSON.parse(json);
  } catch {
    throw new Problem('invalid-input', `the name in ${quote(comment)} is damaged. Write it as a JSON string.`);
  }
}

/** A key that is equal for two networks if they list the same constraints in the same order. */
function contentKey(network: Network): string {
  const rows = Array.from(constraintsOf(network), ({ from, to, set }) => `${from} ${to} ${set}`);
  return JSON.stringify([network.nodes, rows]);
}

/** SparQ may print several scenarios as one network, in which every choice of relations is a scenario. */
function scenarioCount({ set, distinctSets }: Network): number {
  const sizes = distinctSets.map((relations) => members(relations).length);
  return set.reduce((product, index) => product * sizes[index], 1);
}

class OutputReader {
  private readonly networks: Network[] = [];
  private readonly reader: LispReader;
  /** The network being read. It exists beforehand, so that comments above it can add isolated nodes. */
  private draft?: NetworkDraft;
  private constraints = 0;
  /** Where the output of the current command begins in `networks`. */
  private firstOfCommand = 0;

  constructor(
    text: string,
    private readonly calculus: Calculus | undefined,
    private readonly context: ReadContext,
  ) {
    this.reader = new LispReader(text, (comment) => {
      const name = isolatedNodeIn(comment);
      if (name && calculus) this.currentDraft().node(name);
    });
  }

  read(): Network[] {
    const { reader } = this;
    reader.document(() => {
      while (reader.token && this.readItem());
      if (this.networks.length === 0) throw reader.unexpected(`a list such as (${EXAMPLE})`);
    });
    return this.networks;
  }

  /** Reads a network, a list of them or one of SparQ's messages. Returns false if the cursor is at none of these. */
  private readItem(): boolean {
    const { reader } = this;
    if (reader.peek(NETWORK_LIST_START)) this.readScenarioList();
    else if (reader.peek(NETWORK_START)) this.keep(this.readNetwork());
    else if (reader.peek(NOT_CONSISTENT)) this.readRefutation();
    else if (reader.peek(OTHER_VERDICT)) this.refuseVerdict();
    else if (reader.peek(SCENARIO_COUNT)) this.readScenarioCount();
    else return reader.acceptText(REMARK) !== null;
    return true;
  }

  private readNetwork(): Network {
    this.reader.entries(EXAMPLE, () => this.readConstraint());
    return this.finishDraft();
  }

  private readConstraint(): void {
    const { reader } = this;
    const first = reader.atom('the name of a node', String);
    if (isLispNumber(reader.token)) throw geometryForNetwork();
    const draft = this.currentDraft();
    const from = draft.node(first);
    const relation = (): RelationSet => reader.atom('a relation', (name) => draft.relation(name));
    let set = 0n;
    if (reader.accept('(')) while (!reader.accept(')')) set |= relation();
    else if (!reader.acceptNil()) set = relation();
    reader.atom('the name of a second node', (name) => draft.add(from, draft.node(name), set));
  }

  /** `scenario-consistency all` prints each scenario as it is found, and then all of them again in one list. */
  private readScenarioList(): void {
    const printed = new Set(this.networks.slice(this.firstOfCommand).map(contentKey));
    this.reader.accept('(');
    while (!this.reader.accept(')')) {
      const network = this.readNetwork();
      if (!printed.has(contentKey(network))) this.keep(network);
    }
    this.readScenarioCount();
  }

  /** Ends a command's scenarios, and compares them with the number that SparQ states, if it does. */
  private readScenarioCount(): void {
    const { line } = this.reader;
    const stated = Number(this.reader.acceptText(SCENARIO_COUNT)?.[1] ?? 0);
    const scenarios = this.networks.slice(this.firstOfCommand);
    this.firstOfCommand = this.networks.length;
    const found = scenarios.reduce((sum, network) => sum + scenarioCount(network), 0);
    if (found >= stated) return;
    const counts = `Line ${line} counts ${formatCount(stated)} scenarios, and the text above it holds ${formatCount(found)}`;
    this.context.warnings.add('missing-scenarios', `${counts}. A part of SparQ's output may be lost.`);
  }

  /** Reads "Not consistent." and what belongs to it as a network that is inconsistent too. */
  private readRefutation(): void {
    const { reader } = this;
    const { line } = reader;
    reader.acceptText(NOT_CONSISTENT);
    let next: Network | undefined;
    if (reader.acceptText(EMPTY_PAIR_MARK)) {
      reader.entry('(A () B)', () => this.readConstraint());
      next = this.finishDraft();
    } else if (reader.peek(NETWORK_START) && !reader.peek(NETWORK_LIST_START)) next = this.readNetwork();
    // SparQ's manual shows the refuted network after the verdict. But a network with no empty set in it is the output
    // of the next command, and then the verdict came alone.
    if (!next?.distinctSets.includes(0n)) {
      const draft = this.currentDraft();
      draft.add(draft.node(PLACEHOLDER_NODES[0]), draft.node(PLACEHOLDER_NODES[1]), 0n);
      this.keep(this.finishDraft());
      this.warnOfBareVerdict(line);
      this.firstOfCommand = this.networks.length;
    }
    if (next) this.keep(next);
  }

  /** Any network that stood in for it would be invented, and could replace a stored one. */
  private refuseVerdict(): never {
    const { line } = this.reader;
    const verdict = quote(this.reader.acceptText(OTHER_VERDICT)?.[0] ?? '');
    throw problemAt(
      { line },
      `SparQ's verdict ${verdict} comes without its network. Send the network that SparQ was given.`,
    );
  }

  private warnOfBareVerdict(line: number): void {
    this.context.warnings.add(
      'verdict-only',
      `Line ${line} holds SparQ's verdict without its network, and is read as two nodes with no relation between them, which is inconsistent. To have the verdict checked, send the network that SparQ was given.`,
    );
  }

  /** A missing calculus is reported only here, so that a scene sent without one is refused for being geometry. */
  private currentDraft(): NetworkDraft {
    if (!this.calculus) throw missingCalculus(this.context.catalog);
    this.draft ??= new NetworkDraft(this.calculus, this.context.limits);
    return this.draft;
  }

  private finishDraft(): Network {
    const network = this.currentDraft().build();
    this.draft = undefined;
    return network;
  }

  private keep(network: Network): void {
    const { limits } = this.context;
    if (this.networks.length >= limits.maxNodes) {
      throw tooLarge(limits, 'maxNodes', 'Too many networks', 'Split the file.');
    }
    this.constraints += network.from.length;
    checkConstraintCount(this.constraints, limits);
    this.networks.push(network);
  }
}

/** Returns one network or more. Names that differ in letter case are different nodes, as they are in SparQ. */
export function readSparqNetworks(text: string, calculus: Calculus | undefined, context: ReadContext): Network[] {
  // Matchings look like a list of networks in Allen's calculus: (((a = x) (b = y))).
  if (MATCHING_COUNT.test(text.trimEnd().slice(-TAIL_LENGTH))) {
    throw new Problem('invalid-input', "These are SparQ's matchings, not networks. Send the networks that it matched.");
  }
  return new OutputReader(text, calculus, context).read();
}
