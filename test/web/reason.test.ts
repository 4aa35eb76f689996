import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { describeInBrowser, press, textOf, useBrowser } from './browser.ts';

async function solve(page, text) {
  await textOf(page, '#status').not.toMatch(/…$/);
  await page.fill('#network', text);
  await page.press('#network', 'Control+Enter');
}

describeInBrowser('reasoning in the playground', () => {
  const server = useServer();
  const open = useBrowser();

  test('opens on the streets, steps through their scenarios and explains an entry', async () => {
    const page = await open(server.url);
    await textOf(page, '#outcome').toMatch(/^consistent/);
    await page.locator('#outcome img').evaluate((image) => image.decode());
    const counts = () => Promise.all(['given', 'derived', 'chosen'].map((kind) => page.locator(`td.${kind}`).count()));
    expect(await counts()).toEqual([60, 72, 0]);
    const seen = [];
    for (const position of [1, 2, 3]) {
      await press(page, 'Next scenario');
      await textOf(page, '#position').toBe(`Scenario ${position} of 3`);
      seen.push(await page.locator('td.chosen').first().innerText());
    }
    expect(seen.sort()).toEqual(['rrll+', 'rrll-', 'rrllP']);
    expect(await counts()).toEqual([60, 64, 8]);
    await textOf(page, '#outcome').toMatch(/^Scenario 3\s+consistent/);

    await page.locator('#matrix button').first().focus();
    for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await textOf(page, '#why').toContain('Closure leaves s3 efbs s4');
    await page.getByRole('button', { name: 's7 (rrrb) s2, derived' }).click();
    await textOf(page, '#why').toMatch(/2 given constraints.*1 step/s);
    await press(page, 'Edit the drawing');
    await expect.poll(() => page.locator('#relations li').count(), { timeout: 20_000 }).toBe(66);
  });

  test('shows a conflict with its steps, and a closed network that cannot be drawn', async () => {
    const page = await open(server.url);
    await page.locator('#matrix table').waitFor();
    await press(page, 'Wrong turn');
    await textOf(page, '#why').toMatch(/4 given constraints.*2 steps.*leave no relation/s);
    expect(await page.isVisible('#matrix')).toBe(false);
    await press(page, 'Allen 1983');
    await textOf(page, '#outcome').toMatch(/^inconsistent\s+A search/);
    await textOf(page, '#closure-summary').toMatch(/^Closed/);
    await solve(page, '((a b c)\n(c bb d))');
    await textOf(page, '#status').toMatch(/line 2: "bb" names no relation of allen/);
  });

  test('keeps names as text, in the page, the picture and a curl line that runs', async () => {
    const page = await open(server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    const nodes = ['<b>it\'s "$HOME" & `x`\u0001', '__proto__'];
    const constraints = [{ from: nodes[0], to: nodes[1], relations: ['m'] }];
    await solve(page, JSON.stringify({ calculus: 'allen', constraints }, null, 1));
    await textOf(page, '#closure-summary').toMatch(/of 1 pair,/);
    await page.locator('#outcome img').evaluate((image) => image.decode());
    expect((await page.locator('th[scope=row]').allTextContents()).sort()).toEqual(nodes);
    expect(await page.inputValue('#network-calculus')).toBe('allen');
    await page.locator('#requests button').first().click();
    await textOf(page, '#requests').toContain('Copied');
    const { stdout } = await promisify(exec)(await page.evaluate(() => navigator.clipboard.readText()));
    expect(JSON.parse(stdout)).toMatchObject({ status: 'closed', nodes, constraints });
  });

  test('cancels long work, which frees the only worker', async () => {
    const page = await open(server.url);
    await solve(page, JSON.stringify({ nodes: [...'abcdefghijkl'], constraints: [] }));
    await textOf(page, '#closure-summary').toMatch(/of 0 pairs/);
    await press(page, 'Count scenarios');
    await textOf(page, '#status').toBe('Counting scenarios…');
    await press(page, 'Cancel');
    await textOf(page, '#status').toBe('Cancelled.');
    await textOf(page, '#count').toBe('Stopped.');
    await press(page, 'Pair given twice');
    await textOf(page, '#why').toMatch(/That leaves no relation/);
  });

  test('shows a calculus, and a picture for each result of a composition', async () => {
    const page = await open(`${server.url}/#/calculi`);
    await textOf(page, '#composition').toContain('11 relations');
    expect(await page.locator('#gallery .tile').count()).toBe(80);
    await page.selectOption('#gallery-calculus', 'allen');
    for (const pick of ['o', 'd']) await page.getByRole('button', { name: `A ${pick} B` }).click();
    await textOf(page, '#composition').toBe('A o B and B d C leave 3 relations from A to C.');
    expect(await page.locator('#results code').allInnerTexts()).toEqual(['d', 'o', 's']);
    const pictures = () =>
      page.locator('#results img').evaluateAll((images) => images.map(({ src }) => decodeURIComponent(src)));
    await expect
      .poll(pictures, { timeout: 20_000 })
      .toEqual(['d', 'o', 's'].map((t) => expect.stringContaining(`<title>A o B, B d C, A ${t} C`)));
  });
});
