// Starts riposte.html's page. failure.js tells the user if that goes wrong.
import init from "../page_ml.js";
import { packed, unpack } from "./packed.js";

async function start() {
  await init({ module_or_path: await unpack(packed("page_ml_bg.wasm")) });
}

start().catch((detail) => dispatchEvent(new CustomEvent("start-failed", { detail })));
