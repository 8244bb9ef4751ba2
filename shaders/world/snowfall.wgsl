// Falling snow, laid over a scene frame as it is resolved.
import package::lib::frame::{Screen, camera_ray, distance_from, fade, frame, nearness, read, screen_corner};
import package::lib::mesh::Vertex;
import package::lib::noise::cell_random;
import package::lib::present::{to_srgb, tone_map};
import package::lib::resolve::{CLEAR_AIR, ResolveUniforms, frame_light, resolve, scene};
import package::lib::sky::sunward;

// As in src/effects/snowfall.rs.
const PERIOD = 256.0;
const FLURRY_LIFE = 5.0;
const TAU = 6.2831853;
const DOWNWIND = vec3f(0.83, 0.0, -0.56);

struct SnowfallUniforms {
    how: ResolveUniforms,
    // How far the wind has blown and the snow has fallen, and the time. Each wraps at `PERIOD`.
    travel: vec3f,
    amount: f32,
    gust: f32,
    fall_speed: f32,
    noise: f32,
    range: f32,
    // A pixel in clip space.
    pixel: vec2f,
    padding: vec2f,
    flurries: array<vec4f, 4>,
    summit: vec3f,
}

@group(1) @binding(0) var<uniform> weather: SnowfallUniforms;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// The report's way: each pixel's ray steps through sheets of flakes until it meets the land.
@fragment
fn marched(in: Screen) -> @location(0) vec4f {
    let picture = frame_light(read(scene, in.uv), in.uv, weather.how.half_texel, weather.how.is_jagged, weather.how.bloom);
    let land = distance_from(picture.a);
    let ray = (in.uv * 2.0 - 1.0) * vec2f(length(frame.right), length(frame.up));
    var clear = 1.0;
    for (var sheet = 1.0; sheet <= 20.0 && sheet * weather.range / 20.0 < land; sheet += 1.0) {
        let sway = weather.gust * 0.3 * sin(weather.travel.z * (TAU / 4.0) + sheet + ray.y * 3.0);
        let p = ray * (3.0 + 2.2 * sheet) + vec2f(sway - weather.travel.x, -2.0 * weather.travel.y) + sheet * 7.31;
        let cell = (vec2i(floor(p)) & vec2i(255)) + i32(sheet) * 256;
        let luck = cell_random(cell + 4096);
        let away = distance(fract(p), 0.15 + 0.7 * cell_random(cell));
        clear *= 1.0 - f32(luck.x < weather.amount) * fade(0.02, 0.075, away) * (1.0 - weather.noise * luck.y);
    }
    return mix(vec4f(1.0), resolve(picture.rgb, CLEAR_AIR, in.pixel.xy, in.uv, weather.how.bloom), clear);
}

struct Flake {
    @builtin(position) pixel: vec4f,
    // The corner, the flake's nearness and its opacity.
    @location(0) shape: vec4f,
    @location(1) color: vec3f,
}

// `size` is its radius at a depth of 1. It is at least a pixel wide, and the fainter for it.
fn flake_at(position: vec3f, size: f32, opacity: f32, in: Vertex) -> Flake {
    let centre = frame.world_to_clip * vec4f(position, 1.0);
    let radius = size / (max(centre.w, 1e-4) * length(frame.up) * weather.pixel.y);
    let drawn = max(radius, 1.25);
    // A near flake is out of focus, so its light is spread thin.
    let alpha = opacity * (radius / drawn) / (1.0 + 0.055 * radius) * (1.0 - weather.noise * in.paint.w);
    // It is drawn out along its way, so that all lean in the same gust.
    let moving = (frame.world_to_clip * vec4f(DOWNWIND * weather.gust - vec3f(0.0, weather.fall_speed, 0.0), 0.0)).xy / weather.pixel;
    let way = normalize(moving + vec2f(0.0, -1e-3));
    let corner = vec2f(in.position_u.w, in.normal_v.w);
    let stretch = 1.0 + 0.7 * in.paint.w * min(length(vec2f(weather.gust, weather.fall_speed)), 6.0);
    let offset = (way * corner.y * stretch + vec2f(way.y, -way.x) * corner.x) * drawn * f32(alpha > 0.01);
    let away = position - frame.eye;
    let light = frame.horizon * 1.5 + frame.zenith + frame.sunlight * 0.15 + frame.glow * sunward(normalize(away)) + 0.1;
    return Flake(centre + vec4f(offset * weather.pixel * centre.w, 0.0, 0.0), vec4f(corner, nearness(length(away)), alpha), to_srgb(tone_map(light)));
}

// A rate that comes round a whole number of times in `PERIOD`.
fn looping(rate: vec3f) -> vec3f {
    return round(rate * PERIOD) / PERIOD;
}

// Each flake wraps round in a box of its own size, ahead of the eye, so that there is no shared box to see.
@vertex
fn flake_vertex(in: Vertex) -> Flake {
    let smallness = pow(in.paint.y, 5.0);
    let side = weather.range * exp2(-4.6 * smallness);
    let pace = (0.05 + 0.16 * smallness) * (0.75 + 0.5 * in.paint.z);
    let flutter = 0.05 * pace * sin(TAU * (weather.travel.z * looping(0.2 + 0.3 * in.position_u.zxy) + in.position_u.yzx));
    let moved = looping(DOWNWIND * pace) * weather.travel.x + looping(vec3f(0.0, -pace, 0.0)) * weather.travel.y + flutter * 3.0;
    let middle = frame.eye + frame.forward * side * 0.5;
    let inside = fract(in.position_u.xyz + moved - middle / side) - 0.5;
    let present = saturate((weather.amount - in.paint.x) * 30.0) * fade(0.4, 0.5, max(max(abs(inside.x), abs(inside.y)), abs(inside.z)));
    let position = middle + inside * side;
    let ahead = smoothstep(0.05, 0.14, dot(position - frame.eye, frame.forward) / side);
    // The flakes that only a heavy fall adds are larger.
    let heavy = smoothstep(0.55, 0.9, in.paint.x);
    let size = (0.00062 + 0.0006 * smallness) * (0.4 + 1.1 * in.paint.z * in.paint.z) * (1.0 + 1.3 * heavy);
    return flake_at(position, side * size, 1.15 * present * ahead, in);
}

// Puffs of powder that stream off the summit, in the sun.
@vertex
fn plume_vertex(in: Vertex) -> Flake {
    let age = fract(in.position_u.x + weather.travel.x * (8.0 / PERIOD));
    let eddy = sin(age * vec3f(9.0, 13.0, 7.0) + in.position_u.yzy * TAU) * (0.002 + 0.014 * age);
    let position = weather.summit + DOWNWIND * age * (0.04 + 0.32 * in.paint.y * in.paint.y) + eddy + vec3f(0.0, age * (0.02 - 0.09 * in.paint.z * in.paint.z) - 0.004 - 0.016 * in.paint.w * in.paint.w, 0.0);
    let centre = frame.world_to_clip * vec4f(position, 1.0);
    let corner = vec2f(in.position_u.w, in.normal_v.w);
    let offset = corner * (0.0022 + 0.02 * age) * vec2f(1.9 / length(frame.right), 0.8 / length(frame.up));
    let light = frame.horizon * 0.7 + frame.sunlight * mix(vec3f(0.9), vec3f(1.5, 0.42, 0.42), fade(0.12, 0.35, frame.sun.y)) * (1.0 - 0.6 * age * in.paint.z);
    let opacity = 0.42 * saturate(age * 30.0) * (1.0 - age) * (1.0 - age) * (1.0 - age) * saturate(centre.w * 5.0 - 0.6);
    return Flake(centre + vec4f(offset, 0.0, 0.0), vec4f(corner, nearness(distance(position, frame.eye)), opacity), to_srgb(tone_map(light)));
}

// A whirl of flakes, and a few soft puffs of powder, that drops on one place.
@vertex
fn flurry_vertex(in: Vertex) -> Flake {
    let flurry = weather.flurries[i32(in.paint.x * 4.0)];
    let size = distance(flurry.xyz, frame.eye);
    let age = flurry.w / FLURRY_LIFE;
    let angle = TAU * in.position_u.x + sqrt(age) * (2.0 + 4.0 * in.paint.y);
    // It is dense in its middle and thins out every way, so that it has no outline.
    let up = in.position_u.y + in.paint.w - 1.0;
    let out = pow(in.position_u.z, 0.9) * sqrt(1.0 - 0.9 * up * up) * (0.035 + 0.16 * sqrt(age));
    let height = 0.02 + (0.5 + 0.8 * up) * (0.09 + 0.1 * sqrt(age)) - age * 0.17;
    let position = flurry.xyz + vec3f(cos(angle) * out, height, sin(angle) * out) * size;
    return flake_at(position, size * (0.0009 + 0.0016 * in.paint.z + 0.03 * step(0.93, in.paint.z)), mix(1.3, 0.3, step(0.93, in.paint.z)) * saturate(age * 25.0) * fade(0.6, 1.0, age), in);
}

@fragment
fn flake(in: Flake) -> @location(0) vec4f {
    let soft = saturate(1.0 - dot(in.shape.xy, in.shape.xy));
    let unhidden = saturate((in.shape.z - textureLoad(scene, vec2i(in.pixel.xy * weather.pixel * 0.5 * vec2f(textureDimensions(scene))), 0).a) * 200.0);
    return vec4f(in.color, 1.0) * saturate(soft * (2.0 - soft) * soft * in.shape.w * unhidden);
}
