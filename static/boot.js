// Starts the page, and says so if it cannot start or stops working.

/** The terms in the address, read without the engine. @returns {Promise<string[]>} */
async function linkedTerms() {
  const digits = location.hash.replace(/^#v1\./, "").replaceAll("-", "+").replaceAll("_", "/");
  // The last digit may be a filler, which the decompressor takes for damage.
  for (const candidate of [digits, digits.slice(0, -1)]) {
    try {
      const packed = new Blob([Uint8Array.from(atob(candidate), (byte) => byte.charCodeAt(0))]);
      const { term, right } = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
      return [term?.text, right?.text].filter(Boolean);
    } catch {
      continue;
    }
  }
  return [];
}

/** @param {unknown} reason */
async function fail(reason) {
  const failure = document.getElementById("failure");
  if (!failure?.hidden) return;
  failure.textContent = `Riposte has stopped working (${reason}). Your term is below, and the address bar holds a link to your work. Reload the page to go on.`;
  failure.hidden = false;
  const typed = [...document.querySelectorAll(".editor textarea")].map((area) => /** @type {HTMLTextAreaElement} */ (area).value);
  for (const value of typed.length ? typed : await linkedTerms()) {
    failure.append(Object.assign(document.createElement("textarea"), { value, readOnly: true, ariaLabel: "Your term" }));
  }
}

/** A trap or an overflowing stack leaves the WebAssembly in no state to go on. @param {unknown} error */
function watch(error) {
  if (error instanceof Error && ["RuntimeError", "RangeError", "InternalError"].includes(error.name)) fail(error.message);
}

addEventListener("error", (event) => watch(event.error));
addEventListener("unhandledrejection", (event) => watch(event.reason));

// Where this release's files are, so that the page starts its own worker and not another release's.
document.documentElement.dataset.release = new URL(".", import.meta.url).href;

try {
  const page = await import(new URL("page.js", import.meta.url).href);
  await page.default();
  // Keeping the site for offline use fetches all of it, so that waits until the page is up.
  if (self === top) setTimeout(() => navigator.serviceWorker?.register("offline.js").catch(() => {}), 1500);
} catch (error) {
  fail(error);
}

export {};
