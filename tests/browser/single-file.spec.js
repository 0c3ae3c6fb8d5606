import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  ONE_FILE,
  address,
  button,
  compose,
  course,
  editor,
  expect,
  moves,
  play,
  sandboxed,
  termLink,
  test,
} from "./site.js";

const TEXT = readFileSync("dist/riposte.html", "utf8");

async function framed(page, source) {
  const server = await course(sandboxed(source));
  await page.goto(server.origin);
  server.close();
  return page.frameLocator("iframe");
}

async function sharedLink(riposte) {
  await button(riposte, "Share").click();
  return riposte.locator(".share input").inputValue();
}

/** Each place has a way to open the file there, and what links made there start with. */
const places = {
  "from a disk": {
    open: async (page) => (await page.goto(ONE_FILE), page),
    base: () => ONE_FILE,
  },
  "in a sandboxed frame": {
    open: (page, site) => framed(page, `src="${site}riposte.html?ticket=private"`),
    base: (site) => `${site}riposte.html`,
  },
  "as the text of a sandboxed frame": {
    open: (page) =>
      framed(page, `srcdoc="${TEXT.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`),
    base: () => "",
  },
};

for (const [place, { open, base }] of Object.entries(places)) {
  test.describe(`riposte.html ${place}`, () => {
    test("plays, takes a value, exports a PNG and makes a link that opens", async ({
      page,
      site,
      complaints,
    }) => {
      const riposte = await open(page, site);
      await editor(riposte).fill("fun x -> x + 1");
      await button(riposte, "Paper").click();
      await play(riposte, "start ()");
      await compose(riposte, "call 2.1 0");
      await page.keyboard.type("41\n");
      await expect(moves(riposte)).toHaveText(["start", "fn", "41", "42"]);

      await button(riposte, "Export").click();
      await button(riposte, "PNG").click();
      await expect(button(riposte, "PNG")).toHaveAttribute("aria-pressed", "true");
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        button(riposte, "Download").click(),
      ]);
      expect(readFileSync(await download.path()).toString("latin1", 1, 4)).toBe("PNG");
      await button(riposte, "Close").click();
      expect(complaints).toEqual([]);

      const [start, fragment] = (await sharedLink(riposte)).split("#");
      expect(start).toBe(base(site));
      await page.goto(`${site}#${fragment}`);
      await expect(moves(page)).toHaveText(["start", "fn", "41", "42"]);
      // A frame may not use the clipboard, so the link is only shown.
      expect(complaints.splice(0).filter((text) => !/clipboard/i.test(text))).toEqual([]);
    });

    test("searches, and searches again after a cancel", async ({ page, site }) => {
      const riposte = await open(page, site);
      await button(riposte, "Compare").click();
      await riposte.getByLabel("Examples").selectOption({ label: "A jump or a call" });
      await button(riposte, "Find a difference").click();
      await expect(riposte.locator('[data-opponent="re"] td').first()).toHaveText(
        "No: a play of 6 moves",
      );
      const counter = "let c = ref 0 in fun () -> c := !c + 1; !c = 1000000000";
      await editor(riposte, "Left term").fill(counter);
      await editor(riposte, "Right term").fill("fun () -> false");
      await button(riposte, "Find a difference").click();
      await button(riposte, "Cancel search").click();
      await editor(riposte, "Left term").fill("fun b -> not b");
      await editor(riposte, "Right term").fill("fun b -> b = false");
      await button(riposte, "Find a difference").click();
      await expect(riposte.locator(".proved")).toHaveCount(8);
    });

    test("teaches a lesson", async ({ page, site }) => {
      const riposte = await open(page, site);
      await button(riposte, "Learn").click();
      await button(riposte, "Ask the right question").click();
      await play(riposte, "start ()");
      await compose(riposte, "call 2.1 true");
      await button(riposte, "false").click();
      await button(riposte, "Play call 2.1 false").click();
      await expect(riposte.locator(".verdict")).toContainText("Solved");
    });
  });
}

test("from a disk it asks for no other file, and reload and Back work", async ({ page }) => {
  const requests = new Set();
  page.on("request", (request) => requests.add(request.url()));
  await page.goto(ONE_FILE);
  await play(page, "start ()", "call 2.1 fn");
  await address(page);
  await page.reload();
  await expect(moves(page)).toHaveCount(4);
  await page.goBack();
  await expect(moves(page)).toHaveCount(2);
  // Its worker is a blob that it makes of its own text.
  expect([...requests].filter((url) => !url.startsWith("blob:"))).toEqual([ONE_FILE]);
});

test("in a frame it adds nothing to its host's history", async ({ page, site }) => {
  const riposte = await framed(page, `src="${site}riposte.html"`);
  const steps = () => page.evaluate(() => history.length);
  const before = await steps();
  await play(riposte, "start ()", "call 2.1 fn");
  await address(page.frames()[1]);
  expect(await steps()).toBe(before);
});

test("its policy stops a script, a style and a request that are not its own", async ({
  page,
  site,
  complaints,
}) => {
  await page.goto(`${site}riposte.html`);
  const stopped = await page.evaluate(async () => {
    const directives = [];
    addEventListener("securitypolicyviolation", (event) =>
      directives.push(event.effectiveDirective),
    );
    for (const tag of ["script", "style"]) {
      document.body.append(Object.assign(document.createElement(tag), { textContent: "/* */" }));
    }
    await fetch("LICENSE.txt").catch(() => {});
    await new Promise((later) => setTimeout(later, 200));
    return directives.sort();
  });
  expect(stopped).toEqual(["connect-src", "script-src-elem", "style-src-elem"]);
  complaints.length = 0;
});

test("it survives Windows' line endings, and says so if it was cut short", async ({ page }) => {
  const opened = (name, text) => {
    writeFileSync(test.info().outputPath(name), text);
    return page.goto(pathToFileURL(test.info().outputPath(name)) + termLink("6 * 7", "start"));
  };
  await opened("crlf.html", TEXT.replaceAll("\n", "\r\n"));
  await expect(moves(page)).toHaveText(["start", "42"]);
  await opened("short.html", TEXT.slice(0, TEXT.indexOf('id="page_ml_bg.wasm"')));
  await expect(page.getByRole("alert")).toContainText("incomplete");
});

test("with RIPOSTE_URL its links lead to the hosted copy", async ({ page, site }) => {
  const folder = test.info().outputPath("site");
  const assemble = (RIPOSTE_URL) =>
    execFileSync("node", ["scripts/assemble.js", "target/trunk", folder], {
      env: { ...process.env, RIPOSTE_URL },
      stdio: "pipe",
    });
  expect(() => assemble("riposte")).toThrow("RIPOSTE_URL must be an http or https address");
  assemble(site);
  await page.goto(pathToFileURL(`${folder}/riposte.html`).href);
  expect((await sharedLink(page)).split("#")[0]).toBe(site);
});
