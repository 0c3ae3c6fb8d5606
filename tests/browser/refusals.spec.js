// What the page does when the browser will not take an address or a canvas.
import { readFileSync } from "node:fs";
import {
  address,
  bulkyTerm,
  button,
  editor,
  expect,
  expectTextOf,
  moves,
  paste,
  play,
  termLink,
  test,
} from "./site.js";

const warning = (page) => page.locator("#unrecorded");

/** Opens the site with a history that throws while `window.refusing`, and a clock that the test runs. */
async function openRefusing(page, site) {
  await page.clock.install();
  await page.goto(site + termLink("1"));
  await expectTextOf(editor(page)).toBe("1");
  await page.evaluate(() => {
    Object.assign(window, { refusing: true, tries: 0 });
    for (const name of ["pushState", "replaceState"]) {
      history[name] = (...given) => {
        window.tries++;
        if (window.refusing) throw new DOMException("refused", "SecurityError");
        History.prototype[name].apply(history, given);
      };
    }
  });
}

test("an address that is refused for half a minute is written after that", async ({
  page,
  site,
}) => {
  await openRefusing(page, site);
  await play(page, "start ()");
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 1000));
  await page.clock.runFor(30_000);
  await page.evaluate(() => (window.refusing = false));
  await page.clock.runFor(1000);
  await expect(warning(page)).toBeHidden();
  await page.clock.resume();
  await page.reload();
  await expect(moves(page)).toHaveCount(2);
});

test("an address that is always refused is given up, with a warning until one is taken", async ({
  page,
  site,
}) => {
  await openRefusing(page, site);
  await play(page, "start ()");
  await page.clock.runFor(60_000);
  const tries = await page.evaluate(() => window.tries);
  await page.clock.runFor(60_000);
  expect(await page.evaluate(() => window.tries)).toBe(tries);
  await expect(warning(page)).toContainText("Save the whole document");
  await expect(warning(page)).toBeVisible();
  await page.evaluate(() => (window.refusing = false));
  await editor(page).fill("2");
  await expect(warning(page)).toBeHidden();
});

test("an address too long to reload is not written", async ({ page, site }) => {
  await page.goto(site + termLink("1"));
  const before = await address(page);
  await editor(page).evaluate(paste, bulkyTerm(2_200_000));
  await expect(warning(page)).toBeVisible();
  expect(await address(page)).toBe(before);
});

/** How a canvas past a device's area may behave. */
function limitCanvas({ area, manner }) {
  const { getContext } = OffscreenCanvas.prototype;
  OffscreenCanvas.prototype.getContext = function (kind) {
    const context = getContext.call(this, kind);
    if (this.width * this.height <= area) return context;
    return manner === "has no context"
      ? null
      : Object.assign(context, { drawImage() {}, fillRect() {} });
  };
}

async function askForPng(page, site, calls) {
  const wide = "; call 2.1 (1000000000000, 1000000000000)";
  await page.goto(site + termLink("fun (x : int * int) -> x", `start${wide.repeat(calls)}`));
  await button(page, "Export").click();
  await button(page, "PNG").click();
  await expect(button(page, "PNG")).toHaveAttribute("aria-pressed", "true");
  const side = async (name) => Number(await page.locator(".preview svg").getAttribute(name));
  return (await side("width")) * (await side("height"));
}

for (const manner of ["has no context", "draws nothing"]) {
  test(`a PNG is made smaller where a canvas past iOS's area ${manner}`, async ({ page, site }) => {
    const area = 4096 * 4096;
    await page.addInitScript(limitCanvas, { area, manner });
    expect(9 * (await askForPng(page, site, 60))).toBeGreaterThan(area);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Download").click(),
    ]);
    const png = readFileSync(await download.path());
    expect((png.readUInt32BE(16) * png.readUInt32BE(20)) / area).toBeCloseTo(0.995, 2);
    const opacity = await page.evaluate(async (base64) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]),
      );
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(image, 0, 0, 1, 1);
      return context.getImageData(0, 0, 1, 1).data[3];
    }, png.toString("base64"));
    expect(opacity).toBeGreaterThan(200);
  });

  test(`a PNG is refused with a message where every canvas ${manner}`, async ({ page, site }) => {
    await page.addInitScript(limitCanvas, { area: 0, manner });
    await askForPng(page, site, 1);
    await button(page, "Download").click();
    await expect(page.getByRole("alert")).toContainText(
      "too large for a PNG in this browser; use SVG",
    );
  });
}
