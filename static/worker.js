// The page's worker: it loads the engine, and answers each job. Anything but text tells the page
// that it has failed.

const ready = import(new URL("engine.js", import.meta.url).href).then(async (engine) => {
  await engine.default();
  return engine;
});

addEventListener("message", async ({ data }) => {
  try {
    (await ready).work(data, (/** @type {string} */ answer) => postMessage(answer));
  } catch {
    postMessage(null);
  }
});

export {};
