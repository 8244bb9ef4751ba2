/** Scales a picture and reads its pixels, on the page's thread or in the worker. */

/** @typedef {{ width: number, height: number }} Size */

/**
 * Scales as it draws, so that no canvas is ever as large as the photo.
 * @param {CanvasImageSource} image
 * @param {HTMLCanvasElement | OffscreenCanvas} canvas Of the size that is wanted.
 * @returns {ImageData}
 */
export function rasterise(image, canvas) {
  const context = /** @type {HTMLCanvasElement} */ (canvas).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser has no memory left for the picture.");
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const pixels = context.getImageData(0, 0, canvas.width, canvas.height);
  // Safari frees a canvas's memory only when it is emptied.
  canvas.width = 0;
  return pixels;
}

/**
 * @param {Blob} blob
 * @param {Size} upright Its size in an `<img>`. It fails if the bitmap has another, as an icon's or a sideways one may.
 * @param {Size} wanted
 * @returns {Promise<ImageData>}
 */
export async function scaledPixels(blob, upright, wanted) {
  const bitmap = await createImageBitmap(blob, { imageOrientation: "from-image" });
  try {
    if (bitmap.width !== upright.width) throw new Error("The bitmap has another size.");
    return rasterise(bitmap, new OffscreenCanvas(wanted.width, wanted.height));
  } finally {
    bitmap.close();
  }
}
