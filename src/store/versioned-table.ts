// What stored networks and maps share: a name, a version, and the conditions that a request puts on it.
import { nearestNames } from '../base/nearest.ts';
import { Problem, quote } from '../base/problem.ts';
import { entityTag, isOfVersion, isWildcard, parseTags, weakTagHint } from '../operations/entity-tags.ts';
import {
  type Call,
  defineOperation,
  jsonReply,
  type Operation,
  type OutputFormat,
  type Reply,
} from '../operations/operation.ts';
import type { JsonSchema } from '../operations/option.ts';
import { array, object } from '../operations/schemas.ts';
import type { StoreContext } from '../operations/stored/context.ts';
import type { Database } from './database.ts';
import { statement, writing } from './statements.ts';

export type Conditions = Call<unknown>['conditions'];

export interface Head {
  id: number;
  name: string;
  version: number;
}

/** Longer names could be stored, but not named in a path. */
const MAX_NAME_LENGTH = 500;

/** A name or id that later requests have to name. SQLite would mangle half a surrogate pair. */
export function checkStorable(what: string, name: string): void {
  if (name !== '' && name.length <= MAX_NAME_LENGTH && !/\p{Surrogate}/u.test(name)) return;
  const cure = `Use 1 to ${MAX_NAME_LENGTH} characters of valid Unicode.`;
  throw new Problem('invalid-input', `${quote(name)} cannot be stored as ${what}. ${cure}`);
}

export function versionHeaders({ version }: Pick<Head, 'version'>, format?: OutputFormat): Record<string, string> {
  return { etag: entityTag(version, format) };
}

/**
 * For a write. RFC 9110 has If-Match refuse a weak tag, but a proxy that compresses weakens our tags, and its clients
 * have no others. Such a tag still names one version, as does a tag without quotes, and `*` with them is still `*`.
 */
function lists(field: string, head: Head | undefined): boolean {
  return head !== undefined && parseTags(field).some((tag) => tag.value === '*' || isOfVersion(tag, head.version));
}

/** One table of named things. Their contents go with them, by cascade. */
export class Shelf<Row extends Head> {
  constructor(
    private readonly noun: 'network' | 'map',
    private readonly columns: string,
  ) {}

  all(database: Database): Row[] {
    return statement<Row>(database, `SELECT ${this.columns} FROM ${this.noun}s ORDER BY name`).all();
  }

  find(database: Database, name: string): Row | undefined {
    return statement<Row>(database, `SELECT ${this.columns} FROM ${this.noun}s WHERE name = ?`).get(name);
  }

  get(database: Database, name: string): Row {
    const head = this.find(database, name);
    if (head) return head;
    const names = statement<string>(database, `SELECT name FROM ${this.noun}s LIMIT 1000`).pluck().all();
    const nearest = names.length > 0 ? ` Nearest: ${nearestNames(name, names).map(quote).join(', ')}.` : '';
    throw new Problem('not-found', `There is no ${this.noun} ${quote(name)}. Store it with PUT first.${nearest}`);
  }

  demand({ ifMatch, ifNoneMatch }: Conditions, name: string, head: Row | undefined): void {
    const state = `The ${this.noun} ${quote(name)} ${head ? `is at version ${head.version}` : 'does not exist'}`;
    if (ifMatch !== undefined && !lists(ifMatch, head)) {
      throw new Problem(
        'stale-version',
        `${state}, and If-Match asks for ${quote(ifMatch)}. Read it again, then retry.`,
      );
    }
    if (ifNoneMatch !== undefined && lists(ifNoneMatch, head)) {
      throw new Problem('stale-version', `${state}, which If-None-Match rules out. Drop that, or use another name.`);
    }
  }

  /** For an answer that is computed from the stored data. It has no ETag of its own, so If-Match names the data's. */
  demandVersion({ ifMatch }: Conditions, { name, version }: Row): void {
    if (ifMatch === undefined) return;
    if (parseTags(ifMatch).some((tag) => isWildcard(tag) || (!tag.weak && isOfVersion(tag, version)))) return;
    const state = `The ${this.noun} ${quote(name)} is at version ${version}`;
    throw new Problem(
      'stale-version',
      `${state}, and If-Match asks for ${quote(ifMatch)}.${weakTagHint(ifMatch)} Read it again, then retry.`,
    );
  }

  /** Puts what `insert` writes in the place of whatever had this name. */
  replace(
    database: Database,
    name: string,
    conditions: Conditions,
    insert: (version: number) => void,
  ): [Row, created: boolean] {
    return writing(database, () => {
      const old = this.find(database, name);
      this.demand(conditions, name, old);
      if (old) statement(database, `DELETE FROM ${this.noun}s WHERE id = ?`).run(old.id);
      const retired = statement<number>(database, 'SELECT version FROM retired_version').pluck().get() as number;
      insert((old?.version ?? retired) + 1);
      return [this.get(database, name), !old];
    });
  }

  remove(database: Database, name: string, conditions: Conditions): Row {
    return writing(database, () => {
      const head = this.get(database, name);
      this.demand(conditions, name, head);
      statement(database, `DELETE FROM ${this.noun}s WHERE id = ?`).run(head.id);
      statement(database, 'UPDATE retired_version SET version = max(version, ?)').run(head.version);
      return head;
    });
  }

  /** The operations that list and delete, which are alike for every shelf. */
  operations(
    about: Pick<Operation, 'tag' | 'params'>,
    summary: { schema: JsonSchema; example: object; of: (head: Row) => object },
    forget: (head: Row) => void,
  ): Operation<StoreContext>[] {
    const { noun } = this;
    const title = noun[0].toUpperCase() + noun.slice(1);
    const common = { tag: about.tag, lane: 'pool', options: {}, formats: ['json'] } as const;
    return [
      defineOperation({
        ...common,
        name: `list${title}s`,
        method: 'GET',
        path: `/v1/${noun}s`,
        summary: `List the stored ${noun}s`,
        replies: { 200: object({ [`${noun}s`]: array(summary.schema) }, { [`${noun}s`]: [summary.example] }) },
        run: (_, { database }: StoreContext) => jsonReply({ [`${noun}s`]: this.all(database()).map(summary.of) }),
      }),
      defineOperation({
        ...common,
        name: `delete${title}`,
        method: 'DELETE',
        path: `/v1/${noun}s/:name`,
        params: about.params,
        summary: `Delete a stored ${noun}`,
        replies: { 204: null },
        checksVersion: true,
        run: ({ params, conditions }, { database }: StoreContext) => {
          forget(this.remove(database(), params.name, conditions));
          return noContent();
        },
      }),
    ];
  }
}

export function noContent(headers?: Record<string, string>): Reply {
  return { format: 'json', chunks: [], status: 204, headers };
}
