import AxeBuilder from "@axe-core/playwright";
import { readFileSync } from "node:fs";
import { button, expect, play, termLink, test } from "./site.js";

const ACCOUNT = termLink(
  readFileSync("examples/ocaml/account.ml", "utf8"),
  "start; call 2.2 80; call 4.1 fn; call 2.2 80; call 8.1 fn",
  { language: "ocaml", model: "monad" },
);
const lines = (page) => page.locator(".transcript pre > div");

test("the moves are in sight as code, which follows the play", async ({ page, site }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(site + ACCOUNT);
  await expect(lines(page)).toHaveText([
    "let () =",
    "withdraw 80 (fun _ ->",
    "withdraw 80 (fun _ ->",
    "(* you are here *) ...))",
  ]);
  await expect(lines(page).last()).toBeInViewport({ ratio: 0.9 });
  expect((await new AxeBuilder({ page }).include(".about").analyze()).violations).toEqual([]);
  await button(page, "Undo").click();
  await expect(lines(page)).toHaveCount(3);
});

test("a move and its line of code light each other", async ({ page, site }) => {
  await page.goto(site + ACCOUNT);
  await lines(page).nth(1).hover();
  await expect(page.locator(".story")).toContainText(/^5/);
  await page.locator('[data-move="10"]').hover();
  await expect(lines(page).nth(2)).toHaveClass("lit");
  await expect(page.locator(".transcript .lit")).toHaveCount(1);
});

test("the code's worker is not fetched until there is code to show", async ({ browser, site }) => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const workers = [];
  page.on("worker", (worker) => workers.push(worker));
  await page.goto(site + termLink("fun (x : int) -> x + 1", "", { reading: "program" }));
  await button(page, "Inside the program").click();
  await play(page, "start ()");
  await expect(page.getByText("Make a move, and the code")).toBeVisible();
  await button(page, "Your moves, as code").click();
  await page.locator(".ghost").first().click();
  await page.locator('[data-move="4"]').waitFor();
  expect(workers).toEqual([]);
  await button(page, "Your moves, as code").click();
  await expect(lines(page).last()).toContainText("you are here");
  expect(workers).toHaveLength(1);
});
