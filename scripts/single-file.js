// Makes riposte.html: the site's page with every file that it needs inside it. It loads nothing, so
// it works from a disk and in a sandboxed frame. static/single has the code that unpacks it.
import { createHash } from "node:crypto";
import { posix, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build, transform } from "esbuild";

/** @typedef {Map<string, Buffer>} Files A release's files, by their names in its folder. */

/** What static/single/packed.js can unpack. */
const PACKED = ["page_ml_bg.wasm", "engine_bg.wasm", "course.json"];

/** @param {Files} files @param {string} name */
function contents(files, name) {
  const found = files.get(posix.normalize(name));
  if (!found) throw new Error(`riposte.html needs ${name}, which Trunk did not write`);
  return found;
}

/** Lets static/single import wasm-bindgen's modules. @param {Files} files @returns {import("esbuild").Plugin} */
const generatedModules = (files) => ({
  name: "generated modules",
  setup({ onResolve, onLoad }) {
    const namespace = "release";
    onResolve({ filter: /^\.\.\/(page_ml|engine)\.js$/ }, ({ path }) => ({
      path: posix.basename(path),
      namespace,
    }));
    onResolve({ filter: /\/release\.js$/, namespace }, () => ({
      path: resolve("static/single/release.js"),
    }));
    onResolve({ filter: /./, namespace }, ({ path, importer }) => ({
      path: posix.join(posix.dirname(importer), path),
      namespace,
    }));
    onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: contents(files, path) }));
  },
});

/** A module and all that it imports, as one classic script. @param {Files} files @param {string} entry */
async function bundle(files, entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    plugins: [generatedModules(files)],
    bundle: true,
    minify: true,
    format: "iife",
    write: false,
    // wasm-bindgen reads this only when it is not given the WebAssembly.
    define: { "import.meta.url": "undefined" },
  });
  return outputFiles[0].text;
}

/** An element whose text HTML takes as it is. @param {string} tag @param {string} text */
function raw(tag, text, attributes = "") {
  if (new RegExp(`</${tag}|<!--`, "i").test(text)) {
    throw new Error(`a <${tag}> of riposte.html holds markup that would end it early`);
  }
  return `<${tag}${attributes}>${text}</${tag}>`;
}

/** @param {string} text */
const digest = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** Allows the file's own code and style, and no request at all. @param {string[]} scripts @param {string} style */
const policy = (scripts, style) =>
  [
    "default-src 'none'",
    `script-src ${scripts.map(digest).join(" ")} 'wasm-unsafe-eval'`,
    `style-src ${digest(style)}`,
    "img-src data: blob:",
    "worker-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

/** Names the hosted copy that links lead to. @param {string} url */
function hostedCopy(url) {
  if (!/^https?:\/\/[^\s?#"<>&]+$/.test(url)) {
    throw new Error(`RIPOSTE_URL must be an http or https address with no ? or #, not ${url}`);
  }
  return `<meta name="riposte-url" content="${url}" />`;
}

/** Takes some tags out of a page, and gives the files that they name. @param {string} page @param {RegExp} tags */
function extract(page, tags) {
  const names = [...page.matchAll(tags)].map(
    ([tag]) => /(?:href|src)="([^"]+)"/.exec(tag)?.[1] ?? "",
  );
  if (!names.length) throw new Error(`index.html has nothing that matches ${tags}`);
  return { names, rest: page.replaceAll(tags, "") };
}

/** @param {{ page: string, files: Files, licence: string, url?: string }} site */
export async function singleFile({ page, files, licence, url }) {
  const sheets = extract(page, /\s*<link rel="stylesheet"[^>]*>/g);
  const icons = extract(sheets.rest, /\s*<link rel="icon"[^>]*>/g);
  const classics = extract(icons.rest, /\s*<script defer [^>]*><\/script>/g);
  const { rest } = extract(classics.rest, /\s*<script type="module"[^>]*><\/script>/g);

  /** @param {string[]} names @param {"css" | "js"} loader */
  async function minified(names, loader) {
    const text = names.map((name) => contents(files, name)).join("\n");
    return (await transform(text, { loader, minify: true })).code;
  }
  const style = await minified(sheets.names, "css");
  const scripts = [
    await minified(classics.names, "js"),
    await bundle(files, "static/single/boot.js"),
  ];
  const icon = contents(files, icons.names[0]).toString("base64");

  /** @param {string} name @param {string} text */
  const data = (name, text) => raw("script", text, ` type="text/plain" id="${name}"`);
  const head = [
    `<link rel="icon" href="data:image/svg+xml;base64,${icon}" />`,
    url ? hostedCopy(url) : "",
    raw("style", style),
  ];
  // The scripts come first, so that a file that was cut short can say so.
  const body = [
    data("LICENSE.txt", licence),
    ...scripts.map((script) => raw("script", script, ' type="module"')),
    data("worker.js", await bundle(files, "static/single/worker.js")),
    ...PACKED.map((name) => data(name, gzipSync(contents(files, name)).toString("base64"))),
  ];
  return rest
    .replace(/default-src [^"]*/, policy(scripts, style))
    .replace("</head>", (end) => `${head.join("\n")}\n${end}`)
    .replace("</body>", (end) => `${body.join("\n")}\n${end}`);
}
