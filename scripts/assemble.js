// Turns Trunk's output into the site. Trunk gives these files no hashes, so they all go in one
// folder named after their contents: no cache can then pair one release's page with another's code.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { parse } from "smol-toml";
import { singleFile } from "./single-file.js";

const [built, site] = process.argv.slice(2);

/** The files whose addresses stay the same from one release to the next. */
const FIXED = ["riposte.js", "riposte.d.ts", "sample.html", "sample.js"];

/** @param {string} path */
const read = (path) =>
  readFileSync(path, "utf8")
    .replace(/^\ufeff/, "")
    .replaceAll("\r\n", "\n");

/** The files of lessons/, as one. */
function course() {
  const lessons = readdirSync("lessons")
    .filter((file) => /^\d.*\.toml$/.test(file))
    .sort();
  /** @param {string} file */
  const table = (file) => parse(read(join("lessons", file)));
  return JSON.stringify({ ...table("reference.toml"), lessons: lessons.map(table) });
}

/**
 * The files under a folder. Their names go into URLs, so they have `/` on every system.
 * @param {string} folder @returns {string[]}
 */
function filesIn(folder) {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      return statSync(path).isDirectory() ? filesIn(path).map((file) => `${name}/${file}`) : [name];
    });
}

/** @param {string} name @param {string | Buffer} contents */
function write(name, contents) {
  mkdirSync(dirname(join(site, name)), { recursive: true });
  writeFileSync(join(site, name), contents);
}

/** One of Trunk's files, with no comments or spaces if it is code. @param {string} file */
function minified(file) {
  const contents = readFileSync(join(built, file));
  if (!/\.(js|css)$/.test(file)) return contents;
  const loader = file.endsWith(".css") ? "css" : "js";
  return Buffer.from(transformSync(contents, { loader, minify: true }).code);
}

/** The editor as one module, and the licence of each package that is in it. */
function bundledEditor() {
  const { outputFiles, metafile } = buildSync({
    entryPoints: ["static/codemirror/editor.js"],
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name } = JSON.parse(read(join(folder, "package.json")));
    return `The editor includes ${name}, under this licence:\n\n${read(join(folder, "LICENSE"))}`;
  });
  return { code: Buffer.from(outputFiles[0].contents), notices };
}

const editor = bundledEditor();
const page = read(join(built, "index.html")).replaceAll(/ *<link data-trunk[^>]*>\n?/g, "");

/** What goes in the release's folder. @type {Map<string, Buffer>} */
const inner = new Map(filesIn(built).map((file) => [file, minified(file)]));
inner.delete("index.html");
inner.set("codemirror.js", editor.code);
inner.set("course.json", Buffer.from(course()));
const engine = readFileSync(join(built, "engine_bg.wasm"), "base64");
inner.set("engine-base64.js", Buffer.from(`export default "${engine}";\n`));

const hash = createHash("sha256").update(page);
for (const [file, contents] of inner) hash.update(file).update(contents);
for (const file of FIXED) hash.update(read(join("static", file)));
const release = `release-${hash.digest("hex").slice(0, 12)}`;

/** Points a file beside the release's folder at the files that are now inside. @param {string} text */
const relocated = (text) =>
  text.replaceAll(/"\.\/([^"]+)"/g, (all, file) =>
    inner.has(file) ? `"./${release}/${file}"` : all,
  );

const licence = [read("LICENSE"), ...editor.notices].join("\n\n");
const single = await singleFile({ page, files: inner, licence, url: process.env.RIPOSTE_URL });
const kept = ["./", ...FIXED, ...[...inner.keys()].map((file) => `${release}/${file}`)];
const offline = read("static/offline.js").replace("$RELEASE", release);

rmSync(site, { recursive: true, force: true });
for (const [file, contents] of inner) write(`${release}/${file}`, contents);
for (const file of FIXED) write(file, relocated(read(join("static", file))));
write("index.html", relocated(page));
write("offline.js", offline.replace("$FILES", kept.join(" ")));
write("riposte.html", single);
write("LICENSE.txt", licence);
