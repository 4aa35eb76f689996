import type { VersionedRow, VersionedTable } from '../../store/versioned-table.ts';
import { defineOperation, type Operation, type TypedOperation } from '../operation.ts';
import { noContent } from '../reply.ts';
import type { StoreContext } from './context.ts';
import { checkWriteConditions } from './versions.ts';

/**
 * Makes the operation that deletes a stored network or a map, which works in the same way for both.
 * `release` frees what was kept for the deleted row.
 */
export function deleteOperation<Name extends string, Row extends VersionedRow>(
  about: { name: Name } & Pick<Operation, 'tag' | 'params'>,
  table: VersionedTable<Row>,
  release: (row: Row, context: StoreContext) => void,
): TypedOperation<Name, Record<string, never>, { 204: null }, StoreContext> {
  const { noun } = table;
  return defineOperation({
    ...about,
    method: 'DELETE',
    path: `/v1/${noun}s/:name`,
    execution: 'pool',
    lane: 'transfer',
    summary: `Delete a stored ${noun}`,
    options: {},
    formats: ['json'],
    replies: { 204: null },
    checksVersion: true,
    run({ params: { name }, conditions }, context: StoreContext) {
      const check = (row: Row): void => checkWriteConditions(conditions, noun, name, row);
      release(table.remove(context.database(), name, check), context);
      return noContent();
    },
  });
}
