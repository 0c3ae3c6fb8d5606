// What every browser test starts from: the built site under a sub-path of a server of its own,
// and a page on which any error, or any request that leaves this machine, fails the test.
import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import sirv from "sirv";

export { expect };

/** Serves on a free port of this machine. */
export async function serve(handler) {
  const server = createServer(handler);
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

/** Serves one page from an origin of its own. */
export const course = (body) =>
  serve((_, response) => {
    response.setHeader("content-type", "text/html; charset=utf-8");
    response.end(`<!doctype html><link rel="icon" href="data:,">${body}`);
  });

/** A frame as course platforms make them. */
export const sandboxed = (source) =>
  `<iframe sandbox="allow-scripts allow-downloads" width="1240" height="760" ${source}></iframe>`;

/** The address of the one-file page on this disk. */
export const ONE_FILE = pathToFileURL("dist/riposte.html").href;

/** Serves a folder. `intercept` sees each request first, and is truthy if it has answered. */
export async function host(folder, intercept = () => false) {
  const [files, path] = [sirv(folder, { dev: true }), "/courses/semantics"];
  const server = await serve((request, response) => {
    if (!request.url.startsWith(path)) return response.writeHead(404).end();
    request.url = request.url.slice(path.length);
    if (!intercept(request, response)) files(request, response);
  });
  return { ...server, url: `${server.origin}${path}/` };
}

const LOCAL = /^((blob:)?(http:\/\/127\.0\.0\.1:|file:)|blob:null\/)/;

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const site = await host("dist");
      await use(site.url);
      site.close();
    },
    { scope: "worker" },
  ],
  complaints: [
    async ({ page }, use) => {
      const complaints = [];
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on(
        "console",
        (message) => message.type() === "error" && complaints.push(message.text()),
      );
      page.on("request", (request) => LOCAL.test(request.url()) || complaints.push(request.url()));
      await use(complaints);
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

/** A link made by the documented format, not by the product. */
export const linkTo = (document) =>
  `#v1.${deflateSync(JSON.stringify(document)).toString("base64url")}`;
export const termLink = (text, moves = "", rest = {}) => linkTo({ term: { text }, moves, ...rest });

/** A term whose link has about this many characters, since its comment cannot be compressed. */
export function bulkyTerm(length) {
  const noise = createHash("shake256", { outputLength: Math.ceil((length * 3) / 4) });
  return `(* ${noise.digest("base64").replace(/.{100}/g, "$&\n")} *) 1`;
}

/** The field of either editor: the textarea, or CodeMirror once that has taken its place. */
export const FIELD = ".editor :is(textarea, .cm-content)";

/** To be run on the page: puts a text in an editor at one stroke. */
export function paste(found, text) {
  // CodeMirror may have taken over since the field was found.
  const field = document.querySelector(`.editor [aria-label="${found.ariaLabel}"]`);
  if (field instanceof HTMLTextAreaElement) {
    field.value = text;
    field.dispatchEvent(new InputEvent("input", { bubbles: true }));
    return;
  }
  field.setSelectionRange(0, field.value.length);
  const clipboardData = { getData: () => text };
  field.dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData }));
}

export const editor = (page, name = "Term") => page.getByRole("textbox", { name, exact: true });

/** The whole text of an editor. `inputValue` and `toHaveValue` cannot read CodeMirror's. */
export const textOf = (field) => field.evaluate(({ value }) => value);
export const expectTextOf = (field) => expect.poll(() => textOf(field));

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const moves = (page) => page.locator("[data-move]");
export const drawing = (page) =>
  page
    .locator(".stage [aria-hidden]")
    .evaluateAll((parts) => parts.map((part) => part.innerHTML).join(""));

/** Clicks the ghost of each move in turn. */
export async function play(page, ...texts) {
  for (const text of texts) await button(page, `Play ${text}`).click();
}

export const compose = (page, text) =>
  button(page, `Choose the value and pointers of ${text}`).click();

/** The page's address, once it has been written: that happens in the task after a change. */
export const address = (page) =>
  page.evaluate(() => new Promise((written) => setTimeout(() => written(location.href))));

/** Opens a link in a profile that has never seen the site. */
export async function freshPage(browser, url) {
  const page = await (
    await browser.newContext({ viewport: { width: 1280, height: 800 } })
  ).newPage();
  await page.goto(url);
  return page;
}

/** Opens the lesson with this index, or this text in the list. */
export async function lesson(page, site, which) {
  await page.goto(site);
  await button(page, "Learn").click();
  const option = typeof which === "number" ? { index: which } : { label: which };
  await page.getByLabel("Lesson", { exact: true }).selectOption(option);
}
