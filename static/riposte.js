// Riposte's JavaScript API. riposte.d.ts has its types, and the manual's page on exporting
// describes it.

import * as engine from "./engine.js";
import base64 from "./engine-base64.js";

// The functions are ready as soon as this module is imported. Safari lets a second importer of a
// module with a top-level await run too early, so the engine comes as a module and is not fetched.
const digits = atob(base64);
const bytes = new Uint8Array(digits.length);
for (let index = 0; index < bytes.length; index++) bytes[index] = digits.charCodeAt(index);
engine.initSync({ module: bytes });

/** @param {string} name @param {object} fields */
function call(name, fields) {
  try {
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    return { ok: true, value: engine.call(name, Object.fromEntries(given)) };
  } catch (error) {
    const failure = {
      message: `the engine failed: ${error}`,
      help: null,
      input: null,
      line: null,
      column: null,
    };
    return { ok: false, error: error instanceof Error ? failure : error };
  }
}

/** @param {string} term @param {object} [options] */
export const check = (term, options) => call("check", { ...options, term });

/** @param {string} term @param {string} [moves] @param {object} [options] */
export const play = (term, moves, options) => call("play", { ...options, term, moves });

/** @param {string} term @param {string} [moves] @param {object} [options] */
export const legalMoves = (term, moves, options) => call("legalMoves", { ...options, term, moves });

/** @param {string} term @param {string} [moves] @param {object} [options] */
export const svg = (term, moves, options) =>
  call("svg", { base: new URL(".", import.meta.url).href, ...options, term, moves });

/** @param {string} left @param {string} right @param {object} [options] */
export const compare = (left, right, options) => call("compare", { ...options, term: left, right });

/** @param {string} term @param {object} [options] */
export const verify = (term, options) => call("verify", { ...options, term });
