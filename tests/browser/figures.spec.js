import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import {
  address,
  button,
  compose,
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

const EXCEPTION = termLink("new_exn ()", "start; call 2.1 fn; call 2.2 ()");

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

test("a drawing takes both sides' moves, shows what they break, and becomes a program", async ({
  page,
  site,
}) => {
  await page.goto(site);
  await button(page, "Draw").click();
  await editor(page, "Type").fill("((1 -> 1) -> 1) -> int");
  await play(page, "start ()", "ret 1 fn", "call 2.1 fn", "call 3.1 fn", "call 4.1 ()");
  await compose(page, "ret 3 0");
  await page.keyboard.type("7\n");
  await expect(page.locator(".play")).toContainText("breaks well-bracketing");
  await button(page, "Make this a program").click();
  await button(page, "Play this").click();
  await expectTextOf(editor(page)).toMatch(/raise probe/);
  await expect(moves(page)).toHaveText(["start", "fn", "fn", "fn", "()", "7"]);
  await button(page, "Draw").click();
  await expectTextOf(editor(page, "Type")).toBe("((1 -> 1) -> 1) -> int");
});

test("every option survives a link opened in a fresh profile", async ({ page, site, browser }) => {
  await page.goto(site + EXCEPTION);
  await button(page, "Annotate").click();
  await page.getByLabel("Name", { exact: true }).fill("<q>&");
  await button(page, "α").click();
  await button(page, "₁").click();
  await page.getByLabel("Note").fill("the handler answers");
  await page.locator('[data-move="2"]').click();
  await page.getByLabel("Hide this row").check();
  await button(page, "Done").click();
  await page.getByText("Options").click();
  await page.getByLabel("Horizontal layout").check();
  await page.getByLabel("Control pointers", { exact: true }).uncheck();
  await page.getByLabel("Opponent is innocent").check();
  await page.getByLabel("Light up").selectOption({ label: "Player's view" });
  await expect(moves(page)).toHaveText(["start", /try/, "ok", "raise", "<q>&α₁"]);
  await expect(page.locator("[data-control]")).toHaveCount(0);
  const other = await freshPage(browser, await address(page));
  await expect(other.locator(".play")).toContainText("the handler answers");
  expect(await drawing(other)).toBe(await drawing(page));
  expect(await other.locator(".lights").innerHTML()).toBe(
    await page.locator(".lights").innerHTML(),
  );
  await expect(other.getByLabel("Opponent is innocent")).toBeChecked();
  await button(other, "Show the moves that are left out").click();
  await expect(moves(other)).toHaveCount(6);
});

test("each export can be downloaded and copied, and leads back to the play", async ({
  page,
  site,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(site + EXCEPTION);
  await button(page, "Export").click();
  for (const [format, holds] of [
    ["SVG", "<svg"],
    ["TikZ", "\\begin{tikzpicture}"],
    ["Xy-pic", "\\begin{xy}"],
    ["Text", "6 P ret 3 ()"],
    ["Embed", "<iframe"],
  ]) {
    await button(page, format).click();
    await expect(button(page, format)).toHaveAttribute("aria-pressed", "true");
    const text = String(await downloaded(page, "Download"));
    expect(text).toContain(holds);
    await button(page, "Copy").click();
    await expect(button(page, "Copied")).toBeVisible();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text);
    if (format === "Text") continue;
    const [, packed] = decodeURIComponent(text.match(/#v1\.[\w%-]+/)[0]).split(".");
    expect(JSON.parse(inflateSync(Buffer.from(packed, "base64url"))).moves).toBe(
      "start (); call 2.1 fn; call 2.2 ()",
    );
  }
  await button(page, "PNG").click();
  const width = Number(await page.locator(".preview svg").getAttribute("width"));
  const png = await downloaded(page, "Download");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 3 * width]);
  await button(page, "Copy").click();
  await expect(button(page, "Copied")).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual([
    "image/png",
  ]);
  await button(page, "The arena").click();
  await expect(page.locator(".preview title")).toHaveText("The arena of exn");
});

test("a document too large for a link says so, and goes through a file whole", async ({
  page,
  site,
}) => {
  const noise = Array.from({ length: 900 }, (_, n) => (n * n * 7919).toString(36)).join(" ");
  await page.goto(site + termLink(`(* ${noise} *) fun x -> x + 1`, "start; call 2.1 4"));
  await button(page, "Share").click();
  await expect(page.locator(".share")).toContainText("some chat and mail programs cut links");
  await page.getByText("File", { exact: true }).click();
  const saved = await downloaded(page, "Save the whole document");
  await page.getByText("File", { exact: true }).click();
  expect(String(await downloaded(page, "Save the term"))).toMatch(/x \+ 1\n$/);
  await page.goto(site + termLink("()"));
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "work.riposte", mimeType: "application/json", buffer: saved });
  await expect(moves(page)).toHaveText(["start", "fn", "4", "5"]);
});

test("a term opens the same however it was saved, and a bad file loses nothing", async ({
  page,
  site,
}) => {
  await page.goto(site);
  const text = "(* é *)\r\n6 * 7";
  const open = (buffer) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name: "t.rce", mimeType: "text/plain", buffer });
  for (const buffer of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text, "latin1"),
  ]) {
    await editor(page).fill("()");
    await open(buffer);
    await expectTextOf(editor(page)).toBe("(* é *)\n6 * 7");
  }
  await open(Buffer.from('{"riposte": 1, "document": {'));
  await expect(page.getByRole("alert")).toContainText("t.rce did not open");
  await expectTextOf(editor(page)).toBe("(* é *)\n6 * 7");
});
