import AxeBuilder from "@axe-core/playwright";
import { address, button, expect, freshPage, moves, play, termLink, test } from "./site.js";

test("going back and playing differently keeps both lines, which are shared and seen side by side", async ({
  page,
  site,
  browser,
}) => {
  await page.goto(site + termLink("fun n -> n + 1", "start; call 2.1 7; call 2.1 8"));
  await expect(moves(page)).toHaveCount(6);
  await button(page, "Undo").click();
  await expect(page.locator(".branches")).toHaveCount(0);
  await play(page, "call 2.1 0");
  await expect(page.locator(".branch .go")).toHaveText([
    /branch 1 at move 5: call 2.1 8/,
    /branch 2 at move 5: call 2.1 0/,
  ]);
  await button(page, "Beside: branch 1").press("Enter");
  await play(page, "call 2.1 0");
  await expect(moves(page)).toHaveCount(8);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  const other = await freshPage(browser, await address(page));
  await expect(other.locator('[data-image="6"]')).toHaveText("9");
  await expect(other.locator('[data-move="5"] rect.alert')).toHaveCount(1);
  await expect(other.locator('[data-image="5"] rect.alert')).toHaveCount(1);
  await other.locator(".branch .go").first().click();
  await expect(other.locator('[data-move="6"]')).toHaveText("9");
  await expect(other.locator("[data-image]")).toHaveCount(8);
  await button(other, "Delete branch 2").click();
  await expect(other.locator(".branches, [data-image]")).toHaveCount(0);
  await expect(moves(other)).toHaveCount(6);
});
