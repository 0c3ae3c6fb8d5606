// Times the built site in Chromium, by the page's own clock.
import { chromium } from "@playwright/test";
import { createServer } from "node:http";
import { readFileSync } from "node:fs";
import { deflateSync, gzipSync } from "node:zlib";
import sirv from "sirv";
import config from "../playwright.config.js";
import { longModule, loop, median, ms, pairs, report, run, witnessed } from "./shared.js";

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
    const page = await open({
      mode: "compare",
      term: { text: `${pair.left} : ${pair.type}` },
      right: { text: pair.right },
    });
    // The tab loads its worker when it opens, and a user takes longer than this to read the terms.
    await page.waitForTimeout(700);
    const time = await page.evaluate(async (opponents) => {
      const start = performance.now();
      /** @type {HTMLElement} */ (document.querySelector(".tools .primary")).click();
      while (
        !opponents.every((name) => document.querySelector(`[data-opponent="${name}"] .refuted`))
      )
        await new Promise((next) => setTimeout(next, 2));
      return performance.now() - start;
    }, witnessed(pair));
    times.push(time);
    await page.close();
  }
  report("slowest pair: from the click to all of its witnesses", ms(Math.max(...times)));
}

/**
 * Acts at the start of a frame, and times until the frame that shows the result has been painted.
 * Waiting for the display's next refresh is thus left out. Gives the median of 21 goes.
 * @param {import("@playwright/test").Page} page @param {"click" | "type"} action
 */
async function painted(page, action) {
  await page.locator(".cm-content").first().waitFor();
  const times = await page.evaluate(async (action) => {
    const frame = () => new Promise(requestAnimationFrame);
    const afterPaint = () =>
      new Promise((done) => {
        const channel = new MessageChannel();
        channel.port1.onmessage = done;
        channel.port2.postMessage(null);
      });
    const story = () => document.querySelector(".story")?.textContent;
    const times = [];
    for (let go = 1; go <= 21; go++) {
      if (action === "type") {
        const field = /** @type {HTMLTextAreaElement} */ (document.querySelector(".cm-content"));
        field.focus();
        field.setSelectionRange(field.value.length - 1, field.value.length);
      }
      await new Promise((rested) => setTimeout(rested, 120));
      const before = story();
      await frame();
      // Asked for now, this runs as soon as the frame is painted, and before any timer that the
      // action sets.
      const thisFrame = afterPaint();
      const start = performance.now();
      if (action === "click") {
        document
          .querySelector('.ghost[aria-label^="Play call"]')
          ?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
      } else {
        document.execCommand("insertText", false, String(go % 10));
      }
      // The page draws in microtasks, so the story has changed by this frame's paint unless it ran
      // out of time.
      for (let turn = 0; turn < 20; turn++) await null;
      const late = story() === before;
      while (story() === before) await frame();
      await (late ? afterPaint() : thisFrame);
      times.push(performance.now() - start);
    }
    return times;
  }, action);
  await page.close();
  return median(times);
}

async function clicks() {
  const plays = [
    ["calls one after another", "let c = ref 0 in fun () -> c := !c + 1; !c", "call 2.1 ()"],
    ["calls inside one another", "fun f -> f (); 1", "call 2.1 fn"],
  ];
  for (const [name, text, move] of plays) {
    for (const length of [200, 2000]) {
      const page = await open({
        term: { text },
        moves: `start${`; ${move}`.repeat(length / 2 - 1)}`,
      });
      report(`click to painted reply, ${length} moves: ${name}`, ms(await painted(page, "click")));
    }
  }
}

/** In the Program reading, where the cells, the stack and the moves as code are on show. */
async function clicksWithState() {
  const text = "let c = ref 0 in fun f -> c := !c + 1; f (); !c";
  const moves = `start${"; call 2.1 fn".repeat(99)}`;
  const page = await open({ term: { text }, moves, reading: "program" });
  await page.locator(".inside .cell").waitFor();
  report("the same at 200 moves, with cells and stack", ms(await painted(page, "click")));
}

async function typing() {
  const lines = Array.from(
    { length: 98 },
    (_, n) => `let f${n + 1} = fun x -> if x < ${n} then f${n} (x + 1) else x in`,
  );
  const text = ["let f0 = fun x -> x * 2 in", ...lines, "fun y -> f98 y + 0"].join("\n");
  report(
    "keystroke to new type and replayed play, 100 lines, 20 moves",
    ms(
      await painted(
        await open({ term: { text }, moves: `start${"; call 2.1 3".repeat(9)}` }),
        "type",
      ),
    ),
  );
}

async function moduleTyping() {
  const text = `${longModule(500)}let last y = y + 0`;
  const moves = `start${"; call last 3".repeat(9)}`;
  const page = await open({ language: "ocaml", model: "monad", term: { text }, moves });
  report("the same for an OCaml module of 500 lines", ms(await painted(page, "type")));
}

async function download() {
  const page = await browser.newPage({ serviceWorkers: "block" });
  /** @type {string[]} */
  const fetched = [];
  page.on("request", (request) =>
    fetched.push(new URL(request.url()).pathname.replace(/\/$/, "/index.html")),
  );
  await page.goto(site);
  await page.locator(".ghost").click();
  await page.locator('[data-move="2"]').waitFor();
  const bytes = fetched.reduce(
    (sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length,
    0,
  );
  report(
    `fetched by the first reply, gzipped, in ${fetched.length} files`,
    `${(bytes / 1000).toFixed(0)} KB`,
  );
  await page.close();
}

async function looping() {
  const shared =
    "let r = ref 0 in new_exn e in let rec loop n = if n = 0 then !r else ((handle e in r := !r + 1; raise e with ()); loop (n - 1)) in loop 1000000";
  const loops = [
    ["a million turns that write a reference, raise and handle", shared],
    ["a million turns that also make a new reference and exception", loop(1_000_000)],
    ["three million of those", loop(3_000_000)],
  ];
  for (const [name, text] of loops) {
    const runs = [];
    while (runs.length < 5) {
      const page = await open({ term: { text } });
      await page.waitForTimeout(300);
      runs.push(
        await page.evaluate(async () => {
          const start = performance.now();
          document
            .querySelector(".ghost")
            ?.dispatchEvent(new MouseEvent("click", { bubbles: true }));
          while (!document.querySelector('[data-move="2"]'))
            await new Promise(requestAnimationFrame);
          const time = performance.now() - start;
          const engine = await import(
            new URL("page.js", document.documentElement.dataset.release).href
          );
          return { time, bytes: (await engine.default()).memory.buffer.byteLength };
        }),
      );
      await page.close();
    }
    report(
      name,
      `${ms(median(runs.map(({ time }) => time)))}, in ${(runs[0].bytes / 1e6).toFixed(1)} MB`,
    );
  }
}

await run({ download, clicks, clicksWithState, typing, moduleTyping, looping, witnesses });
await browser.close();
server.close();
