// The slowest links and files that are within the limits, for the benchmark.

/** A seeded stream of numbers from 0 to 1. */
function random(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Links on which about half of the settings stand at one end of their range. */
export function sweep(scene, settings, count) {
  const next = random(scene.charCodeAt(0) * 7919 + scene.length);
  const pick = (values) => values[Math.floor(next() * values.length)];
  const ends = ({ kind, min, max, choices }) =>
    ({ number: [min, max], choice: choices, toggle: [true, false] })[kind];
  // A buffer's view is cheap, and would hide what the other settings cost.
  const rows = settings.filter(
    (row) => ends(row) && !["quality", "speed", "time", "view"].includes(row.name),
  );
  const link = () => rows.filter(() => next() < 0.5).map((row) => `${row.name}=${pick(ends(row))}`);
  return Array.from({ length: count }, () => [`scene=${scene}`, ...link()].join("&"));
}

/** Draws as many of the widest strokes as a link holds, from corner to corner, and fogs them. */
export async function scribble(visit) {
  await visit.pane((pane) => {
    pane.set("finger-width", 60);
    pane.set("drips", 0);
    const stage = pane.shadowRoot.querySelector(".stage");
    for (let point = 0; point < 300 * 13; point++) {
      const [step, stroke] = [point % 13, Math.floor(point / 13)];
      const type = { 0: "pointerdown", 12: "pointerup" }[step] ?? "pointermove";
      const [clientX, clientY] = [step % 2 ? 800 : 160, 60 + ((step * 197 + stroke * 31) % 380)];
      stage.dispatchEvent(new PointerEvent(type, { clientX, clientY, pointerType: "pen", pressure: 1 }));
    }
  });
}

/** An OBJ of so many squares, one behind another, that each fills the model's whole width. */
export function layers(count) {
  const square = (_, index) =>
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]
      .map(([y, z]) => `v ${index / count} ${y} ${z}\n`)
      .join("") + "f -4 -3 -2 -1\n";
  return Array.from({ length: count }, square).join("");
}
