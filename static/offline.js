// The service worker. It keeps one whole release, so that the site works offline after one visit.
// scripts/assemble.js fills in the release's name and its files, which also makes each release's worker a new one.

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

async function install() {
  const cache = await caches.open(prefix + RELEASE);
  // A release's own folder never changes; the files beside it must not come from a stale cache.
  await cache.addAll(FILES.map((file) => new Request(file, { cache: file.startsWith(RELEASE) ? "default" : "reload" })));
  const page = await (await cache.match("./"))?.text();
  if (!page?.includes(RELEASE)) throw new Error("the site changed while it was being fetched");
  await worker.skipWaiting();
}

async function activate() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + RELEASE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  const kept = await caches.match(address, { cacheName: prefix + RELEASE, ignoreVary: true });
  if (!kept) return fetch(request);
  if (address.startsWith(scope + RELEASE)) return kept;
  // The page is asked for first, so that a new release shows on the next load.
  const fresh = await fetch(address, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE) }).catch(() => null);
  return fresh?.ok && !fresh.redirected ? fresh : kept;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) event.respondWith(respond(event.request));
});
