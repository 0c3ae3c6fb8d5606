// Starts the page, and says so if it cannot start or stops working.

/** @param {unknown} reason */
function fail(reason) {
  const failure = document.getElementById("failure");
  if (!failure?.hidden) return;
  failure.textContent =
    `Riposte has stopped working (${reason}). Your term is still in the editor, where you can copy it, ` +
    "and the address bar holds a link to your work. Reload the page to go on.";
  failure.hidden = false;
}

addEventListener("error", (event) => {
  // A trap or an overflowing stack leaves the WebAssembly in no state to go on.
  if (event.error instanceof WebAssembly.RuntimeError || event.error instanceof RangeError) fail(event.error.message);
});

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
