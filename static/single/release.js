// How riposte.html's page reaches the rest of its release, in place of the site's release.js.
import { packed, unpack } from "./packed.js";

/** The text of one of this release's files. @param {string} name */
export async function load(name) {
  return new TextDecoder().decode(await unpack(packed(name)));
}

/** The single file starts with the page that has ML, so nothing asks for it. */
export async function fetchMlPage() {
  throw new Error("this page has ML already");
}

/** It is in this file's script, and is not run until now. */
export const fetchEditor = () => import("../codemirror/editor.js");

/** @type {string | undefined} */
let workerUrl;

/** The worker is a classic script: Chromium makes no module of a blob that has no origin. */
export function startWorker() {
  const source = document.getElementById("worker.js")?.textContent ?? "";
  workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(workerUrl);
  worker.postMessage(packed("engine_bg.wasm"));
  return worker;
}
