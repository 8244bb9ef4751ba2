// The dragon's fire: tongues of flame that are laid over the finished picture, in sRGB.
import package::lib::frame::{fade, frame, nearness, quad_corner, tiled};
import package::lib::noise::cell_random;

// As in src/effects/dragon/fire.rs.
const TONGUES = 140.0;
const BLAST = 1.5;
const TONGUE_LIFE = 0.8;

struct FireUniforms {
    mouth: vec3f,
    // Seconds since it began.
    age: f32,
    // From the mouth to the fire's far end.
    reach: vec3f,
    // The brightness of the air round it.
    glow: f32,
}

@group(1) @binding(0) var<uniform> fire: FireUniforms;
@group(1) @binding(1) var scene: texture_2d<f32>;
@group(1) @binding(2) var grain: texture_2d<f32>;

struct Tongue {
    @builtin(position) pixel: vec4f,
    // From its middle, -1 to 1, and in the grain.
    @location(0) offset: vec4f,
    // Its age from 0 to 1, and its nearness.
    @location(1) state: vec2f,
}

// 0 where the scene is before something of this nearness.
fn unhidden(own: f32, pixel: vec2f) -> f32 {
    return saturate((own - textureLoad(scene, vec2i(pixel), 0).a) * 40.0 + 1.0);
}

struct Glow {
    @builtin(position) pixel: vec4f,
    // From its middle, -1 to 1, its brightness and its nearness.
    @location(0) spot: vec4f,
}

// The air glows round the flame.
@vertex
fn glow_corner(@builtin(vertex_index) index: u32) -> Glow {
    let corner = quad_corner(index);
    let centre = fire.mouth + 0.6 * fire.reach;
    let position = centre + (normalize(frame.right) * corner.x + normalize(frame.up) * corner.y) * 0.95 * length(fire.reach);
    return Glow(frame.world_to_clip * vec4f(position, 1.0), vec4f(corner, fire.glow, nearness(max(distance(centre, frame.eye) - 0.6 * length(fire.reach), 0.0))));
}

@fragment
fn glow(in: Glow) -> @location(0) vec4f {
    let inside = saturate(1.0 - length(in.spot.xy));
    return vec4f(0.95, 0.4, 0.08, 0.62) * (inside * inside * in.spot.z * unhidden(in.spot.w, in.pixel.xy));
}

// Each leaves the mouth in turn, slows, swells and rises. Every fourth is a spark.
@vertex
fn tongue_corner(@builtin(vertex_index) index: u32) -> Tongue {
    // Those that follow each other go to far-apart sides, so the flame has no gaps.
    let luck = fract(f32(index / 6u) * vec2f(0.7549, 0.5698) + 0.25 * cell_random(vec2i(i32(index / 6u), 7)));
    let age = (fire.age - BLAST * f32(index / 6u) / TONGUES) / TONGUE_LIFE;
    let along = saturate(age) * (1.6 - 0.6 * saturate(age));
    let size = length(fire.reach);
    let is_spark = f32(index / 6u % 4u == 3u);
    // The jet wavers as it leaves the mouth, which rolls it into billows.
    let waver = vec3f(0.05, 0.06, 0.0) * along * sin(f32(index / 6u) * vec3f(0.33, 0.27, 0.0));
    let stray = vec3f(luck.x - 0.5, luck.y - 0.5, fract(luck.x * 57.0) - 0.5) * (0.5 + 0.9 * is_spark) * along * along + waver + vec3f(0.0, 0.3 * age * age * age, 0.0);
    let centre = fire.mouth + fire.reach * along + stray * size;
    let corner = quad_corner(index % 6u);
    let radius = size * mix((0.028 + 0.22 * along * sqrt(along)) * (1.0 - 0.2 * smoothstep(0.4, 1.0, age)), 0.007, is_spark) * f32(age > 0.0 && age < 1.0);
    var position = centre + (normalize(frame.right) * corner.x + normalize(frame.up) * corner.y) * radius;
    // It is drawn out along its way while it is fast.
    position += fire.reach * dot(position - centre, fire.reach) / (size * size) * (2.4 * (1.0 - along) * (1.0 - along) + 3.0 * is_spark);
    let in_grain = corner * mix(0.14, 0.0, is_spark) + luck + vec2f(0.0, -0.1 * age);
    return Tongue(frame.world_to_clip * vec4f(position, 1.0), vec4f(corner, in_grain), vec2f(age * (1.0 - 0.7 * is_spark), nearness(distance(centre, frame.eye))));
}

@fragment
fn tongue(in: Tongue) -> @location(0) vec4f {
    // The first read moves the second, which curls the noise into folds.
    let broad = textureSampleLevel(grain, tiled, in.offset.zw, 0.0);
    let fine = textureSampleLevel(grain, tiled, in.offset.zw * 1.7 + broad.r * 0.35, 0.0).r;
    let age = in.state.x;
    let body = saturate(1.0 - dot(in.offset.xy, in.offset.xy)) * (4.2 * broad.r - 0.6 - 0.5 * age) - 0.3 - 0.3 * age;
    // Soot forms on the outside as it cools, and the heat shows in the creases.
    let soot = saturate(7.0 * abs(fine - 0.5) + 0.3 - 0.4 * body) * smoothstep(0.05, 0.7, age);
    let heat = (0.42 + 0.7 * saturate(body)) * (1.26 - 0.66 * age) * (1.0 - 0.68 * soot);
    let color = 1.0 - exp(-heat * vec3f(6.8, 0.62 + 1.9 * heat, 0.12 + 0.7 * heat * heat));
    // It hides the blue behind it, which would turn it pink.
    let cover = smoothstep(0.0, 0.75 + 1.1 * age, body) * fade(0.7, 1.0, age);
    return vec4f(color, 0.82 + 0.11 * soot) * cover * unhidden(in.state.y, in.pixel.xy);
}
