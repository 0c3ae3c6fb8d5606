import {
  address,
  button,
  editor,
  expect,
  expectTextOf,
  freshPage,
  moves,
  play,
  termLink,
  test,
} from "./site.js";

const row = (page, opponent) => page.locator(`[data-opponent="${opponent}"] td`);

test("one Opponent plays both terms, and the first difference is marked", async ({
  page,
  site,
}) => {
  await page.goto(site);
  await button(page, "Compare").click();
  await page.getByLabel("Examples").selectOption({ label: "Returning twice" });
  await play(page, "start ()", "call 2.1 fn", "ret 4 ()");
  await expect(page.locator(".play rect.alert")).toHaveCount(0);
  await play(page, "ret 4 ()");
  await expect(page.locator(".story")).toContainText(
    "part at move 8. Left: ret 3 true. Right: ret 3 false.",
  );
  await expect(page.locator(".play rect.alert")).toHaveCount(2);
});

test("the search shows which effect breaks an equivalence; a witness opens, is shared, and gets its context", async ({
  page,
  site,
  browser,
}) => {
  await page.goto(site);
  await button(page, "Compare").click();
  await page.getByLabel("Examples").selectOption({ label: "A jump or a call" });
  await button(page, "Find a difference").click();
  await expect(row(page, "re")).toHaveText(["No: a play of 6 moves", "No: a play of 6 moves"]);
  await expect(row(page, "rce")).toHaveText(["No: a play of 6 moves", "No: a play of 6 moves"]);
  await expect(page.locator(".answer")).toHaveText(
    "A caller who can throw tells these apart, in 6 moves.",
  );
  await expect(page.locator(".story")).toContainText("part at move 6");
  await expect(row(page, "rc").locator("summary")).toHaveText([/^Yes.*proved/, /^Yes.*proved/]);
  await row(page, "re").last().getByRole("button").click();
  await expect(moves(page)).toHaveCount(6);
  const other = await freshPage(browser, await address(page));
  await expect(other.locator(".story")).toContainText("part at move 6");
  await button(page, "Write the context").click();
  await expect(page.locator(".outcomes li")).toHaveText([
    /Left: no result/,
    "Right: the result is ()",
  ]);
  await expect(page.getByRole("dialog")).toContainText("val context");
});

test("equivalence is proved where the states run out, and different types are both shown", async ({
  page,
  site,
}) => {
  await page.goto(
    site +
      termLink("fun b -> not b", "", { mode: "compare", right: { text: "fun b -> b = false" } }),
  );
  await button(page, "Find a difference").click();
  await expect(page.locator(".proved")).toHaveCount(8);
  await expect(page.locator(".answer")).toContainText("No caller can tell these apart");
  await editor(page, "Right term").fill("fun n -> n + 1");
  await expect(page.locator(".fault")).toContainText("bool -> bool and int -> int");
});

test("a forbidden move stays in sight and says why, and a view can be lit", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("fun f -> f (); 1", "start; call 2.1 fn; ret 4 ()"));
  await page.getByText("Options").click();
  await page.getByLabel("Opponent has").selectOption({ index: 1 });
  await page.getByLabel("Light up").selectOption({ label: "Opponent's view" });
  await page.getByText("Options").click();
  await expect(page.locator(".halo .view")).toHaveCount(4);
  await page.locator(".ghost.forbidden").click();
  await expect(page.getByRole("alert")).toContainText("which is closed. callcc would let it");
  await expect(moves(page)).toHaveCount(6);
});

test("a play becomes a program that has it", async ({ page, site }) => {
  await page.goto(site + termLink("fun x -> x * x", "start; call 2.1 7"));
  await button(page, "Make this a program").click();
  await button(page, "Play this").click();
  await expectTextOf(editor(page)).toMatch(/x = 7/);
  await expect(moves(page)).toHaveText(["start", "fn", "7", "49"]);
  await play(page, "call 2.1 0");
  await expect(page.locator(".outcome")).toContainText("No reply");
});

test("terms that differ only at int have a witness there, and a proof names its type", async ({
  page,
  site,
}) => {
  await page.goto(
    site + termLink("fun (x, y) -> x", "", { mode: "compare", right: { text: "fun (x, y) -> y" } }),
  );
  await button(page, "Find a difference").click();
  await expect(row(page, "r")).toHaveText([
    "No: a play of 4 moves, at int",
    "No: a play of 4 moves, at int",
  ]);
  await row(page, "r").first().getByRole("button").click();
  await expect(page.locator(".story")).toContainText("part at move 4");
  await expect(page.locator("p.signature")).toHaveText(": int × int → int");
  await button(page, "Write the context").click();
  await expect(page.locator(".outcomes li")).toHaveText([
    "Left: the result is ()",
    /Right: no result/,
  ]);
  await button(page, "Close").click();
  await editor(page, "Right term").fill("fun p -> fst p");
  await button(page, "Find a difference").click();
  await expect(page.locator(".proved").first()).toHaveText("Yes at 1 * 1 -> 1, proved");
});

test("a proof shows its invariants, and a search that cannot end is cancelled", async ({
  page,
  site,
}) => {
  const comparing = (left, right) =>
    site + termLink(left, "", { mode: "compare", right: { text: right } });
  const counter = "let c = ref 0 in fun () -> c := !c + 1; ";
  await page.goto(comparing(`${counter}!c`, "let d = ref 0 in fun () -> d := !d - 1; 0 - !d"));
  await button(page, "Find a difference").click();
  await expect(page.locator(".answer")).toHaveText(
    "No caller can tell these apart. That is proved, unless an integer overflows.",
  );
  await expect(page.locator(".worlds")).toContainText("d + c = 0");
  await row(page, "rce").first().locator("summary").click();
  await expect(row(page, "rce").first()).toContainText("where d + c = 0");

  await page.goto(comparing(`${counter}!c = 1000000000`, "fun () -> false"));
  await button(page, "Find a difference").click();
  await expect(row(page, "rc").first()).toContainText("searching");
  await button(page, "Cancel search").click();
  await expect(row(page, "rc")).toHaveText([/Undecided/, /Undecided/]);
});

test("a program that can fail shows how, and its repair is proved safe", async ({ page, site }) => {
  const account = (steps) =>
    `let b = ref 100 in fun (n, pay) -> if 0 < n && n <= !b then (${steps}; assert (!b >= 0))`;
  await page.goto(site + termLink(account("pay n; b := !b - n")));
  await button(page, "Can a caller make it fail?").click();
  await expect(page.locator("dialog li")).toContainText("failed assertion");
  await button(page, "Show that play").click();
  await expect(page.locator(".story")).toContainText("failed assertion");
  await editor(page).fill(account("b := !b - n; pay n"));
  await button(page, "Can a caller make it fail?").click();
  await expect(page.locator("dialog [role=status]")).toHaveText("No. That is proved.");
  await expect(page.locator("dialog .worlds")).toContainText("0 <= b");
});
