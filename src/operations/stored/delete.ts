// Listing and deleting work in the same way for stored networks and for maps, so both get these operations from here.
import type { VersionedRow, VersionedTable } from '../../store/versioned-table.ts';
import { defineOperation, jsonReply, type Operation, type Reply } from '../operation.ts';
import type { JsonSchema } from '../option.ts';
import { array, object } from '../schemas.ts';
import type { StoreContext } from './context.ts';
import { checkWriteConditions } from './versions.ts';

export function noContent(headers?: Record<string, string>): Reply {
  return { format: 'json', chunks: [], status: 204, headers };
}

/** `summary` describes one entry of the list. `forget` drops what this thread has cached for a deleted row. */
export function listAndDeleteOperations<Row extends VersionedRow>(
  table: VersionedTable<Row>,
  about: Pick<Operation, 'tag' | 'params'>,
  summary: { schema: JsonSchema; example: object; of: (row: Row) => object },
  forget: (row: Row) => void,
): Operation<StoreContext>[] {
  const { noun } = table;
  const plural = `${noun}s`;
  const capitalised = noun[0].toUpperCase() + noun.slice(1);
  const common = { tag: about.tag, lane: 'pool', options: {}, formats: ['json'] } as const;
  return [
    defineOperation({
      ...common,
      name: `list${capitalised}s`,
      method: 'GET',
      path: `/v1/${plural}`,
      summary: `List the stored ${plural}`,
      replies: { 200: object({ [plural]: array(summary.schema) }, { [plural]: [summary.example] }) },
      run: (_, { database }: StoreContext) => jsonReply({ [plural]: table.all(database()).map(summary.of) }),
    }),
    defineOperation({
      ...common,
      name: `delete${capitalised}`,
      method: 'DELETE',
      path: `/v1/${plural}/:name`,
      params: about.params,
      summary: `Delete a stored ${noun}`,
      replies: { 204: null },
      checksVersion: true,
      run({ params: { name }, conditions }, { database }: StoreContext) {
        const deleted = table.remove(database(), name, (row) => checkWriteConditions(conditions, noun, name, row));
        forget(deleted);
        return noContent();
      },
    }),
  ];
}
