// What the page does with files and pictures, which takes fewer bytes here than through web-sys.

/** Pixels to a unit of a scene, for print. */
const SCALE = 3;

/** The longest side that every browser's canvas can have. */
const LONGEST = 16384;

/** Areas to try, in pixels. Only trying tells what a device allows; iOS has the two smaller. */
const AREAS = [16384 ** 2, 8192 ** 2, 4096 ** 2];

/**
 * An image as a PNG, or null if the browser has no canvas of that size.
 * @param {HTMLImageElement} image @param {number} scale
 */
async function draw(image, scale) {
  const [width, height] = [image.width, image.height].map((side) => Math.floor(side * scale));
  const canvas = new OffscreenCanvas(width, height);
  try {
    const context = canvas.getContext("2d");
    if (!context) return null;
    // A canvas that is too large may also take every order and draw nothing.
    context.fillRect(0, 0, 1, 1);
    const [, , , opacity] = context.getImageData(0, 0, 1, 1).data;
    if (opacity === 0) return null;
    context.clearRect(0, 0, 1, 1);
    context.drawImage(image, 0, 0, width, height);
    return await canvas.convertToBlob();
  } catch {
    return null;
  } finally {
    // Safari also limits the memory of all canvases together, and is slow to collect them.
    canvas.width = canvas.height = 0;
  }
}

/** The sharpest PNG of an SVG that this browser can draw. @param {string} svg */
async function rasterize(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { width, height } = image;
  const sharpest = Math.min(SCALE, LONGEST / Math.max(width, height));
  const scales = AREAS.map((area) => Math.min(sharpest, Math.sqrt(area / (width * height))));
  for (const scale of new Set(scales)) {
    const png = scale >= 1 && (await draw(image, scale));
    if (png) return png;
  }
  throw new Error("it is too large for a PNG in this browser; use SVG, or hide some rows");
}

/**
 * Saves text as a file. For a name that ends in .png, the text is the SVG to draw.
 * @param {string} name @param {string} text
 */
export async function download(name, text) {
  const href = URL.createObjectURL(
    name.endsWith(".png")
      ? await rasterize(text)
      : new Blob([text], { type: "application/octet-stream" }),
  );
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} text @param {boolean} asPicture */
export async function copy(text, asPicture) {
  if (asPicture)
    await navigator.clipboard.write([new ClipboardItem({ "image/png": rasterize(text) })]);
  else await navigator.clipboard.writeText(text);
}
