// Writes the address bar. That is slow enough to delay a frame, so it waits for the next task;
// and being in JavaScript, it happens even if the engine has failed by then.

/** Browsers refuse for up to 30 seconds when asked too often, so the tries span more than that. */
const PAUSE = 500;
const TRIES = 70;

/** Chromium seems to take a longer address than this, but cannot reload it. */
const LONGEST = 2 * 1024 * 1024;

/** @typedef {{ link: string, replace: boolean }} Entry */

/** @type {Entry[]} */
let waiting = [];

/** How many times in a row the browser has refused. */
let refusals = 0;

/** This page's address with another fragment, or null if that is too long. @param {string} link */
function addressOf(link) {
  try {
    const { href } = new URL(link, location.href);
    return href.length <= LONGEST && href.endsWith(link) ? href : null;
  } catch {
    // Firefox does not parse an address that is past its limit.
    return null;
  }
}

/** @param {Entry} entry @returns {"written" | "refused" | "too long"} */
function attempt({ link, replace }) {
  const address = addressOf(link);
  if (!address) return "too long";
  try {
    // A frame shares its host's history, so it adds nothing to that.
    history[replace || self !== top ? "replaceState" : "pushState"](null, "", address);
  } catch {
    // The address is checked below, which also covers a browser that refuses in silence.
  }
  return location.hash === link ? "written" : "refused";
}

/** Tells the user whether the address is behind their work. @param {boolean} behind */
function warn(behind) {
  const warning = document.getElementById("unrecorded");
  if (warning && self === top) warning.hidden = !behind;
}

function flush() {
  for (const entry of waiting) {
    const outcome = attempt(entry);
    if (outcome === "refused" && ++refusals < TRIES) {
      // Of the links that wait, only the last still matters.
      waiting = waiting.slice(-1);
      setTimeout(flush, PAUSE);
      return;
    }
    if (outcome === "written") refusals = 0;
    warn(outcome !== "written");
  }
  waiting = [];
}

function visited() {
  waiting = [];
  warn(false);
}

addEventListener("hashchange", visited, { capture: true });

/** @param {string} link @param {boolean} replace */
export function write(link, replace) {
  if (waiting.push({ link, replace }) === 1) setTimeout(flush);
}

/** What this page's links start with. */
export function base() {
  const hosted = document.querySelector("meta[name=riposte-url]")?.getAttribute("content");
  if (hosted) return hosted;
  // A page that was handed to its frame as text, a blob or data has no address that opens again.
  // Its links are fragments alone, which open after the address of any copy.
  if (["about:", "blob:", "data:"].includes(location.protocol)) return "";
  return location.href.split(/[#?]/)[0];
}
