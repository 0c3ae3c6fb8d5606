// How the site's page reaches the rest of its release. riposte.html has single/release.js instead.

/** @param {string} name */
const locate = (name) => new URL(name, document.documentElement.dataset.release);

/** The text of one of this release's files. @param {string} name */
export async function load(name) {
  const response = await fetch(locate(name));
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

/** Fetches the page that has ML, and gives the function that starts it. */
export async function fetchMlPage() {
  const [page, response] = await Promise.all([
    import(locate("page_ml.js").href),
    fetch(locate("page_ml_bg.wasm")),
  ]);
  if (!response.ok) throw new Error(response.statusText);
  const module = await WebAssembly.compile(await response.arrayBuffer());
  return () => page.default({ module_or_path: module });
}

/** @returns {Promise<typeof import("./codemirror/editor.js")>} */
export const fetchEditor = () => import(locate("codemirror.js").href);

/** The whole of a worker that imports a module, and then hands it the jobs that came meanwhile. @param {string} url */
function relay(url) {
  /** @type {unknown[]} */
  const early = [];
  onmessage = ({ data }) => early.push(data);
  const handOver = () => {
    onmessage = null;
    for (const data of early) dispatchEvent(new MessageEvent("message", { data }));
  };
  import(url).then(handOver, () => postMessage(null));
}

/** @type {string | undefined} */
let relayUrl;

export function startWorker() {
  const script = locate("worker.js");
  if (script.origin === self.origin) return new Worker(script, { type: "module" });
  // A sandboxed page has an origin of its own, and so can start a worker only from a blob.
  const source = `(${relay})(${JSON.stringify(script)})`;
  relayUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return new Worker(relayUrl);
}
