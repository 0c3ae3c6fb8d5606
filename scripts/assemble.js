// Turns Trunk's output into the site. Trunk gives these files no hashes, so they all go in one folder
// named after their contents: no cache can then pair one release's page with another's code.
import { createHash } from "node:crypto";
import { cpSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";

const [built, site] = process.argv.slice(2);

/** The files whose addresses stay the same from one release to the next. */
const FIXED = ["riposte.js", "riposte.d.ts", "sample.html", "sample.js"];

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** The files of lessons/, as one. */
function course() {
  const lessons = readdirSync("lessons").filter((file) => /^\d.*\.toml$/.test(file)).sort();
  /** @param {string} file */
  const table = (file) => parse(read(join("lessons", file)).replace(/^\ufeff/, "").replaceAll("\r\n", "\n"));
  return JSON.stringify({ ...table("reference.toml"), lessons: lessons.map(table) });
}

writeFileSync(join(built, "course.json"), course());
const files = readdirSync(built, { recursive: true, encoding: "utf8" })
  .filter((file) => statSync(join(built, file)).isFile())
  .sort();
const hash = createHash("sha256");
for (const file of files) hash.update(file).update(readFileSync(join(built, file)));
for (const file of FIXED) hash.update(read(join("static", file)));
const release = `release-${hash.digest("hex").slice(0, 12)}`;

rmSync(site, { recursive: true, force: true });
const inner = files.filter((file) => file !== "index.html");
for (const file of inner) cpSync(join(built, file), join(site, release, file));
cpSync("LICENSE", join(site, "LICENSE.txt"));

/** Writes a file beside the release's folder, pointing it at the files that are now inside. @param {string} name @param {string} text */
function place(name, text) {
  writeFileSync(join(site, name), text.replaceAll(/"\.\/([^"]+)"/g, (whole, file) => (inner.includes(file) ? `"./${release}/${file}"` : whole)));
}

place("index.html", read(join(built, "index.html")).replaceAll(/ *<link data-trunk[^>]*>\n?/g, ""));
for (const file of FIXED) place(file, read(join("static", file)));
const kept = ["./", ...FIXED, ...inner.map((file) => `${release}/${file}`)];
place("offline.js", read("static/offline.js").replace("$RELEASE", release).replace("$FILES", kept.join(" ")));
