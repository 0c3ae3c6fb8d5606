// Turns Trunk's output into the site. Trunk gives these files no hashes, so they all go in one folder
// named after their contents: no cache can then pair one release's page with another's code.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [built, site] = process.argv.slice(2);

const files = readdirSync(built, { recursive: true, encoding: "utf8" })
  .filter((file) => statSync(join(built, file)).isFile())
  .sort();
const hash = createHash("sha256");
for (const file of files) hash.update(file).update(readFileSync(join(built, file)));
const release = `release-${hash.digest("hex").slice(0, 12)}`;

rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });
for (const file of files.filter((file) => file !== "index.html")) cpSync(join(built, file), join(site, release, file));
const page = readFileSync(join(built, "index.html"), "utf8").replaceAll(/ *<link data-trunk[^>]*>\n?/g, "");
writeFileSync(join(site, "index.html"), page.replaceAll(/(href|src)="\.\//g, `$1="./${release}/`));
cpSync("LICENSE", join(site, "LICENSE.txt"));
