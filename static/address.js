// Writes the address bar. That is slow enough to delay a frame, so it waits for the next task;
// and being in JavaScript, it happens even if the engine has failed by then.

/** @type {{ link: string, replace: boolean }[]} */
let waiting = [];

function flush() {
  for (const [index, { link, replace }] of waiting.entries()) {
    try {
      history[replace ? "replaceState" : "pushState"](null, "", link);
    } catch {
      // The address is checked below, which also covers a browser that refuses in silence.
    }
    if (location.hash !== link) {
      // Browsers refuse when asked too often. Of the links that wait, only the last still matters.
      waiting = waiting.slice(index).slice(-1);
      return setTimeout(flush, 500);
    }
  }
  waiting = [];
}

addEventListener("hashchange", () => (waiting = []), { capture: true });

/** @param {string} link @param {boolean} replace */
export function write(link, replace) {
  if (waiting.push({ link, replace }) === 1) setTimeout(flush);
}
