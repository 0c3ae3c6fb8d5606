// The files that riposte.html holds, each gzipped and in base64, in an element named after it.

/** @param {string} name */
export function packed(name) {
  const text = document.getElementById(name)?.textContent;
  if (!text) throw new Error(`this file is incomplete, since it lacks ${name}`);
  return text;
}

/** @param {string} base64 */
export function unpack(base64) {
  const digits = atob(base64);
  const bytes = new Uint8Array(digits.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = digits.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}
