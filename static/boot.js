// Starts the site's page. failure.js tells the user if that goes wrong.

// Where this release's files are, so that the page starts its own worker and not another release's.
document.documentElement.dataset.release = new URL(".", import.meta.url).href;

async function keepForOfflineUse() {
  try {
    await navigator.serviceWorker.register("offline.js");
  } catch {
    // Plain HTTP, a sandbox and some private windows have no service workers.
  }
}

async function start() {
  const page = await import(new URL("page.js", import.meta.url).href);
  await page.default();
  // That fetches the whole site, so it waits until the page is up.
  if (self === top) setTimeout(keepForOfflineUse, 1500);
}

start().catch((detail) => dispatchEvent(new CustomEvent("start-failed", { detail })));

export {};
