import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { clickButton, describeInBrowser, expectText, useBrowser } from './browser.ts';

const WALLS = 'id,x1,y1,x2,y2\nw,0,0,0,1\nv,0,1,1,1\n';
const POSES = 'id,x,y,theta\np,0,0,0\nq,5,0,0\n';

/** Drags between two pixels of the canvas that is inside the element `container`. */
async function drag(page, container, [x1, y1], [x2, y2]) {
  const { x, y } = await page.locator(`${container} canvas`).boundingBox();
  await page.mouse.move(x + x1, y + y1);
  await page.mouse.down();
  await page.mouse.move(x + x2, y + y2, { steps: 4 });
  await page.mouse.up();
}

async function dropFile(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

describeInBrowser('the Draw and Match views', () => {
  const server = useServer();
  const openPage = useBrowser();

  async function openView(view, options = {}) {
    const page = await openPage(`${server.url}/#/${view}`, options);
    await expectText(page, '#requests').toContain('curl');
    await expectText(page, '#status').toBe('Done.');
    return page;
  }

  test('relations follow the mouse, which snaps to end points and to the grid', async () => {
    const page = await openView('draw');
    await clickButton(page, 'Clear');
    await page.locator('#draw').getByLabel('Snap to grid').uncheck();
    await drag(page, '#draw', [103, 207], [303, 207]);
    await drag(page, '#draw', [307, 203], [307, 303]);
    await expectText(page, '#relations .constraint').toBe('B rser A');
    await clickButton(page, 'Move');
    await drag(page, '#draw', [307, 303], [307, 103]);
    await expectText(page, '#relations').toMatch(/^B lsel A\s+A starts left of B and ends at B's start/);

    await clickButton(page, 'Clear');
    await page.locator('#draw').getByLabel('Snap to grid').check();
    await drag(page, '#draw', [100, 201], [300, 205]);
    await drag(page, '#draw', [100, 304], [300, 301]);
    await expectText(page, '#relations .constraint').toBe('B llrrP A');
    await clickButton(page, 'Move');
    await drag(page, '#draw', [200, 302], [200, 102]);
    await expectText(page, '#relations .constraint').toBe('B rrllP A');
  });

  test('the keyboard alone draws, moves and deletes', async () => {
    const page = await openView('draw');
    const pressKeys = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByRole('button', { name: 'Clear' }).press('Enter');
    await pressKeys('Tab', 'Tab', 'Tab', 'n', 'n');
    await expectText(page, '#relations .constraint').toBe('B bsef A');
    await pressKeys('e', 'ArrowDown');
    await expectText(page, '#relations .constraint').toBe('B rser A');
    await pressKeys('[');
    await expectText(page, '#relations .constraint').toBe('A errs B');
    await pressKeys('Delete');
    await expectText(page, '#draw .map-name').toBe('1 dipole');
  });

  test('reads dropped files of dipoles and of poses, and shows their warnings and errors', async () => {
    const page = await openView('reason');
    await dropFile(page, 'walls.csv', 'id,x1,y1,x2,y2\nw,0,0,0.3,0.9\nv,0.1,0.3,1,0\ndot,1,1,1,1\n');
    await expectText(page, '#relations').toMatch(/^w irrl v/);
    await expectText(page, '#draw .map-warnings').toContain('dot');
    const topOf = async (selector) => (await page.locator(selector).boundingBox()).y;
    expect(await topOf('#draw .map-warnings')).toBeLessThan(await topOf('#draw-board'));
    await dropFile(page, 'robots.csv', POSES);
    await expectText(page, '#relations').toMatch(/^p FRONTback q/);
    await dropFile(page, 'cut.geojson', '{"type":');
    await expectText(page, '#status').toMatch(/line 1/);
    await expectText(page, '#draw .map-name').toBe('robots.csv: 2 oriented points');
    await page.getByRole('link', { name: 'Match' }).click();
    await expectText(page, '#match-summary').toBe('0 matches.');
    await expectText(page, '#pattern').toContain('A FRONTright B');
  });

  test('reads a dropped file again with the options that are typed, and searches it with them', async () => {
    const page = await openView('draw');
    await dropFile(
      page,
      'plan.csv',
      'id,x1,y1,x2,y2,made of\na,0,0,0,3,red brick\nb,0,3,4,3,red brick\nc,4,3,4,0,glass\n',
    );
    await expectText(page, '#draw .map-name').toBe('plan.csv: 3 dipoles');
    const field = page.locator('#draw .reading-options');
    await field.fill('format=svg');
    await field.press('Enter');
    await page.getByText('"format" is no option for reading a file').waitFor();
    await field.fill('where=made of=red brick,wattle & daub frame=screen');
    await field.press('Enter');
    await expectText(page, '#relations').toMatch(/^a ells b/);
    await expectText(page, '#draw .map-name').toBe('plan.csv: 2 dipoles');
    await page.getByRole('link', { name: 'Match' }).click();
    await expectText(page, '#match-summary').toBe('0 matches.');
    await expectText(page, '#requests').toContain('frame=screen');
  });

  test("names a projected map's reference system", async () => {
    const page = await openView('draw');
    await dropFile(page, 'road.wkt', 'SRID=27700;LINESTRING(325000 673000, 325010 673000)');
    await expectText(page, '#draw .map-name').toBe('road.wkt: 1 dipole (EPSG:27700)');
  });

  test('finds a sketch on the map, and deletes the map that it stored for the search', async () => {
    const page = await openView('match');
    // The sketch is two right turns. They fit around each of the four blocks, starting from any of its four sides.
    await expectText(page, '#match-summary').toBe('16 matches.');
    await clickButton(page.locator('#match'), 'Clear');
    await expectText(page, '#match-summary').toBe('Press Find matches.');
    await page.locator('#sketch-board canvas').press('n');
    await page.keyboard.press('n');
    await page.uncheck('#undirected');
    await expectText(page, '#match-summary').toBe('6 matches.');
    await expectText(page, '#pattern').toBe('A efbs B');
    const seen = [];
    for (let match = 1; match <= 6; match++) {
      seen.push((await page.innerText('#match-position')).match(/s\d+/g).join(' '));
      await clickButton(page, 'Next match');
    }
    expect(seen.sort()).toEqual(['s1 s2', 's10 s7', 's11 s8', 's12 s9', 's3 s4', 's5 s6']);
    expect((await server.http.get('/v1/maps')).body.maps).toEqual([]);
  });

  test('an edit that is waiting to be qualified does not abort the loading of a file', async () => {
    const page = await openView('draw');
    // The request for the first edit is never answered, so the second edit has to wait.
    await page.route('**/v1/qualify?calculus=*', () => {}, { times: 1 });
    await Promise.all([page.waitForRequest('**/v1/qualify?*'), page.locator('#draw canvas').press(']')]);
    await page.keyboard.press('ArrowUp');
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    await dropFile(page, 'walls.csv', WALLS);
    await expectText(page, '#draw .map-name').toBe('walls.csv: 2 dipoles');
  });

  test('the calculus for matching suits each new map', async () => {
    const page = await openView('match');
    await dropFile(page, 'robots.csv', POSES);
    await expectText(page, '#match .map-name').toMatch(/^robots.csv/);
    await clickButton(page, 'Find matches');
    await expectText(page, '#match-summary').toBe('0 matches.');
    for (const [name, text, calculus] of [
      ['walls.csv', WALLS, 'dra-f'],
      ['robots.csv', POSES, 'dra-op'],
    ]) {
      await dropFile(page, name, text);
      await expectText(page, '#match .map-name').toContain(name);
      expect(await page.inputValue('#match-calculus'), name).toBe(calculus);
    }
  });

  test('every view fits a narrow screen', async () => {
    const page = await openView('reason', { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
    for (const view of ['Draw', 'Match', 'Calculi', 'Reason']) {
      await page.getByRole('link', { name: view }).click();
      await page.getByRole('region', { name: view }).waitFor();
      await expectText(page, '#status').toBe('Done.');
      const widths = await page.locator('html, main').evaluateAll((boxes) => boxes.map((box) => box.scrollWidth));
      expect(widths, view).toEqual([360, 360]);
    }
  });

  describeShared('the map of Edinburgh', () => {
    test('can be panned, zoomed and searched', async () => {
      const page = await openView('match');
      await dropFile(page, 'edinburgh.geojson', readShared('data/edinburgh.geojson').toString());
      await expectText(page, '#match .map-name').toMatch(/4,402 dipoles \(lonlat/);
      const picture = () =>
        page.locator('#map-board canvas').evaluate(async (canvas) => {
          await new Promise(requestAnimationFrame);
          return canvas.toDataURL();
        });
      const fitted = await picture();
      await drag(page, '#map-board', [300, 200], [380, 260]);
      const panned = await picture();
      await page.mouse.wheel(0, -400);
      await expect.poll(async () => [fitted, panned].includes(await picture())).toBe(false);
      await page.keyboard.press('0');
      // The pictures are compared as booleans, so that a failure does not print them.
      expect(panned === fitted).toBe(false);
      expect((await picture()) === fitted).toBe(true);
      await clickButton(page, 'Find matches');
      await expectText(page, '#match-position').toMatch(/^Match 1: A( reversed)? is \d/);
    });
  });
});
