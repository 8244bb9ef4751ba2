/**
 * What the page says about each scene, and the kind of file that it takes.
 * @type {Record<string, { subject: string, hint: string, hasGlass?: boolean, file?: { kind: string, accept: string } }>}
 */
export const SCENES = {
  window: {
    subject: "A cold window",
    hint: "Tap the glass to breathe, then write.",
    hasGlass: true,
    file: { kind: "photo", accept: "image/*,.heic,.heif" },
  },
  fog: { subject: "A spiral of boxes in fog", hint: "Drag to look round. W A S D fly." },
  dragon: {
    subject: "A dragon in fog",
    hint: "Drag to orbit, and tap to blow a puff.",
    // iOS greys out every file whose type it does not know.
    file: { kind: "model", accept: "" },
  },
  ice: { subject: "A frozen lake", hint: "Tap to crack the ice. Pinch or scroll to zoom." },
  snow: {
    subject: "Snow on mountains",
    hint: "Drag to orbit, and tap to drop a flurry.",
    file: { kind: "heightmap", accept: "" },
  },
  winter: {
    subject: "A cold window on a frozen lake",
    hint: "Tap the glass to breathe, then write.",
    hasGlass: true,
    file: { kind: "heightmap", accept: "" },
  },
};
