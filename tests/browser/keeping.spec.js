// Work that must not be lost: to an example, a large file, the printer or the browser's translator.
import { execFileSync } from "node:child_process";
import {
  button,
  editor,
  expect,
  expectTextOf,
  moves,
  play,
  termLink,
  test,
  textOf,
} from "./site.js";

const MINE = "fun mine -> mine + 1";
const choose = (page, label) => page.getByLabel("Examples").selectOption({ label });

for (const place of ["the editor", "the menu", "the page"]) {
  test(`undo in ${place} brings back the term and the play that examples replaced`, async ({
    page,
    site,
  }) => {
    await page.goto(site);
    await editor(page).fill("");
    await editor(page).pressSequentially(MINE);
    await play(page, "start ()");
    await page.getByLabel("Examples").selectOption({ index: 3 });
    await choose(page, "Catch and throw");
    const example = await textOf(editor(page));
    await {
      "the editor": editor(page),
      "the menu": page.getByLabel("Examples"),
      "the page": page.locator(".stage"),
    }[place].focus();
    await page.keyboard.press("Control+z");
    await expectTextOf(editor(page)).toBe(MINE);
    await expect(moves(page)).toHaveCount(2);
    await page.keyboard.press("Control+Shift+z");
    await expectTextOf(editor(page)).toBe(example);
  });
}

test("typing in an example is undone first, and no undo mixes two texts", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("1"));
  await editor(page).pressSequentially("22 + ");
  const mine = await textOf(editor(page));
  await choose(page, "Catch and throw");
  const example = await textOf(editor(page));
  await editor(page).pressSequentially("x");
  for (const expected of [example, mine, mine, mine]) {
    await page.keyboard.press("Control+z");
    await expectTextOf(editor(page)).toBe(expected);
  }
  await expect(editor(page)).toBeFocused();
});

test("a saved document of over 1 MiB opens again", async ({ page, site }) => {
  const text = `(* ${"x".repeat(600_000)} *) 7`;
  await page.goto(site + termLink(text, "start", { mode: "compare", right: { text } }));
  await page.getByText("File", { exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save the whole document").click(),
  ]);
  await page.goto(site);
  await page.locator("input[type=file]").setInputFiles(await download.path());
  await expect(moves(page)).toHaveText(["start", "7"]);
});

test("a printed page has every move of a long play, in both layouts", async ({ page, site }) => {
  const counter = "let c = ref 7000 in fun () -> c := !c + 1; !c";
  for (const horizontal of [false, true]) {
    await page.goto(
      site + termLink(counter, "start" + "; call 2.1 ()".repeat(60), { style: { horizontal } }),
    );
    await expect(page.locator(".story")).toContainText("7060");
    const text = execFileSync("pdftotext", ["-", "-"], {
      input: await page.pdf(),
      encoding: "utf8",
    });
    for (let value = 7001; value <= 7060; value++) expect(text).toContain(String(value));
    expect(text).toContain("ref 7000");
    expect(text).not.toMatch(/^(next|call 2\.1)$/m);
  }
});

/** Does what a browser's translator does: it swaps each text node that it may touch, now and as they come. */
function translate() {
  const pass = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter(
      (each) => /\w/.test(each.data) && !each.parentElement.closest("font, [translate=no], option"),
    )) {
      text.replaceWith(
        Object.assign(document.createElement("font"), { textContent: text.data.toUpperCase() }),
      );
    }
  };
  new MutationObserver(() => setTimeout(pass)).observe(document.body, {
    childList: true,
    subtree: true,
    characterData: true,
  });
  pass();
}

test("under the browser's translator the words stay current, and code stays as it is", async ({
  page,
  site,
}) => {
  await page.goto(
    site + termLink("let c = ref 0 in fun (f : bool -> int) -> c := f true; !c", "start"),
  );
  await expect(moves(page)).toHaveCount(2);
  await page.evaluate(translate);
  await play(page, "call 2.1 fn");
  await expect(page.locator(".story")).toContainText(/PLAYER CALLS .* PASSING true/);
  await play(page, "ret 4 0");
  await expect(page.locator(".story")).toContainText("PLAYER RETURNS 0 FROM THE CALL IN MOVE 3");
  await expect(page.locator("[aria-live]")).toContainText("MOVE 6: PLAYER RETURNS");
  await expect(page.locator("p.signature")).toHaveText(": (bool → int) → int");
  await expect(page.locator(".editor :is(pre, .cm-content)")).toContainText("let c = ref 0");
  await expect(moves(page)).toHaveText(["start", "fn", "fn", "true", "0", "0"]);
  for (const [text, says] of [
    ["1 +", "EXPECTED A TERM"],
    ["nope", "UNKNOWN NAME nope"],
  ]) {
    await editor(page).fill(text);
    await expect(page.locator(".fault")).toContainText(says);
  }
});
