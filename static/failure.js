// Says so if the page cannot start or stops working. This is a classic script, since those still
// run where modules are refused: from a file, and in a sandboxed frame.

/** The terms in the address, read without the engine. @returns {Promise<string[]>} */
async function linkedTerms() {
  const digits = location.hash
    .replace(/^#v1\./, "")
    .replaceAll("-", "+")
    .replaceAll("_", "/");
  // The last digit may be a filler, which the decompressor takes for damage.
  for (const candidate of [digits, digits.slice(0, -1)]) {
    try {
      const packed = new Blob([Uint8Array.from(atob(candidate), (byte) => byte.charCodeAt(0))]);
      const { term, right } = await new Response(
        packed.stream().pipeThrough(new DecompressionStream("deflate")),
      ).json();
      return [term?.text, right?.text].filter(Boolean);
    } catch {
      continue;
    }
  }
  return [];
}

/** Shows the first failure, and the user's terms. @param {(string | Node)[]} message */
async function fail(...message) {
  const failure = document.getElementById("failure");
  if (!failure?.hidden) return;
  failure.append(...message);
  failure.hidden = false;
  const typed = [...document.querySelectorAll(".editor :is(textarea, .cm-content)")].map(
    (area) => /** @type {HTMLTextAreaElement} */ (area).value,
  );
  for (const value of typed.length ? typed : await linkedTerms()) {
    const area = document.createElement("textarea");
    failure.append(Object.assign(area, { value, readOnly: true, ariaLabel: "Your term" }));
  }
}

/** @param {unknown} reason */
function stopped(reason) {
  fail(
    `Riposte has stopped working (${reason}). Your term is below, `,
    "and the address bar holds a link to your work. Reload the page to go on.",
  );
}

/** Sends the user to the page that needs no other file. @param {string} why */
function offerOneFile(why) {
  const href = `riposte.html${location.search}${location.hash}`;
  const link = Object.assign(document.createElement("a"), { href, textContent: "riposte.html" });
  fail(`Riposte cannot start: ${why}. Use `, link, ", which is all of Riposte in one file.");
}

/** Says why the browser has not loaded boot.js, which it does not tell us. */
function unloaded() {
  if (location.protocol === "file:") {
    offerOneFile("this page was opened as a file, and a browser will not load its other parts so");
  } else if (self.origin === "null") {
    offerOneFile("this page is in a sandbox without allow-same-origin, and may not load its parts");
  } else {
    fail(
      "Riposte cannot start: its script boot.js did not load. Reload the page. If that does not ",
      "help, the host may lack the file, or may not serve it as text/javascript.",
    );
  }
}

/** A trap or an overflowing stack leaves the WebAssembly in no state to go on. @param {unknown} error */
function watch(error) {
  const fatal = ["RuntimeError", "RangeError", "InternalError"];
  if (error instanceof Error && fatal.includes(error.name)) stopped(error.message);
}

if (typeof WebAssembly === "undefined") {
  fail("Riposte cannot start: it needs WebAssembly, which this browser lacks or has turned off.");
}

// By now boot.js has run, if it ever will. Its error event can come before this script, in Firefox.
addEventListener("DOMContentLoaded", () => {
  const needsBoot = document.querySelector("script[type=module][src]");
  if (needsBoot && !document.documentElement.dataset.release) unloaded();
});
addEventListener("start-failed", (event) => stopped(/** @type {CustomEvent} */ (event).detail));
addEventListener("error", (event) => watch(event.error));
addEventListener("unhandledrejection", (event) => watch(event.reason));
