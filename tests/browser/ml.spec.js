import { readFileSync } from "node:fs";
import {
  ONE_FILE,
  address,
  button,
  compose,
  editor,
  expect,
  expectTextOf,
  freshPage,
  linkTo,
  moves,
  paste,
  play,
  termLink,
  test,
} from "./site.js";

const example = (name) => readFileSync(`examples/${name}`, "utf8");
const mlLink = (language, text, moves, rest = {}) => termLink(text, moves, { language, ...rest });
const typed = (page) => page.getByLabel("Type a move");

async function type(page, move) {
  await typed(page).fill(move);
  await typed(page).press("Enter");
}

test("a link to a term of the paper's fetches no code for ML", async ({ browser, site }) => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(site + termLink("fun x -> x + 1"));
  await play(page, "start ()");
  await expect(moves(page)).toHaveCount(2);
  expect(fetched.filter((url) => url.endsWith(".wasm"))).toEqual([
    expect.stringMatching(/\/page_bg\.wasm$/),
  ]);
});

test("a pasted module sets the language, is played by name, and is kept in the link", async ({
  page,
  site,
  browser,
}) => {
  await page.goto(site);
  await editor(page).evaluate(paste, example("ocaml/stack.ml"));
  await expect(page.getByRole("alert")).toContainText("reads only as OCaml");
  await expect(page.getByLabel("Language")).toHaveValue("1");
  await button(page, "Its signature").click();
  await expect(page.locator(".inferred")).toContainText("val push : 'a -> 'a Stack.t -> unit");
  await play(page, "start ()", "call create ()");
  await type(page, "call push 7 #4.1; call pop #4.1");
  await expect(page.locator(".story")).toContainText("returns 7");
  await expect(typed(page)).toHaveValue("");
  const other = await freshPage(browser, await address(page));
  await expect(other.locator(".story")).toContainText("returns 7");
});

test("a typed move that is wrong stays, with the reason", async ({ page, site }) => {
  await page.goto(site + mlLink("ocaml", example("ocaml/stack.ml"), "start"));
  await type(page, "call pip 1");
  await expect(page.locator(".typed [role=alert]")).toContainText("no function is called pip");
  await expect(typed(page)).toHaveValue("call pip 1");
  await expect(moves(page)).toHaveCount(2);
});

test("a value is entered by its structure, and what is printed stays text", async ({
  page,
  site,
}) => {
  const text = `type item = Blank | Word of string
    let say = List.iter (function Blank -> () | Word w -> print_string w)`;
  await page.goto(site + mlLink("ocaml", text, "start"));
  await compose(page, "call say []");
  await button(page, "Add an item").click();
  await page.getByLabel("Constructor or handle").selectOption({ label: "Word" });
  await page.getByLabel("String").fill("<b>&");
  await button(page, 'Play call say [Word "<b>&"]').click();
  await expect(page.locator(".story")).toContainText('prints "<b>&"');
});

test("an error is shown in the pane that has it, and the play goes on", async ({ page, site }) => {
  const rest = { signature: { text: "val next : int -> int" } };
  await page.goto(site + mlLink("ocaml", "let next n = n + 1", "start; call next 1", rest));
  await expect(moves(page)).toHaveCount(4);
  await editor(page, "Signature").fill("val next : int -> nat");
  await expect(page.locator(".folded .fault")).toContainText("Line 1, column 19");
  await expect(moves(page)).toHaveCount(4);
  await editor(page, "Signature").fill("val next : int -> int");
  await editor(page).fill("let next n =\n  n +. 1.0");
  await expect(page.locator(".terms .fault")).toContainText(/Line 2.*no floats/);
  await expect(moves(page)).toHaveCount(4);
});

test("a view that ML does not have says why", async ({ page, site }) => {
  await page.goto(site + mlLink("sml", example("sml/lock.sml"), "start"));
  await button(page, "Monad").click();
  await expect(page.locator(".empty")).toContainText("for terms in the paper's language");
  await button(page, "Moves").click();
  await expect(moves(page)).toHaveCount(2);
});

test("a file is run a step at a time, with its store and what it prints", async ({
  page,
  site,
}) => {
  const text = 'let r = ref (1 + 2)\nlet () = print_string "<b>"; incr r';
  await page.goto(site + mlLink("ocaml", text, "", { view: "reduce" }));
  await expect(page.locator(".rule")).toContainText("Next, at line 1: compute +");
  await expect(page.locator(".listing mark")).toHaveText("1 + 2");
  await button(page, "Step").click();
  await expect(page.locator(".listing mark")).toHaveText("ref 3");
  await button(page, "To the end").click();
  await expect(page.locator(".rule")).toContainText("The file has run to its end.");
  await expect(page.locator(".store")).toHaveText("ℓ1 ↦ {contents = 4}");
  await expect(page.locator(".printed")).toHaveText("<b>");
});

test("a file is translated, and a target that it does not have says why", async ({
  page,
  site,
}) => {
  const text = "let half n = if n < 0 then raise Exit else n / 2";
  await page.goto(site + mlLink("ocaml", text, "", { view: "translate" }));
  const translation = page.getByRole("group", { name: "The translation" });
  await expect(translation).toContainText("if n < 0 then Error Exit else Ok (n / 2)");
  await button(page, "CPS").click();
  await expect(translation).toContainText("let half n k =");
  await button(page, "Core").click();
  await expect(page.locator(".empty")).toContainText("the paper's language");
});

test("two modules are told apart, and the witness is written as a client", async ({
  page,
  site,
}) => {
  const [term, right] = ["lock", "lock-protected"].map((name) => ({
    text: example(`ocaml/${name}.ml`),
  }));
  await page.goto(site + linkTo({ mode: "compare", language: "ocaml", term, right }));
  await button(page, "Find a difference").click();
  await page.locator('[data-opponent="re"] td button').first().click();
  await expect(page.locator(".story")).toContainText("part at move");
  await button(page, "Write the client").click();
  await expect(page.locator("dialog .listing")).toContainText('print_endline "reached"');
});

test("a saved ML document opens on the first page, and undo brings back what it replaced", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("41 + 1"));
  await page.locator("input[type=file]").setInputFiles("tests/frozen/v1-ocaml.riposte");
  await expect(page.locator(".story")).toContainText("returns 7");
  await editor(page).press("ControlOrMeta+z");
  await expectTextOf(editor(page)).toBe("41 + 1");
});

test("if the code for ML cannot be fetched, the page says so and keeps the link", async ({
  browser,
  site,
}) => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.route("**/page_ml_bg.wasm", (route) => route.abort());
  const link = site + mlLink("ocaml", "let x = 1", "start");
  await page.goto(link);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  expect(await address(page)).toBe(link);
});

test("the one-file page plays Standard ML", async ({ page }) => {
  await page.goto(ONE_FILE);
  await page.getByLabel("Language").selectOption({ label: "Standard ML" });
  await play(page, "start ()", "call balance ()");
  await expect(page.locator(".story")).toContainText("returns 100");
});

test("the JavaScript API takes a language and a signature", async ({ page, site }) => {
  await page.goto(`${site}sample.html`);
  const results = await page.evaluate(async () => {
    const { check, play, compare } = await import("./riposte.js");
    const ocaml = { language: "ocaml" };
    return [
      check("let twice f x = f (f x)", ocaml).value,
      check("let x = 1", { ...ocaml, signature: "val x : nat" }).error.input,
      play("fun rev' l = rev l", "start; call rev' [1, 2]", { language: "sml" }).value.moves[3]
        .value,
      compare("let f x = x > 0", "let f x = x >= 0", ocaml).value.verdict,
    ];
  });
  expect(results).toEqual([
    "val twice : ('a -> 'a) -> 'a -> 'a\n",
    "signature",
    "[2, 1]",
    "different",
  ]);
});

test("a typed move that is refused keeps the keyboard, and may be in the diagram's words", async ({
  page,
  site,
}) => {
  const text = "let calls = ref 0\nlet buy n (pay : int -> bool) = incr calls; pay n";
  await page.goto(site + termLink(text, "start", { language: "ocaml", model: "monad" }));
  const field = page.getByLabel("Type a move");
  await field.fill("buy true");
  await field.press("Enter");
  await expect(page.locator(".typed [role=alert]")).toBeVisible();
  await expect(field).toBeFocused();
  await field.fill("buy 3 pay");
  await field.press("Enter");
  await expect(page.locator(".inside .call")).toHaveText([/buy\s+line 2/, /pay\s+\(you\)/]);
  await expect(page.locator(".inside .cell.changed")).toContainText("1");

  await button(page, "Compare").click();
  await expectTextOf(editor(page, "Right term")).toBe(text);
});
