// The editor: CodeMirror, the textarea that serves before it, and the change from one to the other.
import AxeBuilder from "@axe-core/playwright";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import {
  ONE_FILE,
  editor,
  expect,
  expectTextOf,
  moves,
  paste,
  play,
  termLink,
  test,
} from "./site.js";

test.use({ serviceWorkers: "block" });

const rich = (page) => page.locator(".cm-content").first();
const hint = (page) => page.getByRole("tooltip");

async function openRich(page, url) {
  await page.goto(url);
  await page.locator(".editor").first().hover();
  await rich(page).click();
}

/** Opens the page with CodeMirror held back, and gives the function that lets it arrive. */
async function openPlain(page, url) {
  let release;
  const released = new Promise((go) => (release = go));
  await page.route("**/codemirror.js", (route) => released.then(() => route.continue()));
  await page.goto(url);
  await editor(page).focus();
  return async () => {
    release();
    await page.evaluate(async () => {
      await import(new URL("codemirror.js", document.documentElement.dataset.release));
    });
  };
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("the text, the selection, the keyboard, undo and the layout outlast the textarea", async ({
  page,
  site,
}) => {
  const text = `(* é𝒳 ${"a long line ".repeat(9)}*)\nfun x -> x`;
  const arrive = await openPlain(page, site + termLink(text));
  await press(page, "Control+End");
  await page.keyboard.type(" + 12");
  await press(page, "Shift+ArrowLeft");
  const boxes = () =>
    Promise.all([".editor", ".editor .keyword"].map((it) => page.locator(it).boundingBox()));
  const before = await boxes();
  await arrive();
  await expect(rich(page)).toBeFocused();
  await expect(page.locator(".editor textarea")).toHaveCount(0);
  expect(await boxes()).toEqual(before);
  await press(page, "Shift+ArrowLeft", "7");
  await expectTextOf(editor(page)).toBe(`${text} + 7`);
  await press(page, "Control+z", "Control+z");
  await expectTextOf(editor(page)).toBe(text);
});

test("a composition is finished in the textarea", async ({ page, site }) => {
  const arrive = await openPlain(page, site + termLink("1 (*  *)"));
  await editor(page).evaluate((area) => area.setSelectionRange(5, 5));
  const input = await page.context().newCDPSession(page);
  await input.send("Input.imeSetComposition", { text: "に", selectionStart: 1, selectionEnd: 1 });
  await arrive();
  await expect(page.locator(".editor textarea")).toBeFocused();
  await input.send("Input.insertText", { text: "日" });
  await expect(rich(page)).toBeFocused();
  await page.keyboard.type("x");
  await expectTextOf(editor(page)).toBe("1 (* 日x *)");
});

test("the textarea stays if CodeMirror cannot be fetched", async ({ page, site, complaints }) => {
  await page.route("**/codemirror.js", (route) => route.abort());
  await page.goto(site + termLink("1", "start"));
  await Promise.all([page.waitForEvent("console"), editor(page).focus()]);
  await editor(page).fill("6 * 7");
  await expect(moves(page)).toHaveText(["start", "42"]);
  expect(complaints.splice(0)).toEqual([expect.stringContaining("Failed to load")]);
});

test("CodeMirror is not fetched for the first reply, and then comes unasked", async ({
  page,
  site,
}) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.goto(site + termLink("1"));
  await play(page, "start ()");
  await page.clock.runFor(100);
  await expect(moves(page)).toHaveCount(2);
  expect(fetched.join()).not.toContain("codemirror");
  await page.clock.resume();
  await page.clock.fastForward(2000);
  await expect(rich(page)).toBeVisible();
});

test("lines are numbered and indented, brackets match, and the keyboard can leave", async ({
  page,
  site,
}) => {
  await openRich(page, site + termLink("1"));
  await press(page, "Control+a");
  await page.keyboard.type("fun m ->\nm;\n(m (* :) *) + 1)");
  await expectTextOf(editor(page)).toBe("fun m ->\n  m;\n  (m (* :) *) + 1)");
  await expect(page.locator(".cm-gutterElement:visible")).toHaveText(["1", "2", "3"]);
  await expect(page.locator(".matched")).toHaveText(["(", ")"]);
  await expect(page.locator(".comment .matched, .matched .comment")).toHaveCount(0);
  await press(page, "Tab", "Tab", "Shift+Tab");
  await expectTextOf(editor(page)).toContain("\n    (m");
  await press(page, "Escape");
  await expect(page.locator(".ghost").first()).toBeFocused();
  await press(page, "e");
  await expect(rich(page)).toBeFocused();
  await press(page, "Tab");
  await expect(rich(page)).not.toBeFocused();
});

test("marks and types are at their places after wide letters and carriage returns", async ({
  page,
  site,
}) => {
  await openRich(page, site + termLink("(* é𝒳 *)\r\nlet c = ref 0 in\r\n!c"));
  await expect(page.locator(".cm-line .keyword")).toHaveText(["let", "in"]);
  await page.locator(".cm-line .builtin").hover();
  await expect(hint(page)).toHaveText("ref : int -> var[int]");
  await press(page, "Control+End");
  await page.keyboard.type(" + nope");
  await expect(page.locator(".cm-line .wrong")).toHaveText("nope");
  await expect(rich(page)).toHaveAttribute("aria-invalid", "true");
  await press(page, "Control+i");
  await expect(hint(page)).toContainText(/unknown name nope/i);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).include(".editor").include(".cm-tooltip");
    expect((await axe.analyze()).violations).toEqual([]);
  }
});

test("the caret stays when the page for ML takes over, and names have types", async ({
  page,
  site,
}) => {
  await openRich(page, site);
  const text = "type t = A | B\nlet flip = function A -> B | B -> A\nlet same = flip";
  await editor(page).evaluate(paste, text);
  await expect(page.getByRole("button", { name: "Its signature" })).toBeVisible();
  await expect(rich(page)).toBeFocused();
  await press(page, "Control+i");
  await expect(hint(page)).toHaveText("flip : t -> t");
});

test("a move's source is scrolled to in the editor alone, and all of a text prints", async ({
  page,
  site,
}) => {
  const lines = Array.from({ length: 300 }, (_, n) => `(* line ${n} *)`);
  await openRich(
    page,
    site + termLink(`${lines.join("\n")}\nfun f -> f 1 + 2`, "start; call 2.1 fn"),
  );
  await press(page, "Control+Home");
  const frame = await page.locator(".editor").boundingBox();
  await page.locator('[data-move="4"]').hover();
  await expect(page.locator(".cm-line .lit").first()).toBeInViewport();
  expect(await page.locator(".editor").boundingBox()).toEqual(frame);
  const printed = execFileSync("pdftotext", ["-", "-"], { input: await page.pdf() }).toString();
  expect(lines.filter((line) => !printed.includes(line))).toEqual([]);
});

test("a text past the limit is kept whole, and refused", async ({ page, site }) => {
  await openRich(page, site + termLink("1"));
  const text = "1 +\n".repeat(300_000);
  await editor(page).evaluate(paste, text);
  await expect(page.locator(".fault")).toContainText("1 MiB");
  expect(await editor(page).evaluate(({ value }) => value.length)).toBe(text.length);
});

test("riposte.html has the editor, its types and its licence", async ({ page }) => {
  await openRich(page, ONE_FILE + termLink("fun n -> n + 1", "start"));
  await expect(page.locator(".cm-scroller")).toHaveCSS("display", "flex");
  await press(page, "Control+Home", ...Array(4).fill("ArrowRight"), "Control+i");
  await expect(hint(page)).toHaveText("n : int");
  for (const file of ["riposte.html", "LICENSE.txt"]) {
    expect(readFileSync(`dist/${file}`, "utf8")).toContain("includes @codemirror/view");
  }
});
