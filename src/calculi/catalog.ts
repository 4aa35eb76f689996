// Finds a calculus by its id: a built-in one, or one of the user's.
import type { Calculus } from '../algebra/calculus.ts';
import { CompositionTable } from '../algebra/composition-table.ts';
import { Problem, quote } from '../base/problem.ts';
import { deriveFineTable } from './condensed-semantics.ts';
import { DEFINITIONS, type Definition } from './definitions.ts';
import { DipoleCalculus, homomorphismOf } from './dipole-calculus.ts';
import { FINE_ID } from './dra-fp.ts';
import { type CalculusSummary, type ListedCalculus, noGeometry, summaryOf } from './listed-calculus.ts';
import { OPRA_DEFINITIONS, OpraCalculus, type OpraDefinition } from './opra/calculus.ts';
import { deriveOpraTable } from './opra/derive.ts';
import { OpraRelations } from './opra/sectors.ts';

export type GeometricCalculus = DipoleCalculus | OpraCalculus;
type BuiltIn = Definition | OpraDefinition;

/** Clients see this order, so add at the end. */
export const BUILT_IN: readonly BuiltIn[] = [...DEFINITIONS, ...OPRA_DEFINITIONS];

/** Ids and aliases may be typed in any letter case, and with the minus sign that documents put for a hyphen. */
export const normalizeId = (typed: string): string => typed.toLowerCase().replaceAll('−', '-');

export function findDefinition(idOrAlias: string): BuiltIn | undefined {
  const wanted = normalizeId(idOrAlias);
  return BUILT_IN.find(({ id, aliases }) => id === wanted || aliases.includes(wanted));
}

/** A table as plain data, which can be cached or sent to a thread. */
export interface KnownTable {
  size: number;
  words: Uint32Array;
  hash?: string;
}

/** The built-in calculi's tables, by their ids. */
export type KnownTables = Readonly<Record<string, KnownTable>>;

/** The calculi of the user, wherever those are kept. Their ids are in lower case. */
export interface UserCalculi {
  find(id: string): ListedCalculus | undefined;
  list(): CalculusSummary[];
}

const NO_USER_CALCULI: UserCalculi = { find: () => undefined, list: () => [] };
const MAX_IDS_IN_MESSAGE = 40;

export class Catalog {
  /** A table that is not known is derived from geometry when it is first needed. */
  constructor(
    private readonly known: KnownTables = {},
    readonly users: UserCalculi = NO_USER_CALCULI,
    private readonly built = new Map<BuiltIn, GeometricCalculus>(),
  ) {}

  withUserCalculi(users: UserCalculi): Catalog {
    return new Catalog(this.known, users, this.built);
  }

  get builtIn(): GeometricCalculus[] {
    return BUILT_IN.map((definition) => this.calculusOf(definition));
  }

  /** The calculi that are images of dra-fp. */
  get dipoleCalculi(): DipoleCalculus[] {
    return DEFINITIONS.map((definition) => this.calculusOf(definition) as DipoleCalculus);
  }

  get fine(): DipoleCalculus {
    return this.get(FINE_ID) as DipoleCalculus;
  }

  /** All the built-in tables, in memory that threads can share. */
  sharedTables(): KnownTables {
    const shared = ({ size, words }: CompositionTable): KnownTable => {
      if (words.buffer instanceof SharedArrayBuffer) return { size, words };
      const copy = new Uint32Array(new SharedArrayBuffer(words.byteLength));
      copy.set(words);
      return { size, words: copy };
    };
    return Object.fromEntries(
      this.builtIn.map(({ id, table }) => [id, { ...shared(table), hash: this.known[id]?.hash }]),
    );
  }

  find(idOrAlias: string): ListedCalculus | undefined {
    const definition = findDefinition(idOrAlias);
    return definition ? this.calculusOf(definition) : this.users.find(normalizeId(idOrAlias));
  }

  get(idOrAlias: string): ListedCalculus {
    const calculus = this.find(idOrAlias);
    if (calculus) return calculus;
    throw new Problem('unknown-calculus', `There is no calculus ${quote(idOrAlias)}. Use one of ${this.listIds()}.`);
  }

  list(): CalculusSummary[] {
    return [...this.builtIn.map(summaryOf), ...this.users.list()];
  }

  /** The ids, for a message. */
  listIds(): string {
    return [...BUILT_IN, ...this.users.list()]
      .slice(0, MAX_IDS_IN_MESSAGE)
      .map(({ id }) => id)
      .join(', ');
  }

  private calculusOf(definition: BuiltIn): GeometricCalculus {
    const calculus = this.built.get(definition) ?? this.build(definition);
    this.built.set(definition, calculus);
    return calculus;
  }

  private build(definition: BuiltIn): GeometricCalculus {
    const known: KnownTable | undefined = this.known[definition.id];
    const table = known && new CompositionTable(known.size, known.words);
    if ('grain' in definition) {
      return new OpraCalculus(definition, table ?? deriveOpraTable(new OpraRelations(definition.grain)), known?.hash);
    }
    const derive = (): CompositionTable =>
      definition.id === FINE_ID ? deriveFineTable() : homomorphismOf(definition).imageOfTable(this.fine.table);
    return new DipoleCalculus(definition, table ?? derive(), known?.hash);
  }
}

/** A network holds only the algebra of its calculus. Code that needs the geometry too asks for it here. */
export function asGeometric(calculus: Calculus): GeometricCalculus {
  if (calculus instanceof DipoleCalculus || calculus instanceof OpraCalculus) return calculus;
  throw noGeometry(calculus);
}
