import { readFileSync } from "node:fs";
import {
  address,
  button,
  compose,
  editor,
  expect,
  freshPage,
  moves,
  play,
  termLink,
  test,
} from "./site.js";

const moduleLink = (name, moves, rest = {}) =>
  termLink(readFileSync(`examples/ocaml/${name}`, "utf8"), moves, { language: "ocaml", ...rest });
const width = async (page) => (await page.locator(".stage .body").boundingBox()).width;

test("a curried call is one form, one row and one undo", async ({ page, site }) => {
  await page.goto(site + moduleLink("account.ml", "start"));
  await compose(page, "call withdraw 0 fn");
  await page.getByLabel("Integer").fill("80");
  await page.keyboard.press("Enter");
  await expect(moves(page)).toHaveText([/start/, /exports/, /withdraw80 \w+/, /80/]);
  await button(page, "Undo").click();
  await expect(moves(page)).toHaveCount(2);
});

test("the reading is kept in the link", async ({ page, browser, site }) => {
  await page.goto(site + termLink("fun f -> f (); 1", "start"));
  await expect(button(page, "Paper")).toHaveAttribute("aria-pressed", "true");
  await button(page, "Program").click();
  await play(page, "call 2.1 fn", "ret 4 ()");
  const opened = await freshPage(browser, await address(page));
  await expect(moves(opened).last()).toHaveText("return1");
});

test("ten functions fit at full size, and the diagram zooms", async ({ page, site }) => {
  await page.goto(site + moduleLink("deque.ml", "start; call push_back 1", { reading: "paper" }));
  await play(page, "call size ()");
  await expect(moves(page).last()).toHaveText("1");
  const usual = await width(page);
  expect(usual).toBeLessThan((await page.locator(".stage").boundingBox()).width);
  await button(page, "Zoom in").click();
  expect(await width(page)).toBeGreaterThan(usual);
  await button(page, "Fit").click();
  await expect(moves(page).first()).toBeInViewport();
});

for (const [name, viewport] of [
  ["a phone", { width: 360, height: 640 }],
  ["a laptop at 200%", { width: 640, height: 360 }],
]) {
  test(`on ${name} the first screen says what this is, with a move in sight`, async ({
    page,
    site,
  }) => {
    await page.setViewportSize(viewport);
    await page.goto(site);
    await expect(page.locator(".welcome p")).toBeInViewport();
    await expect(page.locator(".ghost")).toBeInViewport({ ratio: 1 });
    await button(page, "Break a module").click();
    await play(page, "start ()", "call balance ()");
    await expect(moves(page).last()).toContainText("100");
  });
}

test("that there is no reply is not said of a text with an error", async ({ page, site }) => {
  await page.goto(site + termLink("1 / 0", "start"));
  await expect(page.locator(".story")).toContainText("No reply");
  await editor(page).fill("1 /");
  await expect(page.locator(".story")).not.toContainText("No reply");
});
