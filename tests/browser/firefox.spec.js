import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { click, expectMoves, expectText, expectTexts, play, test, type } from "./firefox.js";
import {
  FIELD,
  ONE_FILE,
  address,
  bulkyTerm,
  course,
  expect,
  host,
  paste,
  sandboxed,
  termLink,
} from "./site.js";

const EXCEPTION = termLink("new_exn ()", "start; call 2.1 fn; call 2.2 ()");
const compared = (left, right) => termLink(left, "", { mode: "compare", right: { text: right } });

async function framed(page, url) {
  const server = await course(sandboxed(`src="${url}"`));
  await page.goto(server.origin);
  server.close();
  return (await page.$("iframe")).contentFrame();
}

/** Each way to open Riposte at a link. */
const places = {
  "the site": async (page, site, link) => (await page.goto(site + link), page),
  "riposte.html from a disk": async (page, _, link) => (await page.goto(ONE_FILE + link), page),
  "riposte.html in a sandbox": (page, site, link) => framed(page, `${site}riposte.html${link}`),
};

for (const [place, open] of Object.entries(places)) {
  test(`${place} plays, with a value that is typed`, async ({ page, site }) => {
    const riposte = await open(page, site, termLink("fun x -> x + 1"));
    await play(riposte, "start ()");
    await click(riposte, "Choose the value and pointers of call 2.1 0");
    await riposte.waitForSelector(".composer input:focus");
    await page.keyboard.type("41\n");
    await expectMoves(riposte).toEqual(["start", "fn", "41", "42"]);
  });

  test(`${place} finds a difference, and opens its witness`, async ({ page, site }) => {
    const riposte = await open(page, site, compared("fun (b : bool) -> b", "fun b -> not b"));
    await click(riposte, "Find a difference");
    await expectText(riposte, '[data-opponent="r"] td', "No: a play of 4 moves");
    await riposte.locator('[data-opponent="r"] td button').click();
    await expectText(riposte, ".story", "part at move 4");
  });

  test(`${place} teaches a lesson`, async ({ page, site }) => {
    const riposte = await open(page, site, "");
    await click(riposte, "Learn", "Ask the right question", "Play start ()");
    await click(
      riposte,
      "Choose the value and pointers of call 2.1 true",
      "false",
      "Play call 2.1 false",
    );
    await expectText(riposte, ".verdict", "Solved");
  });
}

test("a typed term shows its type, or its fault", async ({ page, site }) => {
  await page.goto(site);
  await type(page, "fun (n, b) -> if b then n else 0 - n");
  await expectTexts(page, ".signature").toEqual([": int × bool → int"]);
  await page.keyboard.type(" * (");
  await expectText(page, ".fault", "Line 1");
});

test("reload, Back and a pasted link do what they say", async ({ page, site }) => {
  await page.goto(site);
  await play(page, "start ()", "call 2.1 fn");
  await address(page);
  await page.reload();
  await expectMoves(page).toHaveLength(4);
  await page.evaluate(() => history.back());
  await expectMoves(page).toHaveLength(2);
  await page.evaluate((link) => (location.hash = link), termLink("1 + 2", "start"));
  await expectMoves(page).toEqual(["start", "3"]);
});

test("each view of a term shows", async ({ page, site }) => {
  await page.goto(site + termLink("let r = ref 1 in !r", "start"));
  await click(page, "Hidden moves");
  await expectTexts(page, "[data-hidden]").toHaveLength(6);
  await click(page, "Reduce", "To the end");
  await expectText(page, ".rule", "The result is 1");
  await click(page, "Translate", "Standard ML");
  await expectText(page, ".listing", "result: ");
});

test("a loop can be cancelled, and nesting at the limit plays", async ({ page, site }) => {
  await page.goto(site + termLink("let rec loop n = loop n in loop 0", "start"));
  await click(page, "Cancel");
  await expectText(page, ".outcome", "unknown");
  const nested = termLink(`${"(".repeat(490)}7${")".repeat(490)}`, "start");
  await page.evaluate((link) => (location.hash = link), nested);
  await expectMoves(page).toEqual(["start", "7"]);
});

test("a figure downloads as SVG and as PNG", async ({ page, site, downloads }) => {
  await page.goto(site + EXCEPTION);
  await click(page, "Export");
  for (const [format, file, holds] of [
    ["SVG", "figure.svg", "</svg>"],
    ["PNG", "figure.png", "IEND"],
  ]) {
    await click(page, format);
    await expectText(page, "dialog .hint", format === "SVG" ? "Stands alone" : "for print");
    await click(page, "Download");
    const path = join(downloads, file);
    await expect
      .poll(() => (existsSync(path) ? readFileSync(path, "latin1") : ""))
      .toContain(holds);
  }
});

test("a term too long for the address gets a warning and no more tries", async ({ page, site }) => {
  await page.goto(site + termLink("1"));
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.pauses = 0;
    window.setTimeout = (task, delay) => (
      (window.pauses += delay === 500),
      setTimeout(task, delay)
    );
  });
  await (await page.waitForSelector(FIELD)).evaluate(paste, bulkyTerm(1_100_000));
  await address(page);
  expect(await page.evaluate(() => window.pauses)).toBe(0);
  await expectText(page, "#unrecorded:not([hidden])", "Save the whole document");
});

test("the JavaScript API's sample page plays", async ({ page, site }) => {
  await page.goto(`${site}sample.html`);
  await click(page, "start ()");
  await expectText(page, "#moves", "call 2.1 fn");
});

test("the site works offline after one visit", async ({ page }) => {
  const server = await host("dist");
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  server.close();
  await page.goto("about:blank");
  await page.goto(server.url + termLink("let r = ref 1 in !r", "start", { view: "hidden" }));
  await expectTexts(page, "[data-hidden]").toHaveLength(6);
});

test("the site says why it cannot start from a disk or in a sandbox", async ({
  page,
  site,
  complaints,
}) => {
  await page.goto(pathToFileURL("dist/index.html") + termLink("6 * 7"));
  await expectText(page, "#failure", "opened as a file");
  await expectTexts(page, "#failure textarea").toEqual(["6 * 7"]);
  await expectText(await framed(page, site), "#failure", "without allow-same-origin");
  complaints.length = 0;
});
