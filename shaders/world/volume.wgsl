// Volumetric fog. A layer holds the light that the fog adds, and in alpha the share that gets through.
//
// The tuned march is small. Each of its rays goes to the farthest surface among the pixels that it serves,
// and also keeps what it had at the nearest, so that a pixel on either side of an edge finds its own fog.
import package::lib::frame::{Screen, camera_ray, clamped, distance_from, frame, read, screen_corner, tiled};
import package::lib::present::{dither, pack_light, unpack_light};
import package::lib::resolve::{CLEAR_AIR, ResolveUniforms, bloom_at, frame_light, resolve, scene};
import package::lib::shadow::{from_the_sun, unshadowed};

// `Output` in src/effects/volume/mod.rs.
const SCREEN = 0.0;
const LIGHTING = 1.0;
const DEPTH = 2.0;
const FOG = 3.0;
const LIGHT = 4.0;
// Tiles of noise in a unit, and the units up and toward the sun at which noise.rs reads the shade.
const BILLOWS = vec3f(0.125);
const STEP_UP = 0.375;
const SUN_STEP = 0.5;
const ANISOTROPY = 0.76;
// Evenly spread fog is as dense as the bank is at this height over its top.
const EVEN_HEIGHT = -0.2;
const FIRELIGHT = vec3f(1.8, 0.5, 0.05);

struct VolumeUniforms {
    how: ResolveUniforms,
    centre: vec3f,
    unit: f32,
    amount: f32,
    density: f32,
    minimum: f32,
    bank: f32,
    reach: f32,
    // The side of the square of pixels that one ray serves.
    shrink: f32,
    brightness: f32,
    scatters: f32,
    steps: f32,
    step: f32,
    model_size: f32,
    output: f32,
    // The share of the small targets that the picture covers.
    cover: vec2f,
    level: f32,
    snow_light: f32,
    // How far the wind has moved each noise, in its tiles.
    billow_shift: vec3f,
    wisp_shift: vec3f,
    model_centre: vec4f,
    puffs: array<vec4f, 4>,
    eddies: array<vec4f, 2>,
    fire: vec4f,
}

@group(1) @binding(0) var<uniform> fog: VolumeUniforms;
@group(1) @binding(3) var shadow: texture_2d<f32>;
@group(1) @binding(4) var noise: texture_3d<f32>;
// The passes after the march have these in their place.
@group(1) @binding(3) var near_layer: texture_2d<f32>;
@group(1) @binding(4) var far_layer: texture_2d<f32>;
@group(1) @binding(5) var layer_depths: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// What stays the same along a ray, in the fog's units. `aim_ray` sets them.
var<private> ray_origin: vec3f;
var<private> ray_direction: vec3f;
// Where it passes the centre, and where it starts and ends.
var<private> ray_middle: f32;
var<private> ray_start: f32;
var<private> ray_end: f32;
// How puffs move the fog there, and how much they add.
var<private> ray_swirl: vec4f;
// How far it is a gap in the bank, which opens toward the model: a little always, and wide for an eye that looks up.
var<private> ray_gap: f32;
// How much sun the clear air has there. Cloud far toward the sun breaks it into shafts.
var<private> ray_shaft: f32;
var<private> ray_sunlight: vec3f;
var<private> ray_skylight: vec3f;
var<private> ray_shadow_origin: vec3f;
var<private> ray_shadow_direction: vec3f;
// Where it passes the fire, the square of how near it comes, and the fire's brightness.
var<private> ray_fire: vec3f;

// Copies of the uniforms that each step needs. A software GPU checks the bounds of a uniform whenever it is read.
var<private> bank: f32;
var<private> scatters: f32;
var<private> over_snow: f32;
var<private> billow_density: f32;
var<private> haze_density: f32;
var<private> noise_offset: f32;
var<private> billow_shift: vec3f;
var<private> wisp_shift: vec3f;
// The share of a sample's height that counts. Where none does, the fog is spread evenly.
var<private> layering: f32;
// Added to that, it gives three heights over the bank: the sample's own, above it, and toward the sun.
var<private> height_offsets: vec3f;

// How far inside the large billows the last sample was. `fog_at` sets it.
var<private> fog_depth: f32;

// `scattering` is 1 for lit fog and 0 for grey. Where it is a constant, the compiler drops the code for the other.
fn aim_ray(uv: vec2f, scattering: f32) {
    scatters = scattering;
    let direction = normalize(camera_ray(uv));
    let origin = (frame.eye - fog.centre) / fog.unit;
    let middle = length(origin);
    var swirl = vec4f(0.0);
    for (var i = 0; i < 4 && fog.puffs[i].w > 0.0; i++) {
        // A lopsided cloud spreads from the tap and turns faster at its middle, which winds it into a spiral.
        let age = fog.puffs[i].w;
        let offset = (direction - fog.puffs[i].xyz) * middle / (0.2 + 0.55 * sqrt(age));
        let spread = dot(offset, offset);
        let strength = age / (age + 0.25) * smoothstep(0.0, 4.0, 6.0 - age) / (1.0 + spread * spread * spread);
        let turn = sqrt(age) * (3.4 - 2.5 * scatters) / (0.6 + spread);
        let moved = offset * (cos(turn) - 1.0) + cross(direction, offset) * sin(turn);
        // In sunlit fog it is a ring, which leaves the model in its middle clear.
        let body = mix(0.55, 0.5 - 0.8 / (1.0 + 2.0 * spread), scatters);
        swirl += vec4f(moved * 0.8, (body + (0.8 - 0.5 * scatters) * dot(moved + offset, frame.right + frame.up)) / (1.0 + 0.4 * age)) * strength;
    }
    for (var i = 0; i < 2; i++) {
        // A wing's tip drags a curl of fog after it.
        let age = fog.eddies[i].w;
        let offset = (direction - fog.eddies[i].xyz) * middle / (0.3 + 0.5 * age);
        let spread = dot(offset, offset);
        swirl += vec4f(cross(direction, offset) * age * (0.6 - 1.2 * f32(i)), 0.5) * (age * (1.0 - age) * 2.0 / (1.0 + spread * spread));
    }
    let miss = middle * middle - dot(origin, direction) * dot(origin, direction);
    ray_gap = smoothstep(-0.25, 0.7, fog.level - origin.y - 0.55) / (1.0 + 0.5 * miss * miss / (middle * middle * middle)) + 0.31 / (1.0 + 0.14 * miss * miss);
    // Henyey-Greenstein, times 4π, and some light that has scattered many times.
    let spread = 1.0 + ANISOTROPY * (ANISOTROPY - 2.0 * dot(direction, frame.sun));
    let phase = 0.5 * (1.0 - ANISOTROPY * ANISOTROPY) / (spread * sqrt(spread));
    let sunlight = frame.sunlight * vec3f(1.0, 1.2, 0.9) * (min(phase, 4.0) * 0.29 + 0.06) * scatters;
    let sunside = saturate(0.15 + 0.85 * dot(direction, frame.sun));
    // Snow throws up the glow of a low sun, and the light of a high one.
    let thrown = frame.glow * (vec3f(0.02, 0.02, 0.014) + 0.25 * sunside * sunside * sunside) + frame.sunlight * vec3f(0.15, 0.17, 0.2) * saturate(6.0 * frame.sun.y - 0.6);
    let skylight = mix(vec3f(0.3), frame.horizon * vec3f(0.52, 0.6, 0.6) + frame.zenith * 0.55 + thrown * fog.snow_light, scatters);
    // Our fog parts round the model however it is spread. Only the report's fills all space.
    bank = max(fog.bank, scatters);
    layering = mix(1.0, fog.bank, scatters);
    over_snow = fog.snow_light;
    billow_density = fog.density;
    haze_density = fog.minimum;
    noise_offset = fog.amount - 1.0;
    billow_shift = fog.billow_shift;
    wisp_shift = fog.wisp_shift;
    height_offsets = mix(vec3f(EVEN_HEIGHT), vec3f(0.0, STEP_UP, frame.sun.y * SUN_STEP) - fog.level, layering);
    let to_fire = fog.fire.xyz - origin;
    let passing = dot(to_fire, direction);
    ray_fire = vec3f(passing, dot(to_fire, to_fire) - passing * passing, fog.fire.w);
    ray_origin = origin;
    ray_direction = direction;
    ray_middle = middle;
    ray_start = max(middle - 1.5 * max(fog.reach, 3.0), 0.0);
    ray_end = middle + fog.reach;
    ray_swirl = swirl;
    ray_shadow_direction = from_the_sun(direction / fog.model_size);
    let round_sun = ray_shadow_direction.xy / (length(ray_shadow_direction.xy) + 0.004 / fog.model_size);
    let gaps = textureSampleLevel(noise, tiled, vec3f(round_sun * 0.75, fog.billow_shift.z), 0.0);
    // Near the sun they merge into its glare.
    ray_shaft = mix(1.0, 0.05 + 1.7 * smoothstep(0.7, 1.6, gaps.r + gaps.a), smoothstep(0.0, 0.03, 1.0 - dot(direction, frame.sun)));
    ray_sunlight = sunlight * fog.brightness;
    ray_skylight = skylight * fog.brightness;
    ray_shadow_origin = from_the_sun((frame.eye - fog.model_centre.xyz) / fog.model_centre.w);
}

// How much of the light of the sun, the sky and the fire the fog at `t` sends toward the eye, and its density.
fn fog_at(t: f32) -> vec4f {
    let past = t - ray_middle;
    let puff = ray_swirl / (1.0 + 2.0 * past * past * past * past);
    let p = ray_origin + ray_direction * t;
    // Cold air over snow lies in sheets.
    let carried = (p + puff.xyz) * vec3f(1.0, 1.0 + 1.6 * over_snow, 1.0);
    let billows = textureSampleLevel(noise, tiled, carried * BILLOWS + billow_shift, 0.0);
    let heights = p.y * layering + height_offsets;
    // A bank is densest low down, with wisps above it, and parts between the eye and the model.
    let lowness = bank * (clamp(max(-0.25 - 0.34 * heights, -0.22 - 0.22 * heights), vec3f(-0.9), vec3f(0.5)) + 0.07 * clamp(past + 1.4, -3.0, 0.0) + 0.022 * max(past - 1.0, 0.0) + 0.36 * ray_gap * clamp(past - 0.5, -2.0, 0.0));
    // How far inside the fog it is: here, above, and toward the sun. Over snow it floats, and the shore's lamps show under it.
    // It ends a little over the bank, where one wisp alone would look like a speck.
    var inside = billows.rgb + lowness + (noise_offset + puff.w + over_snow * min(heights.x + 0.05, 0.0) - 0.3 * bank * saturate(heights.x - 1.1));
    fog_depth = inside.x;
    // Smaller billows fray its surface. They drift faster and rise, and the large ones bend them: so the fog rolls.
    if abs(inside.x - 0.05) < 0.21 {
        let at = carried * mix(vec3f(0.25, 0.3, 0.2), vec3f(0.37, 0.43, 0.37), scatters) + wisp_shift + billows.rgb * mix(0.22, 0.05, scatters);
        let small = textureSampleLevel(noise, tiled, at, 0.0) - 0.5;
        inside += mix(vec3f(clamp(small.a * 0.5, -0.13, 0.16), 0.0, 0.0), small.rgb * vec3f(0.26, 0.42, 0.42), scatters);
        if abs(inside.x - 0.02) < 0.08 * scatters && past < 5.5 {
            let tufts = textureSampleLevel(noise, tiled, at * 3.0 + small.rgb * 0.12, 0.0) - 0.5;
            // Far off they would be finer than the steps.
            inside += (tufts.rgb * vec3f(0.12, 0.25, 0.25) + tufts.a * vec3f(0.07, -0.03, -0.03)) * saturate(1.8 - 0.33 * past);
            // Near the eye even those look large.
            if past < 1.0 && over_snow == 0.0 {
                let curls = textureSampleLevel(noise, tiled, at * 6.3 + tufts.rgb * 0.15, 0.0) - 0.5;
                inside += curls.rgb * vec3f(0.055, 0.17, 0.15) * saturate(1.0 - past);
            }
        }
    }
    // Far off the steps are long, and a sharp surface would show them as stripes.
    let thickness = saturate(inside.x * mix(7.7, clamp(28.0 - 3.6 * past, 7.0, 20.0), scatters));
    // It thins out before the march ends, so that it has no wall.
    let rim = mix(1.0, saturate((ray_end - t) * 0.5), bank);
    // Its haze hangs low, where the shafts fall, and leaves the model dark.
    let hazy = mix(1.0, clamp(0.05 + 0.4 * min(past, 2.5) - 0.6 * heights.x, 0.05, 1.6 - ray_gap), bank);
    // Before the model it is thinner, so that it veils more than it hides.
    let veil = 1.0 - bank * saturate(ray_gap * 3.1) * saturate(1.4 - past);
    // Elsewhere near the eye it is denser, which gives its billows a crisper surface.
    let crispness = 1.0 + scatters * saturate(0.5 - 0.5 * past) * veil;
    let density = (thickness * thickness * billow_density * veil * crispness + haze_density * hazy) * rim;

    let point = ray_shadow_origin + ray_shadow_direction * t;
    let shade = max(inside.yz + vec2f(0.18, 0.09), vec2f(0.0)) * vec2f(0.9, 1.7) * billow_density;
    let lit = 1.0 / (1.0 + shade * (1.0 + shade));
    // The sun comes through a gap in the cloud, so the fog is warm only round the model.
    let aside = dot(point.xy, point.xy);
    var sunlit = lit.y * (0.3 + 0.7 * lit.y) * (0.35 + 0.65 * lit.x) / (1.0 + aside * (1.0 + 2.0 * aside));
    // The cloud round the model shades what lies nearer to the eye.
    sunlit *= 1.0 - bank * clamp(-0.3 * past - 0.2, 0.0, 0.75);
    if aside < 0.25 && point.z < 0.4 {
        // Light that has scattered round the model fills its shadow, more so farther from it.
        sunlit *= mix(unshadowed(read(shadow, point.xy + 0.5).rg, point), 1.0, saturate(0.2 - 0.9 * point.z));
    }
    let open = mix(1.0, 0.14 + lit.x * (0.5 + 1.1 * thickness), scatters);
    let away = (t - ray_fire.x) * (t - ray_fire.x) + ray_fire.y;
    let glow = ray_fire.z / (0.7 + away * (2.0 + 7.0 * away));
    let daylight = vec2f(sunlit * mix(ray_shaft, 1.0, saturate(4.0 * thickness)), open) / (1.0 + 5.0 * glow);
    return vec4f(daylight, glow * (0.05 + lit.x * lit.x * 1.6), density);
}

// Turns sums of the shares of `fog_at` into a layer's light.
fn colored(shares: vec4f) -> vec4f {
    return vec4f(ray_sunlight * shares.x + ray_skylight * shares.y + FIRELIGHT * (fog.brightness * shares.z), shares.a);
}

// Front to back. Each step adds what it absorbs, so that brightness does not depend on its length.
fn behind(layer: vec4f, sample: vec4f, length: f32) -> vec4f {
    let through = layer.a * exp(-sample.a * length);
    return vec4f(layer.rgb + sample.rgb * (layer.a - through), through);
}

fn surface_at(nearness: f32) -> f32 {
    return clamp(distance_from(nearness) / fog.unit, ray_start, ray_end);
}

fn shown(picture: vec4f, layer: vec4f, in: Screen) -> vec4f {
    let light = picture.rgb;
    if fog.output == LIGHT {
        return vec4f(pack_light(light * layer.a + layer.rgb) + dither(in.pixel.xy), picture.a);
    }
    // The report shows its buffers of light as they are. Ours would be too dark, and are graded and tone-mapped as the picture is.
    var color = light * layer.a + layer.rgb;
    if fog.output == LIGHTING {
        color = light;
    } else if fog.output == FOG {
        color = layer.rgb;
    }
    if fog.output == DEPTH {
        color = vec3f(distance_from(picture.a) / (distance(frame.eye, fog.centre) + fog.reach * fog.unit));
    } else if fog.output == SCREEN || fog.scatters > 0.5 {
        color = resolve(color, CLEAR_AIR, in.pixel.xy, in.uv, fog.how.bloom).rgb;
    }
    return vec4f(color, 1.0);
}

// The report's marches: a fixed step with a partial last one, or ten steps whatever the depth.
@fragment
fn full_size(in: Screen) -> @location(0) vec4f {
    let picture = frame_light(textureLoad(scene, vec2i(in.pixel.xy), 0), in.uv, fog.how.half_texel, fog.how.is_jagged, fog.how.bloom);
    aim_ray(in.uv, fog.scatters);
    let end = surface_at(picture.a);
    let step = select(fog.step, max(end - ray_start, 0.01) / 9.9999, fog.steps > 0.0);
    var layer = vec4f(0.0, 0.0, 0.0, 1.0);
    for (var t = ray_start; t < end; t += step) {
        let length = min(step, end - t);
        layer = behind(layer, fog_at(t + 0.5 * length), length);
    }
    return shown(picture, colored(layer), in);
}

// The greatest and least nearness of the 4 × 4 pixels round a corner of the small grid.
@fragment
fn bounds(in: Screen) -> @location(0) vec4f {
    let last = vec2i(textureDimensions(scene)) - 1;
    var found = vec2f(0.0, 1.0);
    for (var y = -2; y < 2; y++) {
        let first = vec2i(in.pixel.xy) * 4 + vec2i(-2, y);
        let row = vec4f(
            textureLoad(scene, clamp(first, vec2i(0), last), 0).a,
            textureLoad(scene, clamp(first + vec2i(1, 0), vec2i(0), last), 0).a,
            textureLoad(scene, clamp(first + vec2i(2, 0), vec2i(0), last), 0).a,
            textureLoad(scene, clamp(first + vec2i(3, 0), vec2i(0), last), 0).a,
        );
        found = vec2f(max(max(found.x, row.x), max(max(row.y, row.z), row.w)), min(min(found.y, row.x), min(min(row.y, row.z), row.w)));
    }
    return vec4f(found, 0.0, 0.0);
}

// The same for a square of any side.
@fragment
fn wide_bounds(in: Screen) -> @location(0) vec4f {
    let last = vec2i(textureDimensions(scene)) - 1;
    let side = i32(fog.shrink);
    var found = vec2f(0.0, 1.0);
    for (var i = 0; i < side * side; i++) {
        let at = vec2i(in.pixel.xy) * side + vec2i(i % side, i / side) - side / 2;
        let nearness = textureLoad(scene, clamp(at, vec2i(0), last), 0).a;
        found = vec2f(max(found.x, nearness), min(found.y, nearness));
    }
    return vec4f(found, 0.0, 0.0);
}

struct Layers {
    @location(0) near: vec4f,
    @location(1) far: vec4f,
    @location(2) depths: vec4f,
}

// Steps are shortest by the centre: the distance past it is a cubic of an even parameter.
fn stepped(u: f32) -> f32 {
    return u * (1.0 + 0.06 * u * u);
}

fn unstepped(past: f32) -> f32 {
    var u = past / (1.0 + 0.08 * abs(past));
    for (var i = 0; i < 3; i++) {
        u -= (stepped(u) - past) / (1.0 + 0.18 * u * u);
    }
    return u;
}

@fragment
fn tuned(in: Screen) -> Layers {
    return marched(in, 1.0, 0.0);
}

// For the report's grey fog, and for its fixed step.
@fragment
fn general(in: Screen) -> Layers {
    return marched(in, fog.scatters, fog.step);
}

fn marched(in: Screen, scattering: f32, fixed_step: f32) -> Layers {
    let texel = vec2i(in.pixel.xy);
    let upper = vec4f(textureLoad(scene, texel, 0).rg, textureLoad(scene, texel + vec2i(1, 0), 0).rg);
    let lower = vec4f(textureLoad(scene, texel + vec2i(0, 1), 0).rg, textureLoad(scene, texel + vec2i(1, 1), 0).rg);
    let depths = vec2f(max(max(upper.x, upper.z), max(lower.x, lower.z)), min(min(upper.y, upper.w), min(lower.y, lower.w)));
    aim_ray(in.uv / fog.cover, scattering);
    let ends = vec2f(surface_at(depths.x), surface_at(depths.y));
    // Four neighbours sample four places in each step; `smoothed` averages them.
    let is_fixed = fixed_step > 0.0;
    let jitter = select((f32(((texel.x ^ texel.y) & 1) * 2 + (texel.y & 1)) + 0.5) / 4.0, 0.5, is_fixed);
    var u = unstepped(ray_start - ray_middle);
    let stride = (unstepped(fog.reach) - u) / max(fog.steps, 1.0);
    var t = ray_start;
    var far = vec4f(0.0, 0.0, 0.0, 1.0);
    var front = far;
    var front_sample = vec4f(0.0);
    var front_start = t;
    fog_depth = -0.2;
    while t < ends.y - 1e-3 && far.a > 0.02 {
        // Steps are short at the surface of a billow, and long in the clear air between.
        u += stride * mix(1.0, clamp(-0.5 - 7.0 * fog_depth, 0.3, 1.8), scatters);
        let length = min(select(ray_middle + stepped(u), t + fixed_step, is_fixed), ends.y) - t;
        let sample = fog_at(t + jitter * length);
        if t <= ends.x {
            front = far;
            front_sample = sample;
            front_start = t;
        }
        far = behind(far, sample, length);
        t += max(length, 1e-3);
    }
    let near = colored(behind(front, front_sample, ends.x - front_start));
    far = colored(far);
    // The depths are rounded outward, to bytes.
    let bytes = vec2f(ceil(depths.x * 255.0 - 0.01), floor(depths.y * 255.0 + 0.01));
    let glow = bloom_at(in.uv / fog.cover, fog.how.bloom * f32(fog.output != FOG));
    return Layers(vec4f(pack_light(near.rgb + glow * near.a), near.a), vec4f(pack_light(far.rgb + glow * far.a), far.a), vec4f(bytes / 255.0, 0.0, 0.0));
}

// A 3 × 3 tent, in which each layer takes only from neighbours at about its own depth.
@fragment
fn smoothed(in: Screen) -> Layers {
    let last = vec2i(textureDimensions(layer_depths)) - 1;
    let texel = vec2i(in.pixel.xy);
    let own = textureLoad(layer_depths, texel, 0);
    var sums = Layers(vec4f(0.0), vec4f(0.0), own);
    var total = vec2f(0.0);
    for (var i = 0; i < 9; i++) {
        let offset = vec2i(i % 3, i / 3) - 1;
        // Mirrored at the edges, which keeps the pattern of the jitter.
        let at = max(last - abs(last - abs(texel + offset)), vec2i(0));
        let depths = textureLoad(layer_depths, at, 0).rg;
        let near = textureLoad(near_layer, at, 0);
        let far = textureLoad(far_layer, at, 0);
        let takes_near = abs(depths.x - own.rg) < abs(depths.y - own.rg);
        let weight = f32((2 - abs(offset.x)) * (2 - abs(offset.y))) * saturate(1.7 - 9.0 * min(abs(depths.x - own.rg), abs(depths.y - own.rg)));
        sums.near += select(far, near, takes_near.x) * weight.x;
        sums.far += select(far, near, takes_near.y) * weight.y;
        total += weight;
    }
    // The tent's difference from a ring round it gives back detail that the tent has blurred.
    // Each read of the ring lies between four rays, so it has none of their jitter.
    let far = sums.far / total.y;
    let sharpening = 0.1 * fog.scatters * (1.0 - fog.snow_light);
    var detail = vec4f(0.0);
    for (var i = 0; i < 4 && sharpening > 0.0; i++) {
        let uv = (in.pixel.xy + vec2f(f32(i & 1), f32(i >> 1u)) * 3.0 - 1.5) / vec2f(last + 1);
        detail += (far - read(far_layer, uv)) * f32(abs(read(layer_depths, uv).g - own.g) < 0.002);
    }
    return Layers(sums.near / total.x, far + detail * sharpening, own);
}

// The frame's light and nearness at one pixel, and the fog before it. `find_pixel` sets them.
var<private> pixel_picture: vec4f;
var<private> pixel_layer: vec4f;

// The layers have the bloom in them already, and only a model has edges to smooth.
fn find_pixel(in: Screen) {
    let stored = textureLoad(scene, vec2i(in.pixel.xy), 0);
    let uv = in.uv * fog.cover;
    var depths = vec2f(0.0);
    if stored.a + fog.how.is_jagged > 0.0 {
        depths = read(layer_depths, uv).rg;
    }
    pixel_picture = frame_light(stored, in.uv, fog.how.half_texel, fog.how.is_jagged * f32(depths.x > 0.0), 0.0);
    var layer = read(far_layer, uv);
    if pixel_picture.a > 0.0 {
        layer = mix(layer, read(near_layer, uv), saturate((pixel_picture.a - depths.y) / max(depths.x - depths.y, 1e-3)));
    }
    pixel_layer = vec4f(unpack_light(layer.rgb), layer.a);
}

@fragment
fn upsampled(in: Screen) -> @location(0) vec4f {
    find_pixel(in);
    return shown(pixel_picture, pixel_layer, in);
}

// The same for the screen alone, which then pays for no other output.
@fragment
fn resolved(in: Screen) -> @location(0) vec4f {
    find_pixel(in);
    return resolve(pixel_picture.rgb, pixel_layer, in.pixel.xy, in.uv, fog.how.bloom);
}
