import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { clickButton, describeInBrowser, expectText, useBrowser, WAIT_MS } from './browser.ts';

async function solve(page, text) {
  // The status ends in an ellipsis while the page is busy with the sample that it opens with.
  await expectText(page, '#status').not.toMatch(/…$/);
  await page.fill('#network', text);
  await page.press('#network', 'Control+Enter');
}

describeInBrowser('the Reason and Calculi views', () => {
  const server = useServer();
  const openPage = useBrowser();

  test('opens on the streets, steps through their scenarios and explains an entry', async () => {
    const page = await openPage(server.url);
    await expectText(page, '#outcome').toMatch(/^consistent/);
    await page.locator('#outcome img').evaluate((image) => image.decode());
    const cellCounts = () =>
      Promise.all(['given', 'derived', 'chosen'].map((kind) => page.locator(`td.${kind}`).count()));
    expect(await cellCounts()).toEqual([60, 72, 0]);
    const seen = [];
    for (const position of [1, 2, 3]) {
      await clickButton(page, 'Next scenario');
      await expectText(page, '#position').toBe(`Scenario ${position} of 3`);
      seen.push(await page.locator('td.chosen').first().innerText());
    }
    expect(seen.sort()).toEqual(['rrll+', 'rrll-', 'rrllP']);
    expect(await cellCounts()).toEqual([60, 64, 8]);
    await expectText(page, '#outcome').toMatch(/^Scenario 3\s+consistent/);

    await page.locator('#matrix button').first().focus();
    for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await expectText(page, '#why').toContain('Closure leaves s3 efbs s4');
    await page.getByRole('button', { name: 's7 (rrrb) s2, derived' }).click();
    await expectText(page, '#why').toMatch(/2 given constraints.*1 step/s);
    await clickButton(page, 'Edit the drawing');
    await expect.poll(() => page.locator('#relations li').count(), { timeout: WAIT_MS }).toBe(66);
  });

  test('shows a conflict with its steps, and a closed network that cannot be drawn', async () => {
    const page = await openPage(server.url);
    await page.locator('#matrix table').waitFor();
    await clickButton(page, 'Wrong turn');
    await expectText(page, '#why').toMatch(/4 given constraints.*2 steps.*leave no relation/s);
    expect(await page.isVisible('#matrix')).toBe(false);
    await clickButton(page, 'Allen 1983');
    await expectText(page, '#outcome').toMatch(/^inconsistent\s+A search/);
    await expectText(page, '#closure-summary').toMatch(/^Closed/);
    await solve(page, '((a b c)\n(c bb d))');
    await expectText(page, '#status').toMatch(/line 2: "bb" names no relation of allen/);
  });

  test('keeps names as text, in the page, the picture and a curl line that runs', async () => {
    const page = await openPage(server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    const nodes = ['<b>it\'s "$HOME" & `x`\u0001', '__proto__'];
    const constraints = [{ from: nodes[0], to: nodes[1], relations: ['m'] }];
    await solve(page, JSON.stringify({ calculus: 'allen', constraints }, null, 1));
    await expectText(page, '#closure-summary').toMatch(/of 1 pair,/);
    await page.locator('#outcome img').evaluate((image) => image.decode());
    expect((await page.locator('th[scope=row]').allTextContents()).sort()).toEqual(nodes);
    expect(await page.inputValue('#network-calculus')).toBe('allen');
    await page.locator('#requests button').first().click();
    await expectText(page, '#requests').toContain('Copied');
    const { stdout } = await promisify(exec)(await page.evaluate(() => navigator.clipboard.readText()));
    expect(JSON.parse(stdout)).toMatchObject({ status: 'closed', nodes, constraints });
  });

  test("reasons in a user's calculus, which has no drawing", async () => {
    const table = readFileSync(new URL('../../examples/point.txt', import.meta.url), 'utf8');
    await server.http.put('/v1/calculi/point').type('text/plain').send(table).expect(201);
    const page = await openPage(server.url);
    const constraints = ['ab', 'bc'].map(([from, to]) => ({ from, to, relations: ['<'] }));
    await solve(page, JSON.stringify({ calculus: 'point', constraints }));
    await expectText(page, '#outcome').toMatch(/nothing can be drawn/);
    expect(await page.locator('td.derived').allInnerTexts()).toEqual(['<', '>']);
  });

  test('cancels long work, which frees the only worker', async () => {
    const page = await openPage(server.url);
    await solve(page, JSON.stringify({ nodes: [...'abcdefghijkl'], constraints: [] }));
    await expectText(page, '#closure-summary').toMatch(/of 0 pairs/);
    await clickButton(page, 'Count scenarios');
    await expectText(page, '#status').toBe('Counting scenarios…');
    await clickButton(page, 'Cancel');
    await expectText(page, '#status').toBe('Cancelled.');
    await expectText(page, '#count').toBe('Stopped.');
    await clickButton(page, 'Pair given twice');
    await expectText(page, '#why').toMatch(/That leaves no relation/);
  });

  test('shows a calculus, and a picture for each result of a composition', async () => {
    const page = await openPage(`${server.url}/#/calculi`);
    await expectText(page, '#composition').toContain('11 relations');
    expect(await page.locator('#gallery .tile').count()).toBe(80);
    await page.selectOption('#gallery-calculus', 'allen');
    for (const pick of ['o', 'd']) await page.getByRole('button', { name: `A ${pick} B` }).click();
    await expectText(page, '#composition').toBe('A o B and B d C leave 3 relations from A to C.');
    expect(await page.locator('#results code').allInnerTexts()).toEqual(['d', 'o', 's']);
    const pictures = () =>
      page.locator('#results img').evaluateAll((images) => images.map(({ src }) => decodeURIComponent(src)));
    await expect
      .poll(pictures, { timeout: WAIT_MS })
      .toEqual(['d', 'o', 's'].map((t) => expect.stringContaining(`<title>A o B, B d C, A ${t} C`)));
  });
});
