import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { describeInBrowser, expectText, useBrowser } from './browser.ts';

const server = useServer({ DIPOLAR_API_KEYS: 'sesame' });

test('the pages and the licences need no key, and a missing file gets the usual problem document', async () => {
  for (const path of ['/', '/graphiql', '/docs']) {
    expect(await server.http.get(path), path).toMatchObject({ status: 200, type: 'text/html' });
  }
  for (const name of ['graphiql', 'react', 'react-dom']) {
    await server.http.get(`/assets/vendor/${name}/LICENSE`).expect(200);
  }
  expect((await server.http.get('/assets/none.js')).body).toMatchObject({ status: 404, code: 'not-found' });
});

describeInBrowser('the pages of a service with keys', () => {
  const openPage = useBrowser();

  async function typeKey(page) {
    await page.fill('#key', 'sesame');
    await page.press('#key', 'Enter');
  }

  test('the playground asks for the key, sends it and does not show it', async () => {
    const page = await openPage(server.url);
    await expectText(page, '#status').toMatch(/needs an API key/);
    await typeKey(page);
    await expectText(page, '#outcome').toMatch(/^consistent/);
    await expectText(page, '#requests').toContain('Bearer $DIPOLAR_API_KEY');
    expect(await page.content()).not.toContain('sesame');
    await page.goto(`${server.url}/#/calculi`);
    await page.reload();
    await page
      .locator('#results img[src]')
      .first()
      .evaluate((image) => image.decode());
  });

  test('GraphiQL runs its default query and shows the schema once it has the key', async () => {
    const page = await openPage(`${server.url}/graphiql`);
    await expectText(page, '.result-window').toContain('unauthorized');
    await typeKey(page);
    await page.click('.graphiql-execute-button');
    await expectText(page, '.result-window').toContain('rrrb');
    await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
    await expectText(page, '.graphiql-doc-explorer').toContain('NetworkInput');
  });

  test('/docs sends a request with the key', async () => {
    const page = await openPage(`${server.url}/docs`);
    await page.click('.btn.authorize');
    await page.fill('.auth-container input', 'sesame');
    await page.click('.auth-container button[type=submit]');
    await page.click('.btn-done');
    await page.click('[data-path="/v1/closure"]');
    await page.click('.try-out__btn');
    await page.click('.execute');
    await expectText(page, '.live-responses-table').toContain('"closed"');
  });
});
