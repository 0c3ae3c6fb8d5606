import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { button, course, expect, host, moves, play, sandboxed, termLink, test } from "./site.js";

test("embeds on another origin's page play on their own, and leave its history alone", async ({
  page,
  site,
  context,
}) => {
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
  expect([await page.evaluate(() => window.history.length), page.url()]).toEqual([
    history,
    `${server.origin}/#notes`,
  ]);
  const [opened] = await Promise.all([
    context.waitForEvent("page"),
    first.getByRole("link", { name: "Open in Riposte" }).click(),
  ]);
  await expect(moves(opened)).toHaveCount(6);
  await expect(button(opened, "Share")).toBeVisible();
  server.close();
});

test("the JavaScript API gives results and errors as values, and its sample page plays", async ({
  page,
  site,
}) => {
  await page.goto(`${site}sample.html`);
  await button(page, "start ()").click();
  await expect(button(page, "call 2.1 fn")).toBeVisible();
  await expect(page.locator("#type")).toHaveText(": (int -> int) -> int");
  const results = await page.evaluate(async () => {
    const { check, play, legalMoves, compare, svg } = await import("./riposte.js");
    return {
      check: check("fun x -> x + 1"),
      typo: check("1 +\n true"),
      nonsense: [
        check(42),
        check(),
        play("1", "start", { opponent: "x" }),
        play("1", "start", { steps: -1 }),
      ].map(({ ok }) => ok),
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
    compare: {
      verdict: "different",
      onlyIn: "left",
      context: expect.stringContaining("fun term ->"),
    },
    same: "equivalent",
    svg: expect.stringContaining('data-move="2"'),
  });
  expect(results.legal).toEqual([
    { text: "start ()", type: "1", targets: ["4"] },
    { text: "call 2.1 fn", type: "int -> int", targets: ["4"] },
    { text: "ret 4 0", type: "int", targets: [] },
  ]);
});

test("the JavaScript API is ready on import, with no top-level await", async ({ page, site }) => {
  // A classic script cannot await, so esbuild refuses to make one of any module that does.
  const { outputFiles } = await build({
    stdin: {
      contents: 'import { check } from "./riposte.js"; self.type = check("1").value',
      resolveDir: "dist",
    },
    bundle: true,
    format: "iife",
    write: false,
    logLevel: "silent",
  });
  await page.goto(`${site}sample.html`);
  await page.addScriptTag({ content: outputFiles[0].text });
  expect(await page.evaluate(() => self.type)).toBe("int");
});

test("the site assembled with Windows' paths is the same site", () => {
  const assembled = (name, ...flags) => {
    const folder = test.info().outputPath(name);
    execFileSync("node", [...flags, "scripts/assemble.js", "target/trunk", folder]);
    const text = (file) => readFileSync(`${folder}/${file}`, "utf8");
    return [
      readdirSync(folder, { recursive: true }).sort(),
      text("offline.js"),
      text("index.html"),
    ];
  };
  expect(assembled("windows", "--import", "./tests/browser/windows-paths.js")).toEqual(
    assembled("here"),
  );
});

test.describe("where the site cannot start", () => {
  test("opened as a file, it says why and leads to riposte.html with the same play", async ({
    page,
    complaints,
  }) => {
    await page.goto(pathToFileURL("dist/index.html") + termLink("6 * 7", "start"));
    await expect(page.getByRole("alert")).toContainText("opened as a file");
    await expect(page.getByLabel("Your term")).toHaveValue("6 * 7");
    complaints.length = 0;
    await page.getByRole("link", { name: "riposte.html" }).click();
    await expect(moves(page)).toHaveText(["start", "42"]);
  });

  test("in a sandbox, it says why and leads to riposte.html with the same play", async ({
    page,
    site,
    complaints,
  }) => {
    const server = await course(sandboxed(`src="${site}${termLink("6 * 7", "start")}"`));
    await page.goto(server.origin);
    const frame = page.frameLocator("iframe");
    await expect(frame.getByRole("alert")).toContainText("without allow-same-origin");
    await frame.getByRole("link", { name: "riposte.html" }).click();
    await expect(moves(frame)).toHaveText(["start", "42"]);
    expect(complaints.splice(0).filter((text) => !/boot\.js|ERR_FAILED/.test(text))).toEqual([]);
    server.close();
  });

  test("from a host that gives scripts the wrong type, it says so", async ({
    page,
    complaints,
  }) => {
    const server = await host("dist", ({ url }, response) => {
      if (url.endsWith(".js")) response.setHeader("content-type", "text/plain");
    });
    await page.goto(server.url);
    await expect(page.getByRole("alert")).toContainText("text/javascript");
    complaints.length = 0;
    server.close();
  });

  test("without WebAssembly, it says so", async ({ page, site }) => {
    await page.addInitScript(() => delete window.WebAssembly);
    await page.goto(site);
    await expect(page.getByRole("alert")).toContainText("it needs WebAssembly");
  });
});

test("from a host that allows any origin, the site works in a sandbox, with its worker", async ({
  page,
}) => {
  const site = await host(
    "dist",
    (_, response) => void response.setHeader("access-control-allow-origin", "*"),
  );
  const server = await course(
    sandboxed(`src="${site.url}${termLink("6 * 7", "", { view: "reduce" })}"`),
  );
  await page.goto(server.origin);
  await expect(page.frameLocator("iframe").locator(".listing mark")).toHaveText("6 * 7");
  server.close();
  site.close();
});
