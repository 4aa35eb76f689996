// Defines the commands `serve`, `worker` and `backup`. Each reads the settings, and has flags that take the place of a few.
import type { Command } from 'commander';
import { parseSetting, readSettings, SETTINGS, type Setting, type Settings } from '../base/settings.ts';
import { settingsHelp } from './help.ts';

export const SERVICE_COMMANDS = ['serve', 'worker', 'backup'];

/** By the name of each flag, the setting that it stands for. */
type Flags = Record<string, keyof Settings>;

const VALUE_NAMES: Record<string, string> = { host: 'host', port: 'port', db: 'file' };

/** A variable is not even checked if a flag takes its place. */
function settingsOf(command: Command, flags: Flags): Settings {
  const variables = { ...process.env };
  for (const [flag, text] of Object.entries(command.opts<Record<string, string>>())) {
    const setting: Setting<unknown> = SETTINGS[flags[flag]];
    parseSetting(setting, `--${flag}`, text.trim());
    variables[setting.env] = text;
  }
  return readSettings(variables);
}

async function backup(file: string, { db }: Settings): Promise<void> {
  const { locateDatabase } = await import('../store/database.ts');
  const { backupDatabase } = await import('../store/backup.ts');
  backupDatabase(locateDatabase(db), file);
}

export function addServiceCommands(program: Command): void {
  const add = (
    usage: string,
    summary: string,
    flags: Flags,
    shown: Record<string, Setting<unknown>>,
    run: (settings: Settings, args: string[]) => Promise<void>,
  ): void => {
    const command = program.command(usage).description(summary).helpGroup('The service:');
    for (const [flag, key] of Object.entries(flags)) {
      command.option(`--${flag} <${VALUE_NAMES[flag]}>`, `In place of ${SETTINGS[key].env}.`);
    }
    command.addHelpText('after', () => settingsHelp(shown)).action(() => run(settingsOf(command, flags), command.args));
  };
  add('serve', 'Start the service', { host: 'host', port: 'port', db: 'db' }, SETTINGS, async (settings) =>
    (await import('./serve.ts')).serve(settings),
  );
  add('worker', 'Serve the job queue', { host: 'host', port: 'workerPort', db: 'db' }, SETTINGS, async (settings) =>
    (await import('./serve.ts')).serveJobs(settings),
  );
  const backupSummary = 'Copy the database to a new file; the service may be running';
  add('backup <file>', backupSummary, { db: 'db' }, { db: SETTINGS.db }, (settings, [file]) => backup(file, settings));
}
