// Finds the browsers that the tests drive.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first of these programs that is on the PATH. @param {string[]} names */
const onPath = (names) =>
  names
    .flatMap((name) =>
      (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
    )
    .find(existsSync);

export const chromium =
  process.env.CHROMIUM ?? onPath(["chromium", "chromium-browser", "google-chrome"]);
export const firefox = process.env.FIREFOX ?? onPath(["firefox-esr", "firefox"]);
