// A pretended machine for the scripts to run on. Its PATH holds mocks and a few harmless
// utilities and nothing else, so no script can reach the real apt, sudo, rustup, cargo or npm.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";

const UTILITIES =
  "awk bash cat cp cut dirname env find grep ln mkdir mv readlink rm sed touch true".split(" ");

const folder = fs.mkdtempSync(join(tmpdir(), "riposte-scripts-"));
after(() => fs.rmSync(folder, { recursive: true }));

const real = (name) =>
  process.env.PATH.split(delimiter)
    .map((path) => join(path, name))
    .find(fs.existsSync);

/**
 * `system` and `own` map the commands in /usr/bin, and in the user's folder before it on the PATH,
 * to their versions. `plan` is what apt would do besides what it is asked. A call fails if it
 * contains `failing`. `wasm` is whether the compiler has the library for WebAssembly, and
 * `vendored` whether Cargo keeps crates' sources somewhere else than usual.
 */
export function machine({ system, own = {}, packages = [], wasm = false, ...facts }) {
  const root = fs.mkdtempSync(join(folder, "a machine "));
  const at = (...path) => join(root, ...path);
  for (const name of ["usr/bin", "own", "utilities", "facts", "wasm", "project"]) {
    fs.mkdirSync(at(name), { recursive: true });
  }
  fs.cpSync("tests/scripts/mock", at("mock"));
  for (const name of UTILITIES) fs.symlinkSync(real(name), at("utilities", name));
  const commands = { "usr/bin": { uname: "", id: "", sudo: "", tar: "", ...system }, own };
  for (const [place, versions] of Object.entries(commands)) {
    for (const [name, version] of Object.entries(versions)) {
      if (version === undefined) continue;
      fs.symlinkSync(at("mock"), at(place, name));
      fs.writeFileSync(at(place, `${name}.version`), version);
    }
  }
  const known = { kernel: "Linux", user: "1000", packages: packages.join("\n"), ...facts };
  for (const [name, value] of Object.entries(known)) {
    fs.writeFileSync(at("facts", name), `${value}\n`);
  }
  if (wasm) fs.writeFileSync(at("wasm/libstd-0.rlib"), "");
  for (const name of ["scripts", "Cargo.toml", "Cargo.lock", "package-lock.json"]) {
    fs.cpSync(name, at("project", name), { recursive: true });
  }
  fs.utimesSync(at("project/package-lock.json"), 0, 0);

  /** Runs a command line. The transcript has its output, and each call of a mock after a `$`. */
  return (line) => {
    fs.writeFileSync(at("transcript"), "");
    const output = fs.openSync(at("transcript"), "a");
    const PATH = [at("own"), at("usr/bin"), at("utilities")].join(delimiter);
    const { status } = spawnSync(real("bash"), ["-c", line], {
      cwd: at("project"),
      env: { PATH, HOME: at("home"), MACHINE: root },
      stdio: ["ignore", output, output],
    });
    fs.closeSync(output);
    return { status, transcript: fs.readFileSync(at("transcript"), "utf8") };
  };
}
