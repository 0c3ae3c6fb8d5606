import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { button, expect, host, moves, play, serve, termLink, test } from "./site.js";

/** Serves one page from an origin of its own. */
const course = (body) => serve((_, response) => response.setHeader("content-type", "text/html").end(`<!doctype html><link rel="icon" href="data:,">${body}`));

test("embeds on another origin's page play on their own, and leave its history alone", async ({ page, site, context }) => {
  const snippets = [];
  for (const term of ["new_exn ()", "fun x -> x + 1"]) {
    await page.goto(site + termLink(term, "start"));
    await button(page, "Export").click();
    await button(page, "Embed").click();
    snippets.push(await page.getByLabel("Exported text").inputValue());
    await button(page, "Close").click();
  }
  const server = await course(snippets.join(""));
  await page.goto(`${server.origin}/#notes`);
  const history = await page.evaluate(() => window.history.length);
  const [first, second] = [0, 1].map((index) => page.frameLocator("iframe").nth(index));
  await play(first, "call 2.1 fn", "call 2.2 ()");
  await play(second, "call 2.1 0");
  await expect(moves(first)).toHaveCount(6);
  await expect(moves(second)).toHaveCount(4);
  expect([await page.evaluate(() => window.history.length), page.url()]).toEqual([history, `${server.origin}/#notes`]);
  const [opened] = await Promise.all([context.waitForEvent("page"), first.getByRole("link", { name: "Open in Riposte" }).click()]);
  await expect(moves(opened)).toHaveCount(6);
  await expect(button(opened, "Share")).toBeVisible();
  server.close();
});

test("the JavaScript API gives results and errors as values, and its sample page plays", async ({ page, site }) => {
  await page.goto(`${site}sample.html`);
  await button(page, "start ()").click();
  await expect(button(page, "call 2.1 fn")).toBeVisible();
  await expect(page.locator("#type")).toHaveText(": (int -> int) -> int");
  const results = await page.evaluate(async () => {
    const { check, play, legalMoves, compare, svg } = await import("./riposte.js");
    return {
      check: check("fun x -> x + 1"),
      typo: check("1 +\n true"),
      nonsense: [check(42), check(), play("1", "start", { opponent: "x" }), play("1", "start", { steps: -1 })].map(({ ok }) => ok),
      play: play("new_exn ()", "start; call 2.1 fn").value.moves[3],
      illegal: play("1", "start; ret 2 ()").error,
      ending: play("diverge", "start").value.ending,
      legal: legalMoves("fun f -> f 1 + 0", "start; call 2.1 fn", { opponent: "r" }).value,
      compare: compare("fun f -> f ()", "fun f -> f (); f ()").value,
      same: compare("fun b -> not (not b)", "fun (b : bool) -> b").value.verdict,
      svg: svg("1", "start").value,
    };
  });
  expect(results).toMatchObject({
    check: { ok: true, value: "int -> int" },
    typo: { ok: false, error: { input: "term", line: 2, column: 2 } },
    nonsense: [false, false, false, false],
    play: { number: 4, side: "P", justifier: 3, control: "3", name: "ok" },
    illegal: { input: "moves", column: 8, message: expect.stringContaining("enabling") },
    ending: "no reply: diverge at line 1, column 1",
    compare: { verdict: "different", onlyIn: "left", context: expect.stringContaining("fun term ->") },
    same: "equivalent",
    svg: expect.stringContaining('data-move="2"'),
  });
  expect(results.legal).toEqual([
    { text: "start ()", type: "1", targets: ["4"] },
    { text: "call 2.1 fn", type: "int -> int", targets: ["4"] },
    { text: "ret 4 0", type: "int", targets: [] },
  ]);
});

const caches = (page) => page.evaluate(() => window.caches.keys());
const release = (page) => page.evaluate(() => document.documentElement.dataset.release.match(/release-\w+/)[0]);

test("the packaged site works offline after one visit, and a new release replaces it whole", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "riposte-"));
  execFileSync("tar", ["-xzf", "riposte-site.tar.gz", "--one-top-level=" + join(folder, "site")]);
  const server = await host(join(folder, "site"));
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const first = await release(page);

  cpSync("target/trunk", join(folder, "next"), { recursive: true });
  appendFileSync(join(folder, "next", "base.css"), "h1 { color: rgb(1, 2, 3); }");
  execFileSync("node", ["scripts/assemble.js", join(folder, "next"), join(folder, "site")]);
  await page.reload();
  await expect(page.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)");
  const second = await release(page);
  expect(second).not.toBe(first);
  await expect.poll(() => caches(page)).toEqual([expect.stringContaining(second)]);

  server.close();
  rmSync(folder, { recursive: true });
  await page.goto("about:blank");
  await page.goto(server.url + termLink("let r = ref 1 in !r", "", { view: "hidden" }));
  await play(page, "start ()");
  await expect(page.locator("[data-hidden]")).toHaveCount(6);
  await expect(page.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)");
});
