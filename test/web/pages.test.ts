import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { describeInBrowser, textOf, useBrowser } from './browser.ts';

const server = useServer({ DIPOLAR_API_KEYS: 'sesame' });

test('the pages and the licences need no key, and a missing file is a problem like any other', async () => {
  for (const path of ['/', '/graphiql', '/docs']) {
    expect(await server.http.get(path), path).toMatchObject({ status: 200, type: 'text/html' });
  }
  for (const name of ['graphiql', 'react', 'react-dom'])
    await server.http.get(`/assets/vendor/${name}/LICENSE`).expect(200);
  expect((await server.http.get('/assets/none.js')).body).toMatchObject({ status: 404, code: 'not-found' });
});

describeInBrowser('the pages of a service with keys', () => {
  const open = useBrowser();

  async function typeKey(page) {
    await page.fill('#key', 'sesame');
    await page.press('#key', 'Enter');
  }

  test('the playground asks for the key, sends it and does not show it', async () => {
    const page = await open(server.url);
    await textOf(page, '#status').toMatch(/needs an API key/);
    await typeKey(page);
    await textOf(page, '#outcome').toMatch(/^consistent/);
    await textOf(page, '#requests').toContain('Bearer $DIPOLAR_KEY');
    expect(await page.content()).not.toContain('sesame');
    await page.goto(`${server.url}/#/calculi`);
    await page.reload();
    await page
      .locator('#results img[src]')
      .first()
      .evaluate((image) => image.decode());
  });

  test('GraphiQL runs its first query', async () => {
    const page = await open(`${server.url}/graphiql`);
    await textOf(page, '.result-window').toContain('unauthorized');
    await typeKey(page);
    await page.click('.graphiql-execute-button');
    await textOf(page, '.result-window').toContain('rrrb');
    await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
    await textOf(page, '.graphiql-doc-explorer').toContain('NetworkInput');
  });

  test('/docs tries a route', async () => {
    const page = await open(`${server.url}/docs`);
    await page.click('.btn.authorize');
    await page.fill('.auth-container input', 'sesame');
    await page.click('.auth-container button[type=submit]');
    await page.click('.btn-done');
    await page.click('[data-path="/v1/closure"]');
    await page.click('.try-out__btn');
    await page.click('.execute');
    await textOf(page, '.live-responses-table').toContain('"closed"');
  });
});
