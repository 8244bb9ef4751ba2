// Large models and heightmaps in each format, for the benchmark.
import { generate } from "./media.js";

/** A flat square of about so many triangles: its points, and each triangle's three indices. */
function sheet(count) {
  const side = Math.round(Math.sqrt(count / 2)) + 1;
  const points = Array.from({ length: side * side }, (_, index) => [
    index % side,
    Math.floor(index / side),
    0,
  ]);
  const firsts = points
    .map((_, index) => index)
    .filter((index) => (index + 1) % side && index < side * (side - 1));
  return {
    points,
    triangles: firsts.flatMap((at) => [
      [at, at + 1, at + side + 1],
      [at, at + side + 1, at + side],
    ]),
  };
}

const bytes = (Type, rows) => Buffer.from(Type.from(rows.flat()).buffer);

function glb({ points, triangles }) {
  const parts = [bytes(Float32Array, points), bytes(Uint32Array, triangles)];
  const length = parts[0].length + parts[1].length;
  const text = JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      {
        bufferView: 0,
        componentType: 5126,
        count: points.length,
        type: "VEC3",
        min: points[0],
        max: points.at(-1),
      },
      { bufferView: 1, componentType: 5125, count: 3 * triangles.length, type: "SCALAR" },
    ],
    bufferViews: parts.map((part, index) => ({
      buffer: 0,
      byteOffset: index * parts[0].length,
      byteLength: part.length,
    })),
    buffers: [{ byteLength: length }],
  });
  const json = text.padEnd(4 * Math.ceil(text.length / 4));
  const words = (...values) => bytes(Uint32Array, values);
  return Buffer.concat([
    Buffer.from("glTF"),
    words(2, 28 + json.length + length, json.length),
    Buffer.from(`JSON${json}`),
    words(length),
    Buffer.from("BIN\0"),
    ...parts,
  ]);
}

function stl({ points, triangles }) {
  const file = Buffer.alloc(84 + 50 * triangles.length);
  file.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, index) =>
    corners
      .flatMap((corner) => points[corner])
      .forEach((value, at) => file.writeFloatLE(value, 96 + 50 * index + 4 * at)),
  );
  return file;
}

const lines = (prefix, rows) => rows.map((row) => `${prefix}${row.join(" ")}\n`).join("");
const obj = ({ points, triangles }) =>
  lines("v ", points) +
  lines(
    "f ",
    triangles.map((corners) => corners.map((corner) => corner + 1)),
  );
const ply = ({ points, triangles }) =>
  `ply\nformat ascii 1.0\nelement vertex ${points.length}\nproperty float x\nproperty float y\nproperty float z\n` +
  `element face ${triangles.length}\nproperty list uchar int vertex_indices\nend_header\n${lines("", points)}${lines("3 ", triangles)}`;

/** Each takes the number of triangles. */
export const MODELS = Object.entries({ OBJ: obj, GLB: glb, STL: stl, PLY: ply }).map(([name, write]) => [
  name,
  (count) => write(sheet(count)),
]);

/** Each takes the number of cells a side. */
export const HEIGHTS = [
  [
    "GeoTIFF",
    (side) =>
      generate(
        `color=black:${side}x${side},format=gray16le,geq='X+Y'`,
        "tiff",
        ..."-frames:v 1 -compression_algo deflate".split(" "),
      ),
  ],
  [
    "ASCII grid",
    (side) =>
      `ncols ${side}\nnrows ${side}\n${lines("", [Array.from({ length: side }, (_, x) => x)]).repeat(side)}`,
  ],
];
