import { address, button, compose, editor, expect, moves, play, termLink, test } from "./site.js";

test("a first visit is one click from a move", async ({ page, site }) => {
  await page.goto(site);
  await expect(page.locator(".ghost")).toHaveCount(1);
  await page.locator(".ghost").click();
  await expect(moves(page)).toHaveText(["start", /^return/]);
});

test("a typed term shows its type, and takes a value by its structure", async ({ page, site }) => {
  await page.goto(site + termLink("1"));
  await editor(page).clear();
  await editor(page).pressSequentially("fun (n, b) -> if b then n else 0 - n");
  await expect(page.locator(".signature")).toHaveText(": int × bool → int");
  await play(page, "start ()");
  await compose(page, "call 2.1 (0, true)");
  await page.keyboard.type("-41");
  await button(page, "false").click();
  await page.getByRole("button", { name: /^Play call/ }).click();
  await expect(moves(page)).toHaveText(["start", "fn", "(-41, false)", "41"]);
});

test("the paper's try, ok, raise, caught", async ({ page, site }) => {
  await page.goto(site);
  await page.getByLabel("Examples").selectOption({ label: "The exception strategy" });
  await play(page, "start ()", "call 2.1 fn", "call 2.2 ()");
  await expect(moves(page)).toHaveText(["start", "(fn, fn)", /try/, "ok", "raise", "caught"]);
  await expect(page.locator("[data-justification]")).toHaveCount(5);
  await expect(page.locator("[data-control]")).toHaveCount(4);
  await expect(page.locator(".trace.unwound")).toHaveCount(1);
});

test("a raise pointed past the inner handler is caught by the outer", async ({ page, site }) => {
  await page.goto(site + termLink("new_exn ()"));
  await play(page, "start ()", "call 2.1 fn", "call 2.1 fn", "call 2.2 ()");
  await expect(page.locator(".story")).toContainText("answers move 5");
  await button(page, "Undo").click();
  await compose(page, "call 2.2 ()");
  await page.locator('[data-target="4"]').click();
  await button(page, "Play call 2.2 () ^4").click();
  await expect(page.locator(".story")).toContainText("answers move 3");
});

test("another justifier is picked on the diagram", async ({ page, site }) => {
  await page.goto(site + termLink("fun x -> fun () -> x + 0", "start; call 2.1 10; call 2.1 20"));
  await compose(page, "call 6.1 ()");
  await page.locator('[data-justifier="4"]').click();
  await page.getByRole("button", { name: /^Play call 4.1/ }).click();
  await expect(moves(page).last()).toHaveText("10");
});

test("pointing at a move lights its source, justifier and node; a click goes on from it", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("fun f -> f 1 + f 2", "start; call 2.1 fn; ret 4 5"));
  await page.locator('[data-move="4"]').hover();
  await expect
    .poll(async () => (await page.locator(".editor .lit").allTextContents()).join(""))
    .toBe("f 1");
  await expect(page.locator(".stage .halo .justifier")).toHaveCount(1);
  await expect(page.locator(".arena .halo")).toHaveCount(1);
  await page.locator('[data-move="4"]').click();
  await expect(moves(page)).toHaveCount(4);
  await button(page, "Redo").click();
  await expect(moves(page)).toHaveCount(6);
});

test("a node of the arena plays its move, and no reply is a result", async ({ page, site }) => {
  await page.goto(site + termLink("new () : var[int]"));
  await button(page, "Arena: start").click();
  await button(page, "Arena: read").click();
  await expect(page.locator(".outcome")).toContainText("No reply: read before any write at line 1");
});

test("a syntax error keeps the play, also after a reload", async ({ page, site }) => {
  await page.goto(site + termLink("fun x -> x + 1", "start; call 2.1 4"));
  await editor(page).press("End");
  await editor(page).pressSequentially(" * (");
  await expect(page.locator(".fault")).toContainText("Line 1");
  await address(page);
  await page.reload();
  await expect(page.locator(".editor :is(.wrong, .ends-wrong)")).not.toHaveCount(0);
  await expect(moves(page)).toHaveText(["start", "fn", "4", "5"]);
  await editor(page).fill("fun x -> x + 1 * (3)");
  await expect(moves(page)).toHaveText(["start", "fn", "4", "7"]);
});

test("a link to a looping term leaves the page usable", async ({ page, site }) => {
  await page.goto(site + termLink("let rec loop n = loop n in loop 0", "start"));
  await button(page, "Cancel").click();
  await expect(page.locator(".outcome")).toContainText("unknown");
  await button(page, "Keep going").click();
  await expect(page.locator("progress")).toBeVisible();
  await expect(button(page, "Keep going")).toBeVisible({ timeout: 100_000 });
  await button(page, "Keep going").click();
  await editor(page).fill("6 * 7");
  await expect(moves(page)).toHaveText(["start", "42"]);
});

test("markup in a term stays text", async ({ page, site }) => {
  await page.goto(site + termLink('(* <img src="x"> &amp; *) 1'));
  await expect(page.locator(".editor :is(pre, .cm-content)")).toContainText('<img src="x"> &amp;');
  await expect(page.locator("img")).toHaveCount(0);
});

test("a term that ML would read otherwise is played, with a warning at its place", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("[1;2;3]", "start"));
  await expect(moves(page)).toHaveText(["start", "3"]);
  await expect(page.locator(".warning")).toContainText("Warning at line 1, column 1");
  await expect(page.locator(".editor .doubtful").first()).toBeVisible();
  await editor(page).fill("(1; 2; 3)");
  await expect(page.locator(".warning")).toHaveCount(0);
});
