import fs from 'node:fs';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';

/** Starts a browser for the tests of a file. Returns a function that opens a page, on which nothing may throw. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    if (!fs.existsSync(executablePath)) {
      throw new Error(`There is no ${executablePath}. Install Debian's chromium, or set CHROMIUM to a browser's path.`);
    }
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());
  return async (url) => {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
