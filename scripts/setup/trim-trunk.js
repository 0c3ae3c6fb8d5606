// Trims a copy of Trunk's source down to `trunk build`, which is all that the scripts run. Its
// server, watcher, downloader and minifiers are most of the time that it takes to compile. The
// edits are for the version in tools.sh, and one that finds nothing to change is an error.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "smol-toml";

const [source] = process.argv.slice(2);

/** The crates that only the trimmed parts use. */
const UNUSED = `axum axum-server bytes crates_io_api flate2 hickory-resolver homedir lightningcss
  local-ip-address minify-html minify-js notify notify-debouncer-full open openssl oxipng reqwest
  tar time tokio-tungstenite tower-http zip`.split(/\s+/);

const NO_MINIFIERS = `
pub enum TopLevelMode { Global, Module }
pub fn minify_js(bytes: Vec<u8>, _: TopLevelMode) -> Vec<u8> { bytes }
pub fn minify_css(bytes: Vec<u8>) -> Vec<u8> { bytes }
pub fn minify_html(bytes: &[u8]) -> Vec<u8> { bytes.to_vec() }
`;

const NO_DOWNLOADS = `
async fn download(app: Application, _: &str, _: &HttpClientOptions) -> Result<PathBuf> {
    bail!("this Trunk cannot download {}", app.name())
}
async fn install(_: Application, _: File, _: PathBuf) -> Result<()> { Ok(()) }
`;

/** A file of src, what to find in it, and what to put there. @type {[string, RegExp, string][]} */
const EDITS = [
  ["main.rs", /^mod (proxy|serve|tls|watch|ws);$/gm, ""],
  ["main.rs", /^ *TrunkSubcommands::(Serve|Watch)\(.*$/gm, ""],
  ["main.rs", /^ *\/\/\/.*\n *(Serve|Watch)\(cmd::.*$/gm, ""],
  ["main.rs", /^/g, "#![allow(unused, unexpected_cfgs)]\n"],
  ["cmd/mod.rs", /^pub mod (serve|watch);$/gm, ""],
  ["config/rt/mod.rs", /^(mod|pub use) (serve|watch)\b.*$/gm, ""],
  ["config/types/uri.rs", /axum::http/g, "http"],
  ["config/types/base_url.rs", /reqwest::Url/g, "url::Url"],
  ["processing/minify.rs", /^.*$/gs, NO_MINIFIERS],
  ["pipelines/mod.rs", /minify_js::/g, "crate::processing::minify::"],
  ["pipelines/rust/mod.rs", /minify_js::/g, "crate::processing::minify::"],
  ["pipelines/mod.rs", /^use oxipng.*$/gm, ""],
  ["pipelines/mod.rs", /oxipng::optimize.*?\?,$/gms, "bytes,"],
  ["tools.rs", /^use self::archive.*$/gm, ""],
  ["tools.rs", /^async fn download\(.*?^async fn install\(.*?^}/gms, NO_DOWNLOADS],
  ["tools.rs", /^async fn get_http_client\(.*/gms, ""],
];

for (const [file, pattern, replacement] of EDITS) {
  const path = join(source, "src", file);
  const before = readFileSync(path, "utf8");
  const after = before.replaceAll(pattern, replacement);
  if (after === before) throw new Error(`Trunk's ${file} has no ${pattern}`);
  writeFileSync(path, after);
}

const manifestPath = join(source, "Cargo.toml");
const manifest = parse(readFileSync(manifestPath, "utf8"));
const kept = Object.entries(manifest.dependencies).filter(([name]) => !UNUSED.includes(name));
/** What the crates that are gone brought with them, and no more of Tokio than is left in use. */
const added = {
  "futures-util": { version: "0.3", "default-features": false, features: ["std"] },
  // Version 1.0 leaves out the tables for host names that are not ASCII.
  idna_adapter: "~1.0",
  tokio: {
    version: "1",
    features: ["fs", "io-util", "macros", "process", "rt-multi-thread", "sync", "time"],
  },
  tracing: { version: "0.1", features: ["log"] },
  url: "2",
};
const dependencies = { ...Object.fromEntries(kept), ...added };
const trimmed = { ...manifest, dependencies, "dev-dependencies": {}, features: {}, workspace: {} };
writeFileSync(manifestPath, stringify(trimmed));
