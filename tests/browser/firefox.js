// What the tests in Firefox start from. Playwright drives only a build of its own, so the system's
// Firefox is driven by Puppeteer, over WebDriver BiDi. As in Chromium, an error on the page fails
// the test.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { firefox } from "./programs.js";
import { expect, test as base } from "./site.js";

export const test = base.extend({
  downloads: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), "riposte-"));
      await use(folder);
      rmSync(folder, { recursive: true });
    },
    { scope: "worker" },
  ],
  firefox: [
    async ({ downloads }, use) => {
      if (!firefox)
        throw new Error("Firefox is not on the PATH: install firefox-esr, or set FIREFOX");
      const browser = await puppeteer.launch({
        browser: "firefox",
        executablePath: firefox,
        timeout: 100_000,
        defaultViewport: { width: 1280, height: 800 },
        extraPrefsFirefox: {
          // The tests' servers have numbers for names, and Firefox is to reach no others.
          "network.dns.disabled": true,
          "network.proxy.type": 0,
          // Puppeteer would let a file load its neighbours, which no user's Firefox does.
          "security.fileuri.strict_origin_policy": true,
          "browser.download.folderList": 2,
          "browser.download.dir": downloads,
          "browser.download.alwaysOpenPanel": false,
        },
      });
      await use(browser);
      await browser.close();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  page: async ({ firefox }, use) => {
    const profile = await firefox.createBrowserContext();
    await use(await profile.newPage());
    await profile.close();
  },
  complaints: [
    async ({ page }, use) => {
      const complaints = [];
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on(
        "console",
        (message) => message.type() === "error" && complaints.push(message.text()),
      );
      await use(complaints);
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

/** The texts of what matches, for an assertion that waits until it holds. */
export const expectTexts = (page, selector) =>
  expect.poll(() =>
    page.$$eval(selector, (all) => all.map((one) => one.value ?? one.textContent)).catch(String),
  );

export const expectMoves = (page) => expectTexts(page, "[data-move]");

export const expectText = (page, selector, part) =>
  expectTexts(page, selector).toContainEqual(expect.stringContaining(part));

/** Clicks the buttons with these names in turn. */
export async function click(page, ...names) {
  for (const name of names) {
    const named = `[@aria-label="${name}" or (not(@aria-label) and normalize-space()="${name}")]`;
    await page.locator(`xpath///*[self::button or @role="button"]${named}`).click();
  }
}

export const play = (page, ...texts) => click(page, ...texts.map((text) => `Play ${text}`));

/** Types over the term. */
export async function type(page, text) {
  await page.locator(".editor").click();
  await page.$eval(".editor", (frame) => {
    const field = frame.querySelector("textarea, .cm-content");
    field.setSelectionRange(0, field.value.length);
  });
  await page.keyboard.type(text);
}
