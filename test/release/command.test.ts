import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/process.ts';
import { helpBreaks } from './compare/operating.ts';
import { replyBreaks } from './compare/replies.ts';
import { CHECKOUT, manifest, mapInPairs, runCommand } from './product.ts';
import { unpackDatabase } from './read/database.ts';
import { readHelp } from './read/help.ts';
import { askCommand } from './read/replies.ts';
import { RELEASES } from './records.ts';

// These tests start many processes, which is slow on a busy machine.
describe.each(RELEASES)('the command keeps from release $name', { timeout: 180_000 }, (record) => {
  const recorded = record.json('command.json');

  it('the commands, arguments, flags and settings in its help', async () => {
    expect(helpBreaks(recorded, await readHelp(CHECKOUT, Object.keys(recorded.commands)))).toEqual([]);
    expect((await runCommand(CHECKOUT, ['-V'])).stdout.trim()).toBe(manifest(CHECKOUT).version);
  });

  it('the output and the exit codes', async () => {
    const breaks = await mapInPairs(recorded.runs, async (run) =>
      replyBreaks(run, await askCommand(CHECKOUT, run.request)),
    );
    expect(breaks.flat()).toEqual([]);
  });

  // `backup` checks all settings but acts only on DIPOLAR_DB, so it can be given 256 workers or any address.
  it('the values that the settings accept', async () => {
    const folder = scratchFolder();
    const DIPOLAR_DB = unpackDatabase(record, join(folder, 'dipolar.db'));
    const backup = (env) =>
      runCommand(CHECKOUT, ['backup', join(scratchFolder(), 'copy.db')], { env: { ...env, DIPOLAR_DB } });
    const bounds = Object.entries(recorded.settings).filter(([, { min }]) => min !== undefined);
    const values = [
      ...bounds.map(([name, { min, max }]) => [name, [min, max]]),
      ...Object.entries(recorded.settingValues),
    ];
    const rounds = Array.from({ length: Math.max(...values.map(([, list]) => list.length)) }, (_, round) =>
      Object.fromEntries(values.map(([name, list]) => [name, String(list[round % list.length])])),
    );
    for (const result of await mapInPairs(rounds, backup)) expect(result).toMatchObject({ code: 0, stderr: '' });

    // A refusal shows that the values above were read, and that PORT still stands in for DIPOLAR_PORT.
    expect(await backup({ PORT: '65536' })).toMatchObject({ code: 2, stderr: expect.stringContaining('PORT') });
  });
});
