import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { button, expect, host, moves, play, termLink, test } from "./site.js";

const caches = (page) => page.evaluate(() => window.caches.keys());
const release = (page) =>
  page.evaluate(() => document.documentElement.dataset.release.match(/release-\w+/)[0]);

test("the packaged site works offline after one visit, and a new release replaces it whole", async ({
  page,
}) => {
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
  // A worker is not replaced while it is fetching, so the editor is not left to come at that time.
  await page.locator(".editor").hover();
  await page.locator(".cm-content").waitFor();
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

const registrations = (page) =>
  page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length);
const redirect = (response, status, location) => response.writeHead(status, { location }).end();
const html = (response, status, text) =>
  response.writeHead(status, { "content-type": "text/html" }).end(text);

/** A host that the page has visited and kept. Setting its `answer` changes what it says from then on. */
async function visited(page, answer = () => false) {
  const server = await host("dist", (request, response) => {
    if (request.url === "/probe") return html(response, 200, '<link rel="icon" href="data:,">');
    return server.answer(request, response);
  });
  server.answer = answer;
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.goto("about:blank");
  return server;
}

async function expectNothingKept(page, server) {
  await page.goto(`${server.url}probe`);
  await expect.poll(async () => [await registrations(page), await caches(page)]).toEqual([0, []]);
}

test("a visitor follows a site that has moved, with their link", async ({ page, site }) => {
  const old = await visited(page);
  old.answer = ({ url }, response) => redirect(response, 301, site + url.slice(1));
  await page.goto(old.url + termLink("6 * 7", "start"));
  await expect(moves(page)).toHaveText(["start", "42"]);
  expect(page.url()).toContain(site);
  await expectNothingKept(page, old);
  old.close();
});

for (const status of [404, 410]) {
  test(`a visitor sees the ${status} of a site that was taken down`, async ({
    page,
    complaints,
  }) => {
    const server = await visited(page);
    server.answer = (_, response) => html(response, status, "The course is over");
    await page.goto(server.url);
    await expect(page.locator("body")).toHaveText("The course is over");
    await expectNothingKept(page, server);
    complaints.length = 0;
    server.close();
  });
}

const troubles = {
  "answers 503": (_, response) => html(response, 503, "Back soon"),
  "never answers": () => true,
};

for (const [trouble, answer] of Object.entries(troubles)) {
  test(`the kept site stands in for a host that ${trouble}`, async ({ page }) => {
    const server = await visited(page);
    server.answer = answer;
    await page.goto(server.url + termLink("6 * 7", "start"));
    await expect(moves(page)).toHaveText(["start", "42"]);
    server.close();
  });
}

test("pages that the host redirects to tidier addresses open online and offline", async ({
  page,
}) => {
  const server = await visited(page, ({ url }, response) => {
    if (url === "/sample") return html(response, 200, readFileSync("dist/sample.html"));
    return url === "/sample.html" && redirect(response, 307, "sample");
  });
  await page.goto(`${server.url}sample.html`);
  await expect(button(page, "start ()")).toBeVisible();
  server.close();
  for (const name of ["sample.html", "sample"]) {
    await page.goto(server.url + name);
    await expect(button(page, "start ()")).toBeVisible();
  }
});

test("a login page that a file was redirected to is not kept as that file", async ({ page }) => {
  const server = await host("dist", ({ url }, response) => {
    if (url === "/login") return html(response, 200, "Log in");
    return url.endsWith("/course.json") && redirect(response, 302, "../login");
  });
  await page.goto(`${server.url}sample.html`);
  const outcome = await page.evaluate(async () => {
    const { installing } = await navigator.serviceWorker.register("offline.js");
    await new Promise((changed) => installing.addEventListener("statechange", changed));
    return installing.state;
  });
  expect([outcome, await caches(page)]).toEqual(["redundant", []]);
  server.close();
});
