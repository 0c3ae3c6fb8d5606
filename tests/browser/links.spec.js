import {
  address,
  button,
  drawing,
  editor,
  expect,
  expectTextOf,
  freshPage,
  moves,
  play,
  termLink,
  test,
} from "./site.js";

test("a shared link gives the same diagram in a fresh profile", async ({
  page,
  site,
  browser,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(site + termLink("new_exn ()"));
  await play(page, "start ()", "call 2.1 fn", "call 2.2 ()");
  await button(page, "Share").click();
  await expect(page.locator(".share")).toContainText("Link copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(await address(page));
  const other = await freshPage(browser, link);
  await expect(moves(other)).toHaveCount(6);
  expect(await drawing(other)).toBe(await drawing(page));
});

test("reload, Back, Forward and a pasted link do what they say", async ({ page, site }) => {
  await page.goto(site);
  await play(page, "start ()", "call 2.1 fn");
  await address(page);
  await page.reload();
  await expect(moves(page)).toHaveCount(4);
  await page.goBack();
  await expect(moves(page)).toHaveCount(2);
  await page.goBack();
  await expect(moves(page)).toHaveCount(0);
  await page.goForward();
  await expect(moves(page)).toHaveCount(2);
  await page.goto(site + termLink("1 + 2", "start"));
  await expectTextOf(editor(page)).toBe("1 + 2");
  await expect(moves(page)).toHaveText(["start", "3"]);
});

test("a run of typing is one step of Back", async ({ page, site }) => {
  await page.goto(site + termLink("1"));
  await editor(page).press("End");
  await editor(page).pressSequentially(" + 22");
  await address(page);
  await page.goBack();
  await expectTextOf(editor(page)).toBe("1");
});

test("a cut-off or newer link gets a message, and a page that works", async ({ page, site }) => {
  await page.goto(site + termLink("fun x -> x + 1").slice(0, -9));
  await expect(page.getByRole("alert")).toContainText("cut off");
  await page.goto(`${site}#v99.abc`);
  await expect(page.getByRole("alert")).toContainText("newer Riposte");
  await play(page, "start ()");
  await expect(moves(page)).toHaveCount(2);
});
