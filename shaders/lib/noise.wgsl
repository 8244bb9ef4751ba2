// Integer hashes, which every GPU computes alike, and noise built on them.

const CELL_FACTORS = vec2u(0x2f0b4c47u, 0x7a3d91e3u);

// src/data/noise.rs has the same function.
fn scramble(seed: u32) -> u32 {
    var bits = (seed ^ (seed >> 15u)) * 0x6c8e9cf5u;
    bits = (bits ^ (bits >> 13u)) * 0xb54cda57u;
    return bits ^ (bits >> 16u);
}

fn cell_bits(cell: vec2i) -> u32 {
    let key = bitcast<vec2u>(cell) * CELL_FACTORS;
    return scramble(key.x ^ key.y);
}

// Two numbers from 0 to 1 for a lattice point.
fn cell_random(cell: vec2i) -> vec2f {
    let bits = cell_bits(cell);
    return vec2f(vec2i(i32(bits & 0xffffu), i32(bits >> 16u))) / 65536.0;
}

// From -0.5 to 0.5. Its high bits are mixed well enough for a pattern, at a third of the cost of `scramble`.
fn quick_hash(key: u32) -> f32 {
    return f32(bitcast<i32>(key * (key ^ 0x6c8e9cf5u))) / 4294967296.0;
}

// One number from 0 to 1 for the cell that `p` lies in.
fn cell_chance(p: vec2f) -> f32 {
    let key = bitcast<vec2u>(vec2i(floor(p))) * CELL_FACTORS;
    return quick_hash(key.x ^ key.y) + 0.5;
}

fn corner_slope(key: u32, offset: vec2f) -> f32 {
    let chance = quick_hash(key);
    return chance * offset.x + (fract(chance * 64.0) - 0.5) * offset.y;
}

// Blends the values at a cell's corners, with no crease at its sides.
fn eased_between(corners: vec4f, inside: vec2f) -> f32 {
    let ease = inside * inside * inside * (inside * (inside * 6.0 - 15.0) + 10.0);
    let rows = mix(corners.xz, corners.yw, ease.x);
    return mix(rows.x, rows.y, ease.y);
}

// Gradient noise, about -1 to 1.
fn perlin(p: vec2f) -> f32 {
    let low = bitcast<vec2u>(vec2i(floor(p))) * CELL_FACTORS;
    let high = low + CELL_FACTORS;
    let inside = fract(p);
    let left = vec2f(corner_slope(low.x ^ low.y, inside), corner_slope(low.x ^ high.y, inside - vec2f(0.0, 1.0)));
    let right = vec2f(corner_slope(high.x ^ low.y, inside - vec2f(1.0, 0.0)), corner_slope(high.x ^ high.y, inside - 1.0));
    return 3.0 * eased_between(vec4f(left.x, right.x, left.y, right.y), inside);
}

// Doubles the frequency, and turns the lattice so that layers do not line up.
fn next_layer(p: vec2f) -> vec2f {
    return vec2f(1.7 * p.x - 1.15 * p.y, 1.15 * p.x + 1.7 * p.y) + 11.3;
}

// Three layers of noise, about -1 to 1.
fn clouds(p: vec2f) -> f32 {
    let finer = next_layer(p);
    return 0.7 * perlin(p) + 0.38 * perlin(finer) + 0.2 * perlin(next_layer(finer));
}
