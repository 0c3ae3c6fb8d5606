import { button, editor, expect, moves, termLink, test } from "./site.js";

const COUNTER = "let count = ref 0\nlet next () = incr count; !count";

test("a module's hidden moves are shown, and can be stepped through", async ({ page, site }) => {
  await page.goto(site + termLink(COUNTER, "start; call 2.1 ()", { language: "ocaml" }));
  await button(page, "Hidden moves").click();
  const hidden = page.locator("[data-hidden]");
  await expect(hidden).toHaveCount(6);
  await expect(hidden.nth(3)).toContainText("count := 1");
  await button(page, "Replay last reply").click();
  await button(page, "Step").click();
  await expect(page.locator(".story")).toContainText("next is called with ()");
  await expect(moves(page)).toHaveCount(3);
  await button(page, "Show all").click();
  await expect(moves(page)).toHaveCount(4);
  await editor(page).fill(COUNTER.replace("ref 0", "ref 5"));
  await expect(hidden.nth(3)).toContainText("count := 6");
});
