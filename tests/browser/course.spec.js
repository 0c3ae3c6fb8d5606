import { readFileSync } from "node:fs";
import { button, editor, expect, freshPage, lesson, linkTo, moves, test, textOf } from "./site.js";

const verdict = (page) => page.locator(".verdict");

test("a view is worked out a step at a time, and then marked", async ({ page, site }) => {
  await lesson(page, site, "5. Views and innocence");
  await button(page, "It answers 13").click();
  await expect(page.locator(".step .alert")).toContainText("In fact: It calls your function");
  await expect(page.locator(".halo .view")).toHaveCount(1);
  await page.keyboard.press("Enter");
  await expect(page.locator(".halo .view")).toHaveCount(2);
  await page.keyboard.press("Enter");
  await page.reload();
  await expect(page.locator(".steps")).toContainText("Step 3 of 5");

  await button(page, "A view through calls").click();
  await page.locator('[data-move="12"]').click();
  for (const number of ["11", "10"]) await button(page, number).click();
  await button(page, "Check").click();
  await expect(verdict(page)).toContainText("move 10 is not its justifier");
  for (const number of ["10", "8", "7", "2", "1"]) await button(page, number).click();
  await button(page, "Check").click();
  await expect(verdict(page)).toContainText("Solved");
  await page.keyboard.press("Enter");
  await expect(page.locator(".lesson h2")).toHaveText("Opponent's view");
});

test("pointers are drawn on the diagram, and conditions are named", async ({ page, site }) => {
  await lesson(page, site, "12. Locality of control");
  await button(page, "Both pointers").click();
  await expect(page.locator(".badges")).toContainText("control locality");
  await page.locator('[data-justifier="3"]').click();
  await page.locator('[data-target="3"]').click();
  await button(page, "Check").click();
  await button(page, "Next challenge").click();
  await expect(page.locator(".badges")).toHaveCount(0);
  for (const name of ["control locality", "visibility", "Check"]) await button(page, name).click();
  await expect(verdict(page)).toContainText("Solved");
});

test("a module is broken by playing, and mended until it is proved", async ({ page, site }) => {
  await lesson(page, site, "Break this module: An account");
  await expect(moves(page)).not.toHaveCount(0);
  await button(page, "Break it").click();
  for (const move of [
    "start",
    "withdraw 80 pay",
    "withdraw 80 pay",
    "return ()",
    "return ()",
    "balance ()",
  ]) {
    await page.locator(".typed input").fill(move);
    await page.keyboard.press("Enter");
    await expect(page.locator(".typed input")).toHaveValue("");
  }
  await button(page, "Next challenge").click();
  const text = await textOf(editor(page));
  await editor(page).fill(text.replace("!funds - n", "max 0 (!funds - n)"));
  await button(page, "Check").click();
  await expect(verdict(page)).toContainText("A caller can still make it fail");
  await expect(page.locator(".story")).toContainText("Assert_failure");
  await editor(page).fill(text.replace(/(pay n);\s*(funds := !funds - n)/, "$2; $1"));
  await button(page, "Check").click();
  await expect(verdict(page)).toContainText("It is proved that no caller");
});

test("progress goes to another browser in a file", async ({ page, site, browser }) => {
  await lesson(page, site, 0);
  await page.evaluate(() => {
    for (const id of ["ask", "reply", "whole"])
      localStorage.setItem(`riposte.solved.questions/${id}`, "1");
  });
  await button(page, "Course map").click();
  const saved = page.waitForEvent("download");
  await button(page, "Save my progress").click();
  const buffer = readFileSync(await (await saved).path());

  const other = await freshPage(browser, site + linkTo({ lesson: "views", term: { text: "1" } }));
  await button(other, "Course map").click();
  await expect(other.locator(".tree .next")).toContainText("Questions and answers");
  await other.getByLabel("Load progress…").setInputFiles({ name: "p.json", mimeType: "", buffer });
  await expect(other.locator(".tree .done")).toContainText("3 of 3 solved");
  await other.locator(".tree .next").click();
  await expect(other.locator(".lesson h2")).toHaveText("Arenas");
});

test("the play is a path on the map, and an edge plays a move that takes it", async ({
  page,
  site,
}) => {
  const text = "let on = ref false in fun n -> if 3 * n = 231 then on := true; !on";
  await page.goto(site + linkTo({ term: { text }, moves: "start" }));
  await button(page, "Map").click();
  await expect(page.locator(".map .taken")).toContainText("1: start");
  await page.locator(".map [data-way] text").first().waitFor();
  const leaving = page.locator(".map [data-way]").filter({ hasText: "call" }).first();
  await leaving.locator("text").first().click();
  await expect(page.locator('[data-move="3"]')).toContainText("77");
  await expect(page.locator(".map .taken")).toHaveCount(2);
});
