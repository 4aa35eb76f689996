// Holds docs/architecture.md, the folders of src/ and the linter's layers to each other.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';

const root = new URL('../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const page = read('docs/architecture.md');

const rows = [...page.matchAll(/^\| `(\w+)\/` +\|[^|]+\|([^|]+)\|$/gm)];
const folders = rows.map(([, folder]) => folder);

/** Reads a cell such as "all above but `jobs/`". */
function documentedImports([, folder, cell]) {
  const named = [...cell.matchAll(/`(\w+)\/`/g)].map(([, name]) => name);
  if (!cell.includes('all above')) return named;
  return folders.slice(0, folders.indexOf(folder)).filter((name) => !named.includes(name));
}

function lintedImports(folder) {
  const { linter } = parse(read('biome.layers.jsonc')).overrides.find(
    ({ includes }) => includes[0] === `src/${folder}/**`,
  );
  const [{ group }] = linter.rules.style.noRestrictedImports.options.patterns;
  return folders.filter((name) => name !== folder && !group.includes(`**/${name}/**`));
}

it('lists the folders of src/', () => {
  expect(folders.toSorted()).toEqual(readdirSync(new URL('src', root)).sort());
});

it('says what the linter lets each folder import', () => {
  expect(rows.map((row) => [row[1], documentedImports(row)])).toEqual(
    folders.map((name) => [name, lintedImports(name)]),
  );
});

it('names only files that exist', () => {
  const paths = [...page.matchAll(/`(\w+\/[\w./-]+\.ts)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(10);
  const exists = (path) => ['', 'src/', 'test/release/'].some((folder) => existsSync(new URL(folder + path, root)));
  expect(paths.filter((path) => !exists(path))).toEqual([]);
});
