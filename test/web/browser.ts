import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { describeNeeding } from '../support/shared.ts';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export const describeInBrowser = (title, body) => describeNeeding('Chromium', executablePath, title, body);

export const launch = () =>
  chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'] });

/** One browser for the enclosing suite. A test fails if its page throws, breaks the CSP or asks another origin. */
export function useBrowser() {
  const holder = {};
  beforeAll(async () => void Object.assign(holder, { browser: await launch() }));
  afterAll(() => holder.browser.close());
  return async (url, options = {}) => {
    const page = await holder.browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
    page.setDefaultTimeout(20_000);
    const faults = [];
    const { origin } = new URL(url);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    page.on('request', (request) => {
      if (!request.url().startsWith('data:') && new URL(request.url()).origin !== origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** The text of an element, asked for until the expectation holds. */
export const textOf = (page, selector) => expect.poll(() => page.innerText(selector), { timeout: 20_000 });

export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
