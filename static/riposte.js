// Riposte's JavaScript API. riposte.d.ts has its types, and the manual's page on exporting describes it.

const engine = await import(new URL("./engine.js", import.meta.url).href);
await engine.default();

/** @param {string} name @param {object} fields */
function call(name, fields) {
  try {
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    return { ok: true, value: engine.call(name, Object.fromEntries(given)) };
  } catch (error) {
    const failure = { message: `the engine failed: ${error}`, help: null, input: null, line: null, column: null };
    return { ok: false, error: error instanceof Error ? failure : error };
  }
}

/** @param {string} term */
export const check = (term) => call("check", { term });

/** @param {string} term @param {string} [moves] @param {object} [options] */
export const play = (term, moves, options) => call("play", { ...options, term, moves });

/** @param {string} term @param {string} [moves] @param {object} [options] */
export const legalMoves = (term, moves, options) => call("legalMoves", { ...options, term, moves });

/** @param {string} term @param {string} [moves] @param {object} [options] */
export const svg = (term, moves, options) => call("svg", { base: new URL(".", import.meta.url).href, ...options, term, moves });

/** @param {string} left @param {string} right @param {object} [options] */
export const compare = (left, right, options) => call("compare", { ...options, term: left, right });
