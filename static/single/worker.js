// riposte.html's worker. Its first message is the engine, and each later one is a job.
// Anything but text tells the page that it has failed.
import init, { work } from "../engine.js";
import { unpack } from "./packed.js";

/** @type {Promise<unknown> | undefined} */
let ready;

addEventListener("message", async ({ data }) => {
  if (!ready) {
    ready = unpack(data).then((bytes) => init({ module_or_path: bytes }));
    return;
  }
  try {
    await ready;
    work(data, (answer) => postMessage(answer));
  } catch {
    postMessage(null);
  }
});
