// What the scripts install, refuse and advise, on pretended machines.
import { doesNotMatch, equal, match } from "node:assert/strict";
import { test } from "node:test";
import { machine } from "./machine.js";

const apt = { "apt-get": "", "dpkg-query": "" };
const basics = { cc: "", node: "22.1.0", npm: "" };
const rust = (version = "1.95.0") => ({ rustc: version, cargo: version });
const rustup = { ...rust(), rustup: "" };
const debian = (rest) => machine({ system: { ...apt, ...basics }, packages: ["dpkg"], ...rest });

const installs = /\$ apt-get install (?!--simulate)/;

function succeeds({ status, transcript }) {
  equal(status, 0, transcript);
  return transcript;
}

/** It stops before it has installed or built anything. */
function refuses({ status, transcript }) {
  equal(status, 1, transcript);
  doesNotMatch(transcript, installs);
  doesNotMatch(transcript, /\$ (cargo|trunk|sirv|dnf|pacman|brew) /);
  return transcript;
}

test("a bare Debian gets all that it needs, and is told first", () => {
  const run = debian({ system: apt, plan: "Inst libllvm22 (22 Debian:12/stable [amd64])" });
  const first = succeeds(run("scripts/serve"));
  match(first, /about to install with apt-get: gcc libc6-dev nodejs npm\n(\$ id -u\n)\$ sudo/);
  match(first, /installing: rustc-web cargo-web rust-web-src lld-22 libllvm22\n.*\n\$ sudo env/);
  doesNotMatch(first, new RegExp(`${installs.source}(?!.*--no-remove)`));
  match(first, /trunk compiles with rustc 1.96.0/);
  match(first, /sirv runs on Node v22/);
  doesNotMatch(succeeds(run("scripts/serve")), /\$ (sudo|apt-get|npm|cargo install)|build-std/);
});

for (const owned of ["rustc", "cargo", "rustup"]) {
  for (const way of ["auto", "debian"]) {
    test(`the user's ${owned} package is not removed, in the way ${way}`, () => {
      const run = debian({
        system: { ...apt, ...basics, ...rust("1.63.0") },
        plan: `Remv ${owned} [1.63.0]`,
      });
      const transcript = refuses(run(`RIPOSTE_TOOLCHAIN=${way} scripts/serve`));
      match(transcript, new RegExp(`would remove: ${owned}\n`));
      match(transcript, /install rustup from https:\/\/rustup.rs/);
    });
  }
}

test("serving upgrades nothing", () => {
  const run = debian({ plan: "Inst rustc-web [1.85.0] (1.96.0 Debian:12/stable [amd64])" });
  match(refuses(run("scripts/serve")), /would upgrade: rustc-web\n.*run: sudo apt-get install/);
});

test("the tests' packages may need upgrades, which are named, but no removal", () => {
  const ready = { own: rust(), wasm: true };
  const plan = "Inst libc6 [2.36-9] (2.36-10 Debian:12/stable [amd64])";
  const { transcript } = debian({ ...ready, plan })("scripts/test");
  match(transcript, /upgraded: libc6\n[^]*\$ apt-get install -qy .* firefox-esr smlnj ocaml/);
  refuses(debian({ ...ready, plan: "Remv firefox [1]" })("scripts/test"));
});

test("where apt has no such compiler, as on Ubuntu, the advice is rustup", () => {
  match(refuses(debian({ failing: "--simulate" })("scripts/serve")), /https:\/\/rustup.rs/);
});

test("root needs no sudo, and a user without it is told what to ask for", () => {
  const system = { ...apt, ...basics, sudo: undefined };
  match(succeeds(debian({ system, user: "0" })("scripts/serve")), installs);
  match(refuses(debian({ system })("scripts/serve")), /administrator run: sudo apt-get install/);
});

test("rustup adds the target once, and apt is left alone", () => {
  const run = debian({ own: rustup });
  const transcript = succeeds(run("scripts/serve"));
  match(transcript, /adding the target.*\n\$ rustup target add wasm32-unknown-unknown/);
  doesNotMatch(transcript, /\$ (sudo|apt-get)|build-std/);
  doesNotMatch(succeeds(run("scripts/serve")), /\$ rustup/);
});

test("where rustup cannot download, Debian's compiler is used, unless rustup was asked for", () => {
  const run = debian({ own: rustup, failing: "rustup target add" });
  match(refuses(run("RIPOSTE_TOOLCHAIN=rustup scripts/serve")), /\n {2}rustup target add/);
  match(succeeds(run("scripts/serve")), /trunk compiles with rustc 1.96.0/);
  doesNotMatch(succeeds(run("scripts/serve")), /\$ rustup/);
});

test("an old Rust under rustup is not updated behind the user's back", () => {
  const run = machine({ system: basics, own: { ...rustup, ...rust("1.70.0") }, wasm: true });
  const transcript = refuses(run("scripts/serve"));
  match(transcript, /Rust 1.\d+ or later.*\n {2}rustup update stable/);
  doesNotMatch(transcript, /\$ rustup/);
});

const elsewhere = {
  Fedora: {
    // It can have apt, which then knows of no package.
    system: { dnf: "", ...apt },
    basics: /sudo dnf install gcc nodejs npm\n/,
    compiler: /sudo dnf install cargo rust-std-static-wasm32-unknown-unknown\n/,
    tests:
      /https:\/\/smlnj.org.*\n {2}sudo dnf install chromium firefox ocaml poppler-utils texlive-/,
  },
  Arch: {
    system: { pacman: "" },
    basics: /sudo pacman -S --needed gcc nodejs npm\n/,
    compiler: /sudo pacman -Syu --needed rust rust-wasm\n/,
    tests: /sudo pacman -S --needed chromium firefox smlnj ocaml poppler texlive-/,
  },
  macOS: {
    kernel: "Darwin",
    system: { brew: "", cc: "broken" },
    basics: /xcode-select --install\n {2}brew install node\n/,
    compiler: /install rustup from https:\/\/rustup.rs/,
    tests: /brew install .*smlnj ocaml poppler texlive z3\n/,
  },
  "an unknown system": {
    system: {},
    basics: /C\+\+ compiler.*\n.*https:\/\/nodejs.org/,
    compiler: /install rustup from https:\/\/rustup.rs/,
    tests: /named by FIREFOX\n.*smlnj.org.*\n.*ocaml.org.*\n.*Poppler.*\n.*TeX Live/,
  },
};

for (const [name, { system, kernel = "Linux", ...advice }] of Object.entries(elsewhere)) {
  test(`on ${name}, each piece of advice leads on, and the last to a served page`, () => {
    const advised = (rest, line) => {
      const transcript = refuses(machine({ system, kernel, ...rest })(line));
      doesNotMatch(transcript, /-web|lld-22|apt-get|\$ sudo/);
      return transcript;
    };
    match(advised({}, "scripts/serve"), advice.basics);
    match(advised({ own: basics }, "scripts/serve"), advice.compiler);
    match(advised({ own: { ...basics, ...rust() } }, "scripts/serve"), advice.compiler);
    const ready = { own: { ...basics, ...rust() }, wasm: true };
    match(succeeds(machine({ system, kernel, ...ready })("scripts/serve")), /\$ sirv dist/);
    match(advised(ready, "scripts/test"), advice.tests);
  });
}

for (const version of ["12.22.9", "18.20.4", "20.8.1"]) {
  test(`Node ${version} stays, and Playwright gets a newer one from the cache`, () => {
    const run = debian({ own: { ...rust(), node: version }, wasm: true });
    const line = "source scripts/toolchain.sh; node_packages; playwright test";
    match(succeeds(run(line)), /npm install --prefix .*cache\/riposte\/node [^]*on Node v22/);
    doesNotMatch(succeeds(run(line)), /\$ npm/);
    equal(succeeds(run("node --version")), `v${version}\n`);
  });
}

test("a newer Node that cannot be installed is asked for", () => {
  const run = debian({ own: { ...rust(), node: "18.20.4" }, wasm: true, failing: "npm install" });
  match(refuses(run("scripts/serve")), /Node.js 20.9 or later/);
});

test("only serving builds quickly", () => {
  const run = debian({ own: rust(), wasm: true });
  const optimises = {
    serve: false,
    "serve --quick": false,
    "serve --release": true,
    "build --quick": false,
    build: true,
    package: true,
    "bench page": true,
  };
  for (const [line, release] of Object.entries(optimises)) {
    match(run(`scripts/${line}`).transcript, new RegExp(`trunk build .*--release=${release} `));
  }
  equal(run("scripts/serve --fast").status, 2);
  equal(run("scripts/build --fast").status, 2);
});

test("Trunk is built from a trimmed copy, or whole where its source is not found", () => {
  const trimmed = succeeds(debian({})("scripts/serve"));
  match(trimmed, /trim-trunk.js .*trimmed\/trunk\n[^]*\$ cargo install .*trimmed\/trunk\n/);
  const whole = succeeds(debian({ vendored: true })("scripts/serve"));
  match(whole, /\$ cargo install .*trunk@/);
  doesNotMatch(whole, /trim-trunk/);
});

for (const failing of ["trunk@", "--workspace", "setup/bindgen", "build-std", "--bin page"]) {
  test(`nothing is bundled or served once \`${failing}\` has failed`, () => {
    const { status, transcript } = debian({ failing })("scripts/serve");
    equal(status, 1, transcript);
    match(transcript, new RegExp(`\\$ cargo .*${failing}`));
    doesNotMatch(transcript, /\$ (trunk|sirv)/);
  });
}
