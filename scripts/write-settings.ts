// Writes docs/settings.md from the table of settings. A test fails while the page is stale.
import { writeFileSync } from 'node:fs';
import { SETTINGS, type Setting } from '../src/base/settings.ts';

function tableRow({ env, fallback, fallbackText, range, help }: Setting<unknown>): string {
  const defaultValue = fallbackText ?? (String(fallback) === '' ? 'none' : `\`${fallback}\``);
  const shortRange = range.replace('a whole number from ', '');
  return `| \`${env}\` | ${defaultValue} | ${shortRange} | ${help} |`;
}

export function settingsPage(): string {
  return `# Settings

Settings are environment variables. A value outside its range stops the start, with its name and the range.
This page is made from \`src/base/settings.ts\` by \`npm run generate\`.

| Setting | Default | Range | Meaning |
|---|---|---|---|
${Object.values(SETTINGS).map(tableRow).join('\n')}
`;
}

// The test imports this module, and must not rewrite the page that it checks.
if (process.argv[1] === import.meta.filename) {
  writeFileSync(new URL('../docs/settings.md', import.meta.url), settingsPage());
}
