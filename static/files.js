// What the page does with files and pictures, which takes fewer bytes here than through web-sys.

/** Pixels to a unit of a scene, for print; and what a browser's canvas can hold. */
const SCALE = 3;
const LONGEST = 16384;

/** @param {string} svg @returns {Promise<Blob>} */
async function rasterize(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(SCALE, LONGEST / Math.max(image.width, image.height));
  if (scale < 1) throw new Error("it is too large for a PNG; use SVG, or hide some rows");
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/**
 * Saves text as a file. For a name that ends in .png, the text is the SVG to draw.
 * @param {string} name @param {string} text
 */
export async function download(name, text) {
  const href = URL.createObjectURL(name.endsWith(".png") ? await rasterize(text) : new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} text @param {boolean} asPicture */
export async function copy(text, asPicture) {
  if (asPicture) await navigator.clipboard.write([new ClipboardItem({ "image/png": rasterize(text) })]);
  else await navigator.clipboard.writeText(text);
}

/** The text of one of this release's files. @param {string} name */
export async function load(name) {
  const response = await fetch(new URL(name, document.documentElement.dataset.release));
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}
