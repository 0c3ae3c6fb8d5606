// The service worker. It keeps one whole release, so that the site works offline after one visit.
// scripts/assemble.js fills in the release's name and its files, which also makes each release's
// worker a new one.

const RELEASE = "$RELEASE";
const FILES = "$FILES".split(" ");

/** How long the network gets before the kept copy is used, in milliseconds. */
const PATIENCE = 3000;

/**
 * The parts of a service worker's scope that this file uses; the DOM's types do not have them.
 * @typedef {{ waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void, request: Request }} WorkerEvent
 * @typedef {{ registration: ServiceWorkerRegistration, clients: { claim(): Promise<void> }, skipWaiting(): Promise<void>,
 *   addEventListener(type: string, listener: (event: WorkerEvent) => void): void }} WorkerScope
 */
const worker = /** @type {WorkerScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const prefix = `riposte ${scope} `;

/** @param {string} file */
const isPage = (file) => file === "./" || file.endsWith(".html");

/** One file, under each address that it is to be kept at. @param {string} file */
async function download(file) {
  // A release's own folder never changes; the files beside it must not come from a stale cache.
  const response = await fetch(file, { cache: file.startsWith(RELEASE) ? "default" : "reload" });
  const { ok, redirected, url, headers } = response;
  // A host may give a page a tidier address. Any other redirect to a page is to a login or the
  // like.
  const isHtml = headers.get("content-type")?.startsWith("text/html");
  const isDiverted = redirected && (!url.startsWith(scope) || (isHtml && !isPage(file)));
  if (!ok || isDiverted) throw new Error(`the host did not give ${file}`);
  const body = await response.blob();
  if (file === "./" && !(await body.text()).includes(RELEASE)) {
    throw new Error("the site changed while it was being fetched");
  }
  // A browser will not show a page from a response that was redirected, so these are new ones.
  const addresses = redirected ? [file, url] : [file];
  return addresses.map((address) => ({ address, response: new Response(body, { headers }) }));
}

async function install() {
  const files = (await Promise.all(FILES.map(download))).flat();
  const cache = await caches.open(prefix + RELEASE);
  await Promise.all(files.map(({ address, response }) => cache.put(address, response)));
  await worker.skipWaiting();
}

/** Deletes this site's caches. @param {string} [spared] */
async function forget(spared) {
  const names = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== spared);
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function activate() {
  await forget(prefix + RELEASE);
  await worker.clients.claim();
}

/** Whether the host says that a file is elsewhere, or is no more. @param {Response} response */
const hasLeft = ({ type, status }) => type === "opaqueredirect" || status === 404 || status === 410;

/** A browser keeps a worker whose script has moved or gone for ever, so this one removes itself. */
async function retireIfSiteHasLeft() {
  const script = fetch(location.href, { cache: "no-store", redirect: "manual" });
  if (!(await script.then(hasLeft, () => false))) return;
  await worker.registration.unregister();
  await forget();
}

/** The host's answer, or null if it is out of reach, slow or in trouble. @param {Request} request */
async function askHost(request) {
  /** @type {Promise<null>} */
  const late = new Promise((giveUp) => setTimeout(giveUp, PATIENCE, null));
  const answer = fetch(request, { cache: "no-cache" }).catch(() => null);
  const response = await Promise.race([answer, late]);
  return response && response.status < 500 && response.status !== 429 ? response : null;
}

/** @param {WorkerEvent} event */
async function respond(event) {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0].replace(/\/index\.html$/, "/");
  const kept = await caches.match(address, { cacheName: prefix + RELEASE, ignoreVary: true });
  if (!kept) return fetch(request);
  if (address.startsWith(scope + RELEASE)) return kept;
  // The host is asked first, so that a new release, a move or a removal shows on the next load.
  const fresh = await askHost(request);
  if (fresh && hasLeft(fresh)) event.waitUntil(retireIfSiteHasLeft());
  return fresh ?? kept;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope))
    event.respondWith(respond(event));
});
