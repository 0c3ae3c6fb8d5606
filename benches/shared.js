// What both benchmarks use: the listed pairs, and a way to run named parts and print their figures.
import { readFileSync } from "node:fs";
import { parse } from "smol-toml";

/** @typedef {{ name: string, type: string, left: string, right: string, shortest: Record<string, number> }} Pair */

export const pairs = /** @type {Pair[]} */ (
  parse(readFileSync("tests/cases/pairs.toml", "utf8")).pair
);

/** @param {Pair} pair */
export const witnessed = (pair) =>
  Object.keys(pair.shortest).filter((opponent) => pair.shortest[opponent] > 0);

/** A million turns of a loop with a reference and a handler in it, or some other number of them. */
export const loop = (turns = 1_000_000) => `let total = ref 0 in
let rec loop n = if n = 0 then !total else (
  new_exn e in let r = ref n in
  total := !total + (handle e in (if !r mod 2 = 0 then raise e else 1) with 0);
  loop (n - 1)) in
loop ${turns}`;

/** A module of so many lines: a datatype, and functions that each use the one before. */
export const longModule = (/** @type {number} */ lines) =>
  Array.from(
    { length: lines / 5 },
    (_, n) => `type t${n} = Leaf${n} | Node${n} of t${n} * int
let rec sum${n} = function
  | Leaf${n} -> ${n ? `total${n - 1} [1; 2]` : 0}
  | Node${n} (rest, value) -> value + sum${n} rest
let total${n} items = sum${n} (List.fold_left (fun t n -> Node${n} (t, n)) Leaf${n} items)
`,
  ).join("");

/** @param {number[]} samples */
export const median = (samples) => [...samples].sort((a, b) => a - b)[samples.length >> 1];

/** @param {string} name @param {string} figure */
export const report = (name, figure) => console.log(`  ${name.padEnd(66)}${figure}`);

/** @param {number} time */
export const ms = (time) => `${time.toFixed(1)} ms`;

/**
 * Runs the parts named on the command line, or all of them.
 * @param {Record<string, () => void | Promise<void>>} parts
 */
export async function run(parts) {
  const named = process.argv.slice(2);
  for (const name of named.length ? named : Object.keys(parts)) {
    if (!parts[name])
      throw new Error(`no part is called ${name}; there are ${Object.keys(parts).join(", ")}`);
    console.log(name);
    await parts[name]();
  }
}
