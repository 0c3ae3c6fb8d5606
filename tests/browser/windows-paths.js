// Loaded by `node --import`, this gives a script Windows' paths: `path` and listings of folders
// write backslashes, and `fs` takes them.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";

// esbuild starts a program of this system's, so it gets the real modules.
await import("esbuild");

const real = (argument) =>
  typeof argument === "string" ? argument.replaceAll("\\", "/") : argument;

for (const name of [
  "cpSync",
  "mkdirSync",
  "readFileSync",
  "readdirSync",
  "rmSync",
  "statSync",
  "writeFileSync",
]) {
  const original = fs[name];
  const paths = name === "cpSync" ? 2 : 1;
  fs[name] = (...all) => original(...all.map((one, index) => (index < paths ? real(one) : one)));
}

const list = fs.readdirSync;
fs.readdirSync = (...all) => list(...all).map((name) => name.replaceAll?.("/", "\\") ?? name);

const { join, dirname } = path;
Object.assign(path, { join: path.win32.join, dirname: path.win32.dirname, sep: "\\" });
syncBuiltinESMExports();
// Only what is imported by name stays changed: Node's own code, and `path.posix`, use this object.
Object.assign(path, { join, dirname, sep: "/" });
