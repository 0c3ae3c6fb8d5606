// Times the release build of the command, from its start to its exit, and reads its peak memory.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "smol-toml";
import { longModule, loop, median, ms, pairs, report, run, witnessed } from "./shared.js";

const folder = mkdtempSync(join(tmpdir(), "riposte-bench-"));
const RIPOSTE = "target/release/riposte";

/** @param {string} name @param {string} text */
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/**
 * The median of some runs of a command, each of which must print `expected`.
 * @param {string[]} command @param {string} expected
 */
function measure(command, expected, runs = 5, input = "") {
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const ran = spawnSync("/usr/bin/time", ["-qf", "%M", "-o", join(folder, "peak"), ...command], {
      encoding: "utf8",
      input,
      maxBuffer: 1 << 30,
    });
    const time = performance.now() - start;
    if (!ran.stdout.includes(expected))
      throw new Error(`${command.join(" ")} printed ${ran.stdout.slice(-300)}${ran.stderr}`);
    const megabytes = Number(readFileSync(join(folder, "peak"), "utf8")) / 1024;
    return { time, megabytes, printed: ran.stdout };
  });
  return {
    printed: samples[0].printed,
    time: median(samples.map(({ time }) => time)),
    megabytes: median(samples.map(({ megabytes }) => megabytes)),
  };
}

/** @param {string} left @param {string} right @param {string[]} options */
const compare = (left, right, ...options) => [
  RIPOSTE,
  "compare",
  file("left.rce", left),
  file("right.rce", right),
  ...options,
];

function witnesses() {
  const times = pairs.flatMap((pair) =>
    witnessed(pair).map(
      (opponent) =>
        measure(
          compare(`${pair.left} : ${pair.type}`, pair.right, "--opponent", opponent),
          "different",
        ).time,
    ),
  );
  report(`slowest of the ${times.length} listed witnesses`, ms(Math.max(...times)));
}

/** @typedef {{ class: string, left: string, right: string, equivalent: string[] }} ProofPair */

function proofs() {
  const opponents = ["r", "re", "rc", "rce"];
  for (const name of ["proofs", "more-proofs"]) {
    const text = readFileSync(`tests/cases/${name}.toml`, "utf8");
    const runs = /** @type {ProofPair[]} */ (parse(text).pair).flatMap((pair) =>
      opponents.map((opponent) => {
        const command = compare(pair.left, pair.right, "--opponent", opponent, "--only", "proof");
        const isTrue = pair.equivalent.includes(opponent);
        const { time, megabytes, printed } = measure(command, "", 1);
        const isProved = printed.startsWith("equivalent");
        if (isProved && !isTrue) throw new Error(`a false proof of ${pair.left}`);
        return { kind: pair.class, opponent, isTrue, isProved, time, megabytes };
      }),
    );
    for (const kind of new Set(runs.filter((it) => it.isTrue).map((it) => it.kind))) {
      const share = (/** @type {string} */ opponent) => {
        const own = runs.filter((it) => it.kind === kind && it.opponent === opponent && it.isTrue);
        return `${opponent} ${own.filter((it) => it.isProved).length}/${own.length}`;
      };
      report(`${name}.toml, ${kind}: proved`, opponents.map(share).join(", "));
    }
    const times = runs.filter((it) => it.isProved).map((it) => it.time);
    report(
      `${name}.toml: median proof, slowest`,
      `${ms(median(times))}, ${ms(Math.max(...times))}`,
    );
    const failures = runs.filter((it) => !it.isProved);
    const [time, megabytes] = [failures.map((it) => it.time), failures.map((it) => it.megabytes)];
    report(
      `${name}.toml: slowest failure, largest`,
      `${ms(Math.max(...time))}, ${Math.max(...megabytes).toFixed(0)} MB`,
    );
  }
}

function deep() {
  const faults = [
    [
      "a counter that goes wrong at 100 calls",
      "let c = ref 0 in fun f -> f (); c := !c + 1; !c = 100",
      "fun f -> f (); false",
    ],
    [
      "a fault that needs 10 re-entries",
      "let d = ref 0 in fun f -> d := !d + 1; f (); d := !d - 1; !d = 10",
      "fun f -> f (); false",
    ],
    ["a branch on one computed integer", "fun x -> 3 * x + 11 = 100 * 100 + 1", "fun x -> false"],
  ];
  for (const [name, left, right] of faults) {
    const times = ["r", "re", "rc", "rce"].map(
      (opponent) => measure(compare(left, right, "--opponent", opponent), "different", 1).time,
    );
    report(`${name}, slowest Opponent`, ms(Math.max(...times)));
  }
}

function memory() {
  const endless = [
    [
      "states without end",
      "let x = ref false in fun f -> x := true; f (); !x",
      "fun f -> f (); true",
    ],
    [
      "replies that recurse without end",
      "let rec f n = 1 + f n in fun b -> if b then f 0 else 0",
      "fun b -> if b then diverge else 0",
    ],
    [
      "replies that fill the store",
      "let rec f k = (let r = ref k in f (fun () -> !r ())) in fun g -> g (); f (fun () -> ())",
      "fun g -> g (); diverge",
    ],
  ];
  for (const [name, left, right] of endless) {
    report(
      `peak in a search of 30 s: ${name}`,
      `${measure(compare(left, right, "--seconds", "30", "--only", "search"), "undecided", 1).megabytes.toFixed(0)} MB`,
    );
  }
}

/** @param {string} term @param {string[]} options */
const play = (term, ...options) => [
  RIPOSTE,
  "play",
  file("term.rce", term),
  "--steps",
  "9000000000",
  ...options,
];

/** The same three programs on the machine and in Standard ML of New Jersey, whose start-up and compiling are taken off. */
function machine() {
  /** @type {[string, (size: number) => string, number, string][]} */
  const programs = [
    ["a loop with a reference and a handler", loop, 5_000_000, "2500000"],
    [
      "Fibonacci by recursion",
      (n) => `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`,
      32,
      "2178309",
    ],
    [
      "a loop by callcc",
      (n) =>
        `let c = ref 0 in new k in callcc (fun j -> k := j); c := !c + 1; (if !c < ${n} then !k () : 1); !c`,
      10_000_000,
      "10000000",
    ],
  ];
  for (const [name, term, size, result] of programs) {
    /** @param {number} size @param {string} expected */
    const sml = (size, expected) => {
      const translated = spawnSync(
        RIPOSTE,
        ["translate", file("term.rce", term(size)), "--to", "sml"],
        { encoding: "utf8" },
      ).stdout;
      return measure(["sml", file("term.sml", translated)], `result: ${expected}`, 3).time;
    };
    const [ours, theirs] = [
      measure(play(term(size), "--moves", "start"), `ret 1 ${result}`, 3).time,
      sml(size, result) - sml(1, ""),
    ];
    report(name, `${ms(ours)}, ${(ours / theirs).toFixed(1)} times SML/NJ's ${ms(theirs)}`);
  }
}

/** What ten times the input costs, over what the command costs with next to none. */
function scaling() {
  const nested = (/** @type {number} */ n) =>
    `new_exn e in let rec nest n = if n = 0 then raise e else (new_exn d in 1 + (handle d in nest (n - 1) with 0)) in handle e in nest ${n} with 7`;
  /** @type {[string, number, (size: number) => [string[], string, string?]][]} */
  const inputs = [
    [
      "chained lets",
      4000,
      (n) => [
        play(`let x = 0 in ${"let x = x + 1 in\n".repeat(n)} x`, "--moves", "start"),
        `ret 1 ${n}`,
      ],
    ],
    [
      "moves of Opponent's",
      900,
      (n) => [
        play("let c = ref 0 in fun () -> c := !c + 1; !c"),
        ` ${n}\n`,
        `start\n${"call 2.1 ()\n".repeat(n)}`,
      ],
    ],
    [
      "re-entries, drawn as SVG",
      900,
      (n) => [
        play("fun f -> f (); 1", "--format", "svg"),
        "</svg>",
        `start\n${"call 2.1 fn\n".repeat(n)}`,
      ],
    ],
    ["nested handlers", 20_000, (n) => [play(nested(n), "--moves", "start"), "ret 1 7"]],
    ["turns of the loop", 500_000, (n) => [play(loop(n), "--moves", "start"), "ret 1"]],
  ];
  for (const [name, size, input] of inputs) {
    const [none, small, large] = [1, size, 10 * size].map((n) => {
      const [command, expected, piped] = input(n);
      return measure(command, expected, 7, piped);
    });
    const memory = [small, large]
      .map(({ megabytes }) => (megabytes - none.megabytes).toFixed(1))
      .join(" to ");
    report(
      `${size} to ${10 * size} ${name}`,
      `${((large.time - none.time) / (small.time - none.time)).toFixed(1)} times the time (${ms(large.time)}); ${memory} MB`,
    );
  }
}

/** The programs of benches/ml here and in OCaml's bytecode, both from their source. */
function ml() {
  for (const name of readdirSync("benches/ml").sort()) {
    const path = join("benches/ml", name);
    const printed = spawnSync("ocaml", [path], { encoding: "utf8" }).stdout;
    if (!printed) throw new Error(`ocaml printed nothing for ${path}`);
    const [ours, theirs] = [[RIPOSTE, "run"], ["ocaml"]].map(
      (command) => measure([...command, path], printed, 3).time,
    );
    report(name, `${ms(ours)}, ${(ours / theirs).toFixed(1)} times OCaml's ${ms(theirs)}`);
  }
  for (const lines of [500, 5000]) {
    const path = file("long.ml", longModule(lines));
    const checked = measure([RIPOSTE, "check", path], "val total0");
    const moves = "start; call total9 [1]";
    const played = measure([RIPOSTE, "play", path, "--moves", moves], "ret 3 28");
    report(`${lines} lines: checked, played`, `${ms(checked.time)}, ${ms(played.time)}`);
  }
  const million = `let make () = List.init 1_000_000 (fun n -> n)
    let () = print_string (string_of_bool (make () = make ()))`;
  const { time, megabytes } = measure([RIPOSTE, "run", file("million.ml", million)], "true");
  report("two lists of a million, built and compared", `${ms(time)}, ${megabytes.toFixed(0)} MB`);
}

await run({ machine, ml, scaling, witnesses, proofs, deep, memory });
rmSync(folder, { recursive: true });
