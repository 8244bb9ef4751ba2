// Draws the strip of far mountains that shaders/lib/ranges.wgsl reads. They stand from 0.9 to `FARTHEST` units away.
import package::lib::frame::{fade, quad_corner};
import package::lib::noise::{next_layer, perlin};
import package::lib::ranges::{RANGES_ANGLE, RANGES_SLOPES};

// Columns and rows, as in src/effects/ranges.rs.
const CELLS = vec2u(720u, 56u);
const FARTHEST = 2.3;
// A low sun reaches no land under this height.
const LOWEST_SUNLIT = 0.08;

// A horn with hollow faces, which spurs and gullies run down from its summit. `shape` is its place, height and width.
fn horn(at: vec2f, shape: vec4f) -> f32 {
    let off = at - shape.xy;
    let away = length(off) + 1e-4;
    let spurs = abs(perlin(off / away * 1.15 + off * 1.5 + shape.xy * 9.0));
    return shape.z * exp(-away * (0.72 + 0.8 * spurs) / shape.w);
}

// The height, and how near a crest that is. Each layer of noise is folded into ridges, and runs down the flanks of the last.
fn land(at: vec2f, layers: i32) -> vec2f {
    var p = at * 3.1 + vec2f(14.3, 5.9);
    var sums = vec2f(0.0);
    var strength = 1.0;
    for (var layer = 0; layer < layers; layer++) {
        let noise = perlin(p);
        let ridge = max(1.0 - 1.1 * abs(noise), 0.0);
        sums += (ridge * ridge - 0.45) * vec2f(strength, f32(layer > 0) * sqrt(strength));
        strength *= 0.31 + 0.2 * ridge;
        p = next_layer(p) + 0.22 * noise;
    }
    // They sink to a pass at each end of the strip, so that it repeats with no seam. The tallest stand beside it.
    let to_end = 0.5 * RANGES_ANGLE - abs(atan2(at.x, at.y));
    let far = length(at);
    let range = smoothstep(-0.12, 0.5, to_end + 0.08 * sums.x) * smoothstep(0.9, 2.2, far) * (0.15 + 0.1 * sums.x + 0.05 * sin(at.x * 4.4 + 1.0));
    var horns = max(horn(at, vec4f(1.18, 1.36, 0.23, 0.25)), horn(at, vec4f(-0.94, 1.42, 0.33, 0.3)));
    horns = max(horns, max(horn(at, vec4f(-0.16, 1.85, 0.27, 0.3)), horn(at, vec4f(0.42, 1.5, 0.21, 0.2)))) * (1.0 + 0.24 * sums.x);
    return vec2f((max(range, horns) + 0.15 * min(range, horns)) * smoothstep(0.0, 0.1 - 0.08 * sums.x, to_end) * smoothstep(0.9, 1.3, far), sums.y);
}

// Toward a low sun on the left or on the right.
fn low_sun(at: vec2f, side: f32) -> vec3f {
    let away = normalize(at);
    let way = 0.05 * away + side * vec2f(away.y, -away.x);
    return vec3f(way.x, 0.13, way.y);
}

// `start` is the land's height there.
fn unshadowed(at: vec2f, start: f32, sun: vec3f) -> f32 {
    var clearance = 1.0;
    for (var way = 0.045; way < 0.6; way *= 2.2) {
        clearance = min(clearance, (start + sun.y * way - land(at + sun.xz * way, 2).x) / way);
    }
    return smoothstep(-0.12, 0.08, clearance);
}

struct Flank {
    @builtin(position) pixel: vec4f,
    // Its place on the plain, and how much of each sun reaches it. That can leave 0 to 1 in a texel that a thin triangle only touches.
    @location(0) place: vec4f,
}

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Flank {
    let cell = index / 6u;
    let uv = (vec2f(f32(cell % CELLS.x), f32(cell / CELLS.x)) + quad_corner(index % 6u) * 0.5 + 0.5) / vec2f(CELLS);
    let angle = (uv.x - 0.5) * RANGES_ANGLE;
    let far = mix(0.9, FARTHEST, uv.y);
    let at = vec2f(sin(angle), cos(angle)) * far;
    // The nearest row reaches down to the strip's edge.
    let height = land(at, 7).x;
    let slope = height / far + RANGES_SLOPES.x * f32(uv.y == 0.0);
    let up = (slope - RANGES_SLOPES.x) / (RANGES_SLOPES.y - RANGES_SLOPES.x);
    var sunlit = vec2f(0.0);
    if height > LOWEST_SUNLIT {
        sunlit = vec2f(unshadowed(at, height, low_sun(at, -1.0)), unshadowed(at, height, low_sun(at, 1.0)));
    }
    return Flank(vec4f(vec2f(uv.x, up) * 2.0 - 1.0, 0.9 * uv.y, 1.0), vec4f(at, sunlit));
}

@fragment
fn flank(in: Flank) -> @location(0) vec4f {
    let at = in.place.xy;
    let ground = land(at, 8);
    let normal = normalize(vec3f(ground.x - land(at + vec2f(0.002, 0.0), 8).x, 0.002, ground.x - land(at + vec2f(0.0, 0.002), 8).x));
    // Snow lies wherever it is not too steep, and in the gullies.
    let snow = smoothstep(0.0, 0.14, normal.y - 0.57 - 0.3 * ground.y + 0.55 * ground.x);
    let albedo = mix(0.17, 1.0, snow);
    let suns = saturate(vec2f(dot(normal, low_sun(at, -1.0)), dot(normal, low_sun(at, 1.0))) + 0.08) * saturate(in.place.zw) * smoothstep(LOWEST_SUNLIT, 0.26, ground.x);
    let sky = saturate(0.42 + 0.3 * normal.y + 0.22 * ground.y + 0.3 * dot(normal.xz, vec2f(at.y, -at.x)) / length(at) * clamp(4.0 * at.x, -1.0, 1.0));
    // Mist lies in the valleys, and parts each ridge from the next.
    let clear = exp(-(length(at) - 0.8) * (0.14 + 2.4 * exp(-ground.x * 16.0))) * smoothstep(0.0, 0.08, ground.x);
    return vec4f(sqrt(vec3f(suns, sky) * albedo), 0.5 + 0.5 * clear);
}
