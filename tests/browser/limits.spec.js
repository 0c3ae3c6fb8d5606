import { readFileSync } from "node:fs";
import { address, button, compose, editor, expect, moves, play, termLink, test } from "./site.js";

const nest = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);

const within = {
  "10,000 chained lets": [`let x = 0 in\n${"let x = x + 1 in\n".repeat(10_000)}x`, "10000"],
  "10,000 chained semicolons": [`let r = ref 0 in\n${"r := !r + 1;\n".repeat(10_000)}!r`, "10000"],
  "a recursion 100,000 deep": [
    "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 100000",
    "5000050000",
  ],
  "brackets at the nesting limit": [nest(490, "(", "7", ")"), "7"],
  "handlers nested 160 deep": [
    `new_exn e in ${nest(160, "(handle e in ", "raise e", " with 7)")}`,
    "7",
  ],
  "a chain of 490 ifs": [`${"if false then 0 else ".repeat(490)}7`, "7"],
  "a type nested 490 deep": [`${"fun () -> ".repeat(490)}7`, "fn"],
};

for (const [name, [term, result]] of Object.entries(within)) {
  test(`${name}: it plays, and no view fails`, async ({ page, site }) => {
    await page.goto(site + termLink(term, "start"));
    await expect(moves(page)).toHaveText(["start", result]);
    await button(page, "Hidden moves").click();
    await expect(page.locator("[data-hidden], .tools [role=status]").first()).toBeAttached({
      timeout: 60_000,
    });
    await expect(page.locator(".table")).not.toContainText("has failed");
    await button(page, "Reduce").click();
    await expect(page.locator(".rule")).toBeVisible({ timeout: 60_000 });
    // A term that is already a value has no step to take.
    if (await button(page, "To the end").isEnabled()) await button(page, "To the end").click();
    await expect(page.locator(".rule")).toContainText(`The result is ${result}`, {
      timeout: 60_000,
    });
    await button(page, "Translate").click();
    for (const to of ["Core", "Exception-passing", "CPS", "Standard ML"]) {
      await button(page, to).click();
      await expect(
        page.locator(".table .listing").or(page.getByText(/Not for this term: .*limit/)),
      ).toBeVisible({ timeout: 60_000 });
    }
    await expect(page.locator("#failure")).toBeHidden();
  });
}

const deepModules = {
  ocaml: [
    `let a = ${nest(480, "(", "7", ")")}`,
    `let b = ${"if false then 0 else ".repeat(480)}7`,
    `let c = ${"match 1 with _ -> ".repeat(240)}7`,
    `let d = ${nest(240, "let x = ", "7", " in x")}`,
    `let e = let id x = x in ${nest(240, "id (", "7", ")")}`,
    `let f = match ${nest(240, "Some (", "7", ")")} with ${nest(240, "Some (", "x", ")")} -> x | _ -> 0`,
    "let last () = a + b + c + d + e + f",
  ],
  sml: [
    `val a = ${nest(480, "(", "7", ")")}`,
    `val b = ${"if false then 0 else ".repeat(480)}7`,
    `val c = ${nest(120, "(", "7", " handle Div => 0)")}`,
    `val d = ${nest(160, "let val x = ", "7", " in x end")}`,
    "fun last () = a + b + c + d + 14",
  ],
};

for (const [language, lines] of Object.entries(deepModules)) {
  test(`${language} that is nested near the limit fits the browser's stack`, async ({
    page,
    site,
  }) => {
    await page.goto(site + termLink(lines.join("\n"), "start; call last ()", { language }));
    await expect(page.locator('[data-move="4"]')).toContainText("42");
  });
}

test("a type with 2^40 shapes is played by its structure", async ({ page, site }) => {
  await page.goto(
    site + termLink(`fun (x : ${Array(40).fill("bool").join(" * ")}) -> fst x`, "start"),
  );
  await page.locator(".handle").first().click();
  await button(page, "false").first().click();
  await page.locator(".composer .primary").click();
  await expect(moves(page).last()).toHaveText("false");
});

const beyond = {
  "a type that doubles 40 times": [
    `let x = (1, 1) in ${"let x = (x, x) in ".repeat(40)}x`,
    "limit of 10000 nodes",
  ],
  "100,000 brackets": ["(".repeat(100_000), "limit of 500 levels"],
  "a text of 2 MiB": ["(* padding *)\n".repeat(150_000), "limit of 1 MiB"],
};

for (const [name, [term, limit]] of Object.entries(beyond)) {
  test(`${name} is refused, naming the limit`, async ({ page, site }) => {
    await page.goto(site + termLink(term));
    await expect(page.locator(".fault")).toContainText(limit);
  });
}

test("a play at the limit of its length opens, and refuses one more move", async ({
  page,
  site,
}) => {
  await page.goto(site + termLink("fun f -> f (); 1", `start${"; call 2.1 fn".repeat(9_999)}`));
  await expect(page.locator('[data-move="20000"]')).toBeAttached({ timeout: 60_000 });
  await play(page, "ret 20000 ()");
  await expect(page.getByRole("alert")).toContainText("at most 20000 moves");
  await button(page, "Undo").click();
  await compose(page, "call 2.1 fn");
  await expect(page.locator(".composer")).toBeVisible();
});

test("endless recursion meets the memory limit, and the page goes on", async ({ page, site }) => {
  await page.goto(site + termLink("let rec up n = 1 + up n in up 0", "start"));
  await expect(page.locator(".outcome")).toContainText("memory limit", { timeout: 60_000 });
  await editor(page).fill("1");
  await expect(moves(page)).toHaveText(["start", "1"]);
});

test.describe("when something fails", () => {
  test.use({ serviceWorkers: "block" });

  test("a worker that fails says so, and works at the next try", async ({
    page,
    site,
    context,
  }) => {
    await context.route(
      "**/engine_bg.wasm",
      (route) => route.fulfill({ body: "damaged", contentType: "application/wasm" }),
      { times: 1 },
    );
    await page.goto(site + termLink("6 * 7", "start", { view: "reduce" }));
    await expect(page.locator(".table")).toContainText("has failed");
    await editor(page).fill("6 * 8");
    await expect(page.locator(".listing mark")).toHaveText("6 * 8");
  });

  test("an engine that cannot start still shows the link's term", async ({ page, site }) => {
    await page.route("**/page_bg.wasm", (route) =>
      route.fulfill({ body: "damaged", contentType: "application/wasm" }),
    );
    await page.goto(site + termLink("λx. x + 1", "start"));
    await expect(page.getByRole("alert")).toContainText("stopped working");
    await expect(page.getByLabel("Your term")).toHaveValue("λx. x + 1");
  });

  test("an engine that traps leaves the term and the link", async ({ page, site, complaints }) => {
    await page.goto(site + termLink("1", "start"));
    await expect(moves(page)).toHaveCount(2);
    await page.evaluate(
      () =>
        (performance.now = () => {
          throw new WebAssembly.RuntimeError("unreachable");
        }),
    );
    await editor(page).fill("1 + 1");
    await expect(page.getByLabel("Your term")).toHaveValue("1 + 1");
    expect(complaints.splice(0).join()).toContain("unreachable");
    await address(page);
    await page.reload();
    await expect(moves(page)).toHaveText(["start", "2"]);
  });
});

test("the page's policy is the documented one, and stops an inline script", async ({
  page,
  site,
  complaints,
}) => {
  await page.goto(site);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  expect(readFileSync("docs/hosting.md", "utf8").replace(/\s+/g, " ")).toContain(policy);
  await page.evaluate(() =>
    document.body.append(
      Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }),
    ),
  );
  await expect.poll(() => complaints.join()).toContain("Content Security Policy");
  complaints.length = 0;
  await expect(page).toHaveTitle("Riposte");
});
