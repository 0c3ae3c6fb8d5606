import { button, editor, expect, moves, play, termLink, test } from "./site.js";

const CATCH = "fun f -> new_exn e in catch e in f (fun () -> throw e)";
const JUMP = "fun f -> callcc (fun k -> f (fun () -> k ())); f (fun () -> ())";

test("hidden moves appear between the visible ones, and can be stepped through", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink(CATCH, "start; call 2.1 fn"));
  await button(page, "Hidden moves").click();
  const hidden = page.locator("[data-hidden]");
  await expect(hidden).toHaveText(["new", "(fn, fn)", /try/, "ok"]);
  await expect(page.locator(".play")).toContainText("points to h4; after hiding, to 3");
  await play(page, "call 4.1 ()");
  await expect(hidden).toHaveCount(6);
  await button(page, "Replay last reply").click();
  await expect(hidden).toHaveCount(4);
  await button(page, "Step").click();
  await expect(page.locator(".story")).toContainText("the term raises the exception e");
  await expect(moves(page)).toHaveCount(5);
  await button(page, "Show all").click();
  await expect(moves(page)).toHaveCount(6);
});

test("a click on a let in the source shows the moves across it", async ({ page, site }) => {
  await page.goto(
    site + termLink("let double = fun x -> 2 * x in double 21", "start", { view: "hidden" }),
  );
  await page.locator(".editor").click({ position: { x: 44, y: 20 } });
  await expect(page.locator("[data-hidden]")).toHaveText(["start", "fn", "21", "42"]);
});

test("a long hidden stretch folds, and play goes on when the composed strategy runs out", async ({
  page,
  site,
}) => {
  await page.goto(
    site +
      termLink("let rec f n = if n = 0 then 0 else f (n - 1) in f", "start; call 2.1 3", {
        view: "hidden",
      }),
  );
  await expect(page.locator("[data-hidden]")).toHaveCount(14);
  await button(page, "Show the moves that are left out").click();
  await expect(page.locator("[data-hidden]")).toHaveCount(6 + 4 + 3 * 6); // Each recursive call is a read, and a call and a return through the cell.
  await editor(page).fill("let rec f n = if n = 0 then 0 else f (n - 1) in fun n -> f (n * 50000)");
  await expect(page.locator(".tools")).toContainText("Play goes on");
  await play(page, "call 2.1 0");
  await expect(moves(page)).toHaveCount(6);
});

test("the stepper goes forwards and back, with the redex, the store and the rule", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("let r = ref 20 in !r + 22"));
  await button(page, "Reduce").click();
  await expect(page.locator(".listing mark")).toHaveText("new ()");
  await button(page, "To the end").click();
  await expect(page.locator(".rule")).toContainText("The result is 42");
  await expect(page.locator(".store")).toContainText("↦ 20");
  await button(page, "Step back").click();
  await expect(page.locator(".listing mark")).toHaveText("20 + 22");
  await expect(page.locator(".rule")).toContainText("Next rule");
});

test("a translation is one click from being played, with the same play", async ({ page, site }) => {
  await page.goto(site + termLink("fun x -> x + 1", "start; call 2.1 4"));
  await button(page, "Translate").click();
  await button(page, "Standard ML").click();
  await expect(page.locator(".listing")).toContainText("result: ");
  await button(page, "CPS").click();
  await expect(page.locator(".pair .arena")).toHaveCount(2);
  await button(page, "Play this").click();
  await expect(page.locator(".source .signature")).toHaveText(": ((int × (int → 0) → 0) → 0) → 0");
  await expect(moves(page)).toHaveText(["start", "fn", "fn", "fn", "(4, fn)", "5"]);
});

test("the monad play and the control play can each be played, and a run is tied to its pointer", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("new_exn ()", "start"));
  await button(page, "Monad").click();
  await play(page, "call 2.1 fn", "call 2.2 () on the right");
  await expect(moves(page)).toHaveText([
    "start",
    "(fn, fn)",
    /try/,
    "ok",
    "raise",
    "exn",
    "exn",
    "caught",
  ]);
  await expect(page.locator("[data-image]")).toHaveText([
    "start",
    "(fn, fn)",
    /try/,
    "ok",
    "raise",
    "caught",
  ]);
  await expect(page.locator("[data-tie]")).toHaveCount(1);
  await button(page, "Undo").click();
  await play(page, "call 2.1 fn");
  await expect(page.locator(".story")).toContainText("not exception-propagating: move 7");
});

test("the two readings of K are marked where they part, and the badges name the move", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink(JUMP, "start; call 2.1 fn; call 4.1 ()"));
  await expect(page.locator("[data-fragment]")).toHaveAttribute("data-fragment", "L_RC");
  await expect(page.locator(".badges .broken")).toHaveText(["✗ control locality: move 6"]);
  await button(page, "Monad").click();
  await expect(page.locator(".story")).toContainText("As printed it points to 5");
  await expect(page.locator('[data-image="6"] rect.alert')).toHaveCount(1);
  const pointer = () => page.locator("[data-control] path").last().getAttribute("d");
  const corrected = await pointer();
  await button(page, "K as printed").click();
  await expect.poll(pointer).not.toBe(corrected);
});
