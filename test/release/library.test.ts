import { describe, expect, it } from 'vitest';
import { replyBreaks } from './compare/replies.ts';
import { typeBreaks } from './compare/types.ts';
import { CHECKOUT } from './product.ts';
import { typesEntry } from './read/declarations.ts';
import { askLibrary } from './read/replies.ts';
import { RELEASES } from './records.ts';

describe.each(RELEASES)('the library keeps from release $name', (record) => {
  const { types, calls } = record.json('library.json');

  it('the exports and what they return', async () => {
    const { answers } = await askLibrary(
      CHECKOUT,
      calls.map(({ request }) => request),
    );
    expect(calls.flatMap((call, at) => replyBreaks(call, answers[at]))).toEqual([]);
  });

  it('the types', () => {
    expect(typeBreaks(record.path(types), typesEntry(CHECKOUT))).toEqual([]);
  });
});
