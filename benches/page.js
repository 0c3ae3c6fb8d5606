// Times the built site in Chromium, by the page's own clock.
import { chromium } from "@playwright/test";
import { createServer } from "node:http";
import { deflateSync } from "node:zlib";
import sirv from "sirv";
import config from "../playwright.config.js";
import { ms, pairs, report, run, witnessed } from "./shared.js";

const server = createServer(sirv("dist", { dev: true }));
await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
const site = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`;
const browser = await chromium.launch(config.use?.launchOptions);

/** Opens a document in a new profile. @param {object} document */
async function open(document) {
  const page = await browser.newPage({ viewport: config.use?.viewport, serviceWorkers: "block" });
  await page.goto(`${site}#v1.${deflateSync(JSON.stringify(document)).toString("base64url")}`);
  await page.locator(".ghost").first().waitFor();
  return page;
}

async function witnesses() {
  const times = [];
  for (const pair of pairs.filter((pair) => witnessed(pair).length > 0)) {
    const page = await open({ mode: "compare", term: { text: `${pair.left} : ${pair.type}` }, right: { text: pair.right } });
    // The tab loads its worker when it opens, and a user takes longer than this to read the terms.
    await page.waitForTimeout(700);
    const time = await page.evaluate(async (opponents) => {
      const start = performance.now();
      /** @type {HTMLElement} */ (document.querySelector(".tools .primary")).click();
      while (!opponents.every((name) => document.querySelector(`[data-opponent="${name}"] .refuted`))) await new Promise((next) => setTimeout(next, 2));
      return performance.now() - start;
    }, witnessed(pair));
    times.push(time);
    await page.close();
  }
  report("slowest pair: from the click to all of its witnesses", ms(Math.max(...times)));
}

await run({ witnesses });
await browser.close();
server.close();
