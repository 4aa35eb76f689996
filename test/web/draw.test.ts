import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { describeInBrowser, press, textOf, useBrowser } from './browser.ts';

async function drag(page, board, [x1, y1], [x2, y2]) {
  const { x, y } = await page.locator(`${board} canvas`).boundingBox();
  await page.mouse.move(x + x1, y + y1);
  await page.mouse.down();
  await page.mouse.move(x + x2, y + y2, { steps: 4 });
  await page.mouse.up();
}

async function drop(page, name, text) {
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

describeInBrowser('drawing in the playground', () => {
  const server = useServer();
  const open = useBrowser();

  async function openView(view, options = {}) {
    const page = await open(`${server.url}/#/${view}`, options);
    await textOf(page, '#requests').toContain('curl');
    await textOf(page, '#status').toBe('Done.');
    return page;
  }

  test('relations follow the mouse, which snaps to end points and to the grid', async () => {
    const page = await openView('draw');
    await press(page, 'Clear');
    await page.locator('#draw').getByLabel('Snap to grid').uncheck();
    await drag(page, '#draw', [103, 207], [303, 207]);
    await drag(page, '#draw', [307, 203], [307, 303]);
    await textOf(page, '#relations .statement').toBe('B rser A');
    await press(page, 'Move');
    await drag(page, '#draw', [307, 303], [307, 103]);
    await textOf(page, '#relations').toMatch(/^B lsel A\s+A starts left of B and ends at B's start/);

    await press(page, 'Clear');
    await page.locator('#draw').getByLabel('Snap to grid').check();
    await drag(page, '#draw', [100, 201], [300, 205]);
    await drag(page, '#draw', [100, 304], [300, 301]);
    await textOf(page, '#relations .statement').toBe('B llrrP A');
    await press(page, 'Move');
    await drag(page, '#draw', [200, 302], [200, 102]);
    await textOf(page, '#relations .statement').toBe('B rrllP A');
  });

  test('the keyboard alone draws, moves and deletes', async () => {
    const page = await openView('draw');
    const type = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByRole('button', { name: 'Clear' }).press('Enter');
    await type('Tab', 'Tab', 'Tab', 'n', 'n');
    await textOf(page, '#relations .statement').toBe('B bsef A');
    await type('e', 'ArrowDown');
    await textOf(page, '#relations .statement').toBe('B rser A');
    await type('[');
    await textOf(page, '#relations .statement').toBe('A errs B');
    await type('Delete');
    await textOf(page, '#draw .map-name').toBe('1 dipole');
  });

  test('reads a dropped file, with its warnings, its poses or its fault', async () => {
    const page = await openView('reason');
    await drop(page, 'walls.csv', 'id,x1,y1,x2,y2\nw,0,0,0.3,0.9\nv,0.1,0.3,1,0\ndot,1,1,1,1\n');
    await textOf(page, '#relations').toMatch(/^w irrl v/);
    await textOf(page, '#draw .map-warnings').toContain('dot');
    await drop(page, 'robots.csv', 'id,x,y,theta\np,0,0,0\nq,5,0,0\n');
    await textOf(page, '#relations').toMatch(/^p FRONTback q/);
    await drop(page, 'cut.geojson', '{"type":');
    await textOf(page, '#status').toMatch(/line 1/);
    await textOf(page, '#draw .map-name').toBe('robots.csv: 2 oriented points');
    await page.getByRole('link', { name: 'Match' }).click();
    await textOf(page, '#match-summary').toBe('0 matches.');
    await textOf(page, '#pattern').toContain('A FRONTright B');
  });

  test('finds a sketch on the map, and leaves no map behind', async () => {
    const page = await openView('match');
    // Two right turns round each of four blocks, starting from any of its sides.
    await textOf(page, '#match-summary').toBe('16 matches.');
    await press(page.locator('#match'), 'Clear');
    await textOf(page, '#match-summary').toBe('Press Find matches.');
    await page.locator('#sketch-board canvas').press('n');
    await page.keyboard.press('n');
    await page.uncheck('#undirected');
    await textOf(page, '#match-summary').toBe('6 matches.');
    await textOf(page, '#pattern').toBe('A efbs B');
    const seen = [];
    for (let match = 1; match <= 6; match++) {
      seen.push((await page.innerText('#match-position')).match(/s\d+/g).join(' '));
      await press(page, 'Next match');
    }
    expect(seen.sort()).toEqual(['s1 s2', 's10 s7', 's11 s8', 's12 s9', 's3 s4', 's5 s6']);
    expect((await server.http.get('/v1/maps')).body.maps).toEqual([]);
  });

  test('every view fits a narrow screen', async () => {
    const page = await openView('reason', { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
    for (const view of ['Draw', 'Match', 'Calculi', 'Reason']) {
      await page.getByRole('link', { name: view }).click();
      await page.getByRole('region', { name: view }).waitFor();
      await textOf(page, '#status').toBe('Done.');
      const widths = await page.locator('html, main').evaluateAll((boxes) => boxes.map((box) => box.scrollWidth));
      expect(widths, view).toEqual([360, 360]);
    }
  });

  describeShared('Edinburgh', () => {
    test('pans, zooms and is matched', async () => {
      const page = await openView('match');
      await drop(page, 'edinburgh.geojson', readShared('data/edinburgh.geojson').toString());
      await textOf(page, '#match .map-name').toMatch(/4,402 dipoles \(lonlat/);
      const picture = () =>
        page.locator('#map-board canvas').evaluate(async (canvas) => {
          await new Promise(requestAnimationFrame);
          return canvas.toDataURL();
        });
      const seen = [await picture()];
      await drag(page, '#map-board', [300, 200], [380, 260]);
      seen.push(await picture());
      await page.mouse.wheel(0, -400);
      await expect.poll(async () => seen.includes(await picture())).toBe(false);
      await page.keyboard.press('0');
      expect([seen[0] === seen[1], seen[0] === (await picture())]).toEqual([false, true]);
      await press(page, 'Find matches');
      await textOf(page, '#match-position').toMatch(/^Match 1: A( reversed)? is \d/);
    });
  });
});
