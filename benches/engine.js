// Times the release build of the command, from its start to its exit, and reads its peak memory.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, ms, pairs, report, run, witnessed } from "./shared.js";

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
    const ran = spawnSync("/usr/bin/time", ["-qf", "%M", "-o", join(folder, "peak"), ...command], { encoding: "utf8", input, maxBuffer: 1 << 30 });
    const time = performance.now() - start;
    if (!ran.stdout.includes(expected)) throw new Error(`${command.join(" ")} printed ${ran.stdout.slice(-300)}${ran.stderr}`);
    return { time, megabytes: Number(readFileSync(join(folder, "peak"), "utf8")) / 1024 };
  });
  return { time: median(samples.map(({ time }) => time)), megabytes: median(samples.map(({ megabytes }) => megabytes)) };
}

/** @param {string} left @param {string} right @param {string[]} options */
const compare = (left, right, ...options) => [RIPOSTE, "compare", file("left.rce", left), file("right.rce", right), ...options];

function witnesses() {
  const times = pairs.flatMap((pair) =>
    witnessed(pair).map((opponent) => measure(compare(`${pair.left} : ${pair.type}`, pair.right, "--opponent", opponent), "different").time),
  );
  report(`slowest of the ${times.length} listed witnesses`, ms(Math.max(...times)));
}

function deep() {
  const faults = [
    ["a counter that goes wrong at 100 calls", "let c = ref 0 in fun f -> f (); c := !c + 1; !c = 100", "fun f -> f (); false"],
    ["a fault that needs 10 re-entries", "let d = ref 0 in fun f -> d := !d + 1; f (); d := !d - 1; !d = 10", "fun f -> f (); false"],
    ["a branch on one computed integer", "fun x -> 3 * x + 11 = 100 * 100 + 1", "fun x -> false"],
  ];
  for (const [name, left, right] of faults) {
    const times = ["r", "re", "rc", "rce"].map((opponent) => measure(compare(left, right, "--opponent", opponent), "different", 1).time);
    report(`${name}, slowest Opponent`, ms(Math.max(...times)));
  }
}

function memory() {
  const endless = [
    ["states without end", "let x = ref false in fun f -> x := true; f (); !x", "fun f -> f (); true"],
    ["replies that recurse without end", "let rec f n = 1 + f n in fun b -> if b then f 0 else 0", "fun b -> if b then diverge else 0"],
    ["replies that fill the store", "let rec f k = (let r = ref k in f (fun () -> !r ())) in fun g -> g (); f (fun () -> ())", "fun g -> g (); diverge"],
  ];
  for (const [name, left, right] of endless) {
    report(`peak in a search of 30 s: ${name}`, `${measure(compare(left, right, "--seconds", "30"), "undecided", 1).megabytes.toFixed(0)} MB`);
  }
}

await run({ witnesses, deep, memory });
rmSync(folder, { recursive: true });
