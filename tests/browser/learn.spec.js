import AxeBuilder from "@axe-core/playwright";
import {
  address,
  button,
  compose,
  editor,
  expect,
  expectTextOf,
  freshPage,
  lesson,
  moves,
  play,
  termLink,
  test,
} from "./site.js";

/** Presses Tab until the keyboard is on the control with this name, and then Enter. */
async function press(page, name) {
  const target = button(page, name);
  await expect(target).toBeVisible();
  for (
    let presses = 0;
    !(await target.evaluate((element) => element === document.activeElement));
    presses++
  ) {
    expect(presses, `Tab reaches ${name}`).toBeLessThan(80);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

const heard = (page) => page.locator("aside [aria-live]");

async function solveFirst(page) {
  await button(page, "Ask the right question").click();
  await play(page, "start ()");
  await compose(page, "call 2.1 true");
  await button(page, "false").click();
  await button(page, "Play call 2.1 false").click();
  await expect(page.locator(".verdict")).toContainText("Solved");
}

test("the first lesson, by keyboard alone and with each move announced", async ({ page, site }) => {
  await page.goto(site);
  await press(page, "Learn");
  await expect(page.locator(".lesson h2")).toBeFocused();
  await page.keyboard.press("m");
  await page.keyboard.press("Enter");
  await expect(heard(page)).toHaveText(
    "Move 1: You run the program. Move 2: The program returns <program>.",
  );
  await expect(button(page, "Play call 2.1 0")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(heard(page)).toContainText("returns 1");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  await expect(heard(page)).toHaveText(/^Move 3: [^:]*$/);

  await press(page, "Ask the right question");
  await press(page, "Play start ()");
  await press(page, "Choose the value and pointers of call 2.1 true");
  await press(page, "false");
  await press(page, "Play call 2.1 false");
  await expect(page.locator(".verdict")).toContainText("Solved");
  await press(page, "Next challenge");
  await press(page, "Play ret 3 0");
  await press(page, "Check");
  await expect(page.locator(".verdict")).toContainText("the right move, with the wrong value");
  await page.keyboard.press("Control+z");
  await press(page, "Choose the value and pointers of ret 3 0");
  await page.keyboard.type("49\n");
  await press(page, "Check");
  await press(page, "Next challenge");
  await editor(page).fill("fun n -> if n > 0 then n else 0 - n");
  await button(page, "Check").press("Enter");
  await expect(page.locator(".verdict")).toContainText("proved equivalent");
  await expect(button(page, "Next lesson")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.locator(".lesson h2")).toHaveText("Arenas");
  await expect(page.locator(".lesson option").first()).toHaveText("1. Questions and answers ✓");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a lesson can be read, played and shared by touch", async ({ page, site }) => {
    const tap = (name) => button(page, name).tap();
    await page.goto(site);
    await expect(page.locator(".ghost")).toBeInViewport();
    await tap("Learn");
    await page.getByLabel("Lesson", { exact: true }).selectOption({ index: 10 });
    await tap("2");
    await page.locator('[data-move="3"]').tap();
    await expect(page.locator(".story b")).toHaveText("3");
    await tap("Go on from here");
    await expect(moves(page)).toHaveCount(4);
    await tap("control pointer");
    await expect(page.locator(".sought")).toBeInViewport();
    await tap("Close");

    await tap("Pass the inner handler");
    await tap("Choose the value and pointers of call 2.2 ()");
    await expect(page.locator('[data-target="6"]')).toBeInViewport();
    await page.locator('[data-target="6"]').tap();
    await tap("Play call 2.2 () ^6");
    await expect(page.locator(".verdict")).toContainText("Solved");
    await expect(page.locator(".task p")).toBeInViewport({ ratio: 1 });
    await tap("Next challenge");
    await expect(page.locator(".task p")).toBeInViewport({ ratio: 1 });
    for (const move of ["start ()", "call 2.1 fn"]) await tap(`Play ${move}`);
    await tap("Choose the value and pointers of call 4.1 ()");
    await page.getByLabel("Control pointer", { exact: true }).selectOption("∗");
    await tap("Play call 4.1 () ^*");
    await expect(page.locator(".verdict")).toContainText("Solved");
    await tap("Share");
    await expect(page.getByLabel("Link", { exact: true })).toHaveValue(await address(page));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

test("progress is kept, and two tabs add to each other's", async ({ page, site, context }) => {
  await lesson(page, site, 0);
  await page.evaluate(() => localStorage.setItem("riposte.solved.questions/reply", "1"));
  const other = await context.newPage();
  await lesson(other, site, 0);
  await solveFirst(other);
  await expect(page.locator(".challenges .solved")).toHaveCount(2);
  await page.reload();
  await expect(page.locator(".challenges .solved")).toHaveCount(2);
});

test("blocked storage is no obstacle", async ({ page, site }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    }),
  );
  await lesson(page, site, 0);
  await solveFirst(page);
  await button(page, "‹ Questions and answers").click();
  await expect(page.locator(".challenges .solved")).toHaveCount(1);
});

test("a lecturer sets a challenge by link, and a student hands it in by link", async ({
  page,
  site,
  browser,
}) => {
  await page.goto(site + termLink("fun x -> x * x", "start; call 2.1 3; call 2.1 4"));
  await page.getByText("File", { exact: true }).click();
  await button(page, "Set this as a challenge…").click();
  await page.getByLabel("Students must").selectOption({ label: "write a term that has this play" });
  await page.getByLabel("Title").fill("<b>Squares</b>");
  await page.getByLabel("Hints, one a line").fill("Look at 3 and 9.");
  const student = await freshPage(
    browser,
    await page.getByLabel("Link to the challenge").inputValue(),
  );
  await expect(student.locator(".lesson h2")).toHaveText("<b>Squares</b>");
  await button(student, "Hint").click();
  await expect(button(student, "Show the solution")).toHaveCount(0);
  await editor(student).fill("fun x -> 3 * x");
  await button(student, "Check").click();
  await expect(student.locator(".verdict")).toContainText(
    "To move 5 your term replies ret 5 12, where the play has ret 5 16",
  );
  await editor(student).fill("fun x -> 7 * x - 12");
  await button(student, "Check").click();
  await button(student, "Share").click();
  const marker = await freshPage(
    browser,
    await student.getByLabel("Link", { exact: true }).inputValue(),
  );
  await expect(marker.locator(".verdict")).toContainText("Solved");
  await expectTextOf(editor(marker)).toBe("fun x -> 7 * x - 12");
});

test("a presentation shows the diagram alone and large, and the arrow keys step through it", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("fun f -> f 1 + 1", "start; call 2.1 fn; ret 4 5"));
  const small = await moves(page).first().boundingBox();
  await page.keyboard.press("p");
  await expect(editor(page)).toHaveCount(0);
  await expect
    .poll(async () => (await moves(page).first().boundingBox()).height)
    .toBeGreaterThan(1.5 * small.height);
  await page.keyboard.press("Home");
  await expect(moves(page)).toHaveCount(0);
  for (const count of [1, 2, 3]) {
    await page.keyboard.press("ArrowRight");
    await expect(moves(page)).toHaveCount(count);
  }
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator("[data-justification]")).toHaveCount(1);
  await page.keyboard.press("Escape");
  await expect(moves(page)).toHaveCount(6);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no violation on any tab, in ${colorScheme}`, async ({ page, site }) => {
    test.slow();
    const audit = async (where) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect
        .soft(
          violations.flatMap(({ id, nodes }) =>
            nodes.map((node) => `${where}: ${id}: ${node.html.slice(0, 120)}`),
          ),
        )
        .toEqual([]);
    };
    const visit = async (name, ready) => {
      await button(page, name).click();
      await page.locator(ready).first().waitFor({ state: "attached" });
      await audit(name);
    };
    await page.emulateMedia({ colorScheme });
    await page.goto(
      site +
        termLink(
          "fun f -> (* a *) new_exn e in catch e in f (fun () -> throw e)",
          "start; call 2.1 fn; call 4.1 ()",
        ),
    );
    await visit("Moves", "[data-move]");
    await visit("Map", ".map .scene");
    await visit("Choose the value and pointers of call 4.1 ()", ".composer");
    for (const [name, ready] of [
      ["Hidden moves", "[data-hidden]"],
      ["Monad", "[data-image]"],
      ["Reduce", ".rule"],
      ["Translate", ".listing"],
      ["Export", ".preview"],
    ])
      await visit(name, ready);
    await button(page, "Close").click();
    await visit("Compare", ".terms");
    await page.getByLabel("Examples").selectOption({ label: "A jump or a call" });
    await visit("Find a difference", ".refuted");
    await visit("Draw", ".ghost");
    await visit("Learn", ".challenges");
    await visit("Next", ".prediction");
    await visit("Course map", ".course");
    await button(page, "Close").click();
    await visit("Be the program", ".verdict");
    await visit("Hint", ".given-hint");
    await visit("Help", ".reference dt");
    await visit("Syntax", ".reference pre");
    await button(page, "Close").click();
    await page.keyboard.press("p");
    await audit("presenting");
  });
}
