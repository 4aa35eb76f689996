// Helpers for the tests that drive the service's pages in Chromium.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { describeNeeding } from '../support/shared.ts';

/** How long a test waits for the page to reach a state. */
export const WAIT_MS = 20_000;

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export const describeInBrowser = (title, body) => describeNeeding('Chromium', executablePath, title, body);

/** Returns a list that collects the page's uncaught errors, its CSP violations and its requests to other origins. */
function collectFaults(page, origin) {
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
  });
  page.on('request', (request) => {
    if (!request.url().startsWith('data:') && new URL(request.url()).origin !== origin) faults.push(request.url());
  });
  return faults;
}

/**
 * Starts one browser for the enclosing suite, and returns a function that opens a page in it. A test fails if its page
 * throws, violates the content security policy or sends a request to another origin.
 */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];
    browser = await chromium.launch({ executablePath, args });
  });
  afterAll(() => browser.close());
  return async (url, options = {}) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
    page.setDefaultTimeout(WAIT_MS);
    const faults = collectFaults(page, new URL(url).origin);
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Like `expect` on the text of an element, but it polls until the assertion holds. */
export const expectText = (page, selector) => expect.poll(() => page.innerText(selector), { timeout: WAIT_MS });

export const clickButton = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
