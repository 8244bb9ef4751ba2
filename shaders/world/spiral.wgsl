// The fog scene: ground, boxes, trees, mountains and sky, each fogged as it is drawn.
import package::lib::distance_fog::fog_factor;
import package::lib::fog::{height_fog, linear_ramp};
import package::lib::footing::{SUNSET, footprint};
import package::lib::frame::{camera_ray, fade, frame, mipped, nearness, quad_corner, read, tiled};
import package::lib::grid::grid_corner;
import package::lib::mesh::{Vertex, project};
import package::lib::noise::cell_chance;
import package::lib::present::{dither, pack_light, to_srgb};
import package::lib::ranges::{RANGES_ANGLE, RANGES_SLOPES, ranges_lights, ranges_sun};
import package::lib::sky::{blue_left, sky, skylight, sun_disc, sunward};

// As in src/effects/spiral/mod.rs and src/scenes/fog/mod.rs.
const LANTERN = 1.0;
const BARREL = 2.0;
const SKY_DISTANCE = 1000.0;
const PIECES_OF_A_REPEAT = 32u;
const LAMPLIGHT = vec3f(1.0, 0.44, 0.1);

@group(1) @binding(1) var grain: texture_2d<f32>;
@group(1) @binding(2) var footing: texture_2d<f32>;
@group(1) @binding(3) var ranges: texture_2d<f32>;

struct Point {
    @builtin(position) pixel: vec4f,
    // With the fog factor, worked out at the vertices.
    @location(0) position: vec4f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) paint: vec4f,
}

fn fog_coordinate(position: vec3f) -> f32 {
    let away = position - frame.eye;
    return select(length(away), abs(dot(away, frame.forward)), settings.measure == MEASURE_PLANAR);
}

fn factor_at(position: vec4f) -> f32 {
    return select(fog_factor(fog_coordinate(position.xyz)), position.w, settings.shading == SHADING_VERTEX);
}

@vertex
fn vertex(in: Vertex) -> Point {
    return placed(in);
}

fn placed(in: Vertex) -> Point {
    let surface = project(in);
    var factor = fog_factor(fog_coordinate(surface.position));
    // Shaded by the vertex, the height fog is worked out here too, and has no wisps.
    if settings.scenery > 0.5 && settings.view == VIEW_FINAL {
        factor = mix(factor, 1.0, height_fog(distance(surface.position, frame.eye), vec2f(frame.eye.y, surface.position.y), settings.height_fog * 0.5, settings.falloff));
    }
    return Point(surface.pixel, vec4f(surface.position, factor), surface.normal, surface.uv, surface.paint);
}

// 1 once the sun has set, and 0 while it stands 4 degrees high or more.
fn dusk() -> f32 {
    return fade(0.0, 0.07, frame.sun.y);
}

// After sunset the afterglow stands in for the sun, with a paler light.
fn low_light() -> vec3f {
    return frame.sunlight * (1.0 - 0.8 * dusk()) + frame.horizon * vec3f(9.0, 3.4, 1.7) * dusk();
}

// The sky as the fog shows it: darker overhead, and with the wide part of the sun's glare, so that far hills melt into it.
fn fog_color(direction: vec3f) -> vec3f {
    let glare = frame.sunlight * vec3f(0.2, 0.17, 0.1) / (1.0 + 900.0 * (1.0 - dot(direction, frame.sun)));
    let overhead = smoothstep(0.08 - 0.06 * dusk(), 0.42 - 0.14 * dusk(), direction.y);
    // The afterglow is a narrow band, pale above and warm below. Thick fog hides it.
    let band = frame.glow * max(sunward(direction * vec3f(1.0, 0.0, 1.0) * inverseSqrt(max(dot(direction.xz, direction.xz), 1e-8))) - 0.1, 0.0) * 0.8 * dusk() * mix(vec3f(8.5, 6.0, 2.0), vec3f(0.0, 6.0, 18.0), saturate(direction.y * 7.0 - 0.1)) * exp(-200.0 * (direction.y - 0.04) * (direction.y - 0.04));
    return sky(direction) * (1.0 - mix(vec3f(0.95, 0.68, 0.48), vec3f(0.97, 0.7, 0.62), dusk()) * overhead) + glare * settings.glow * 2.0 + band * (1.0 - fog_factor(70.0)) * 1.2;
}

// Packed light and a distance buffer, for shaders/world/low_fog.wgsl.
fn fogged(light: vec3f, in: Point) -> vec4f {
    let away = in.position.xyz - frame.eye;
    let distance = length(away);
    return vec4f(pack_light(mix(light, fog_color(away / distance), factor_at(in.position))), nearness(distance)) + dither(in.pixel.xy);
}

struct Sky {
    @builtin(position) pixel: vec4f,
    // The light behind the cloud, and how clear the air is overhead.
    @location(0) open: vec4f,
    // The sun's light on the cloud, and how much cloud there is.
    @location(1) lit: vec4f,
    @location(2) direction: vec3f,
}

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Sky {
    let screen = grid_corner(index);
    let direction = normalize(camera_ray(screen.uv));
    let clear = 1.0 - fog_factor(100.0);
    return Sky(screen.pixel, vec4f(fog_color(direction), clear), vec4f(frame.sunlight * mix(vec3f(1.0, 1.05, 0.8), vec3f(0.9, 0.6, 0.7), saturate(direction.y * 4.0 - 0.4)) * sunward(direction), smoothstep(0.04, 0.2, direction.y) * clear * (1.0 - dusk() * smoothstep(0.04, 0.19, direction.y))), direction);
}

// Bars of high cloud show where the fog is thin overhead. The sun lights their edges.
@fragment
fn heavens(in: Sky) -> @location(0) vec4f {
    var cloud = vec4f(0.0);
    if in.lit.a > 0.0 {
        let layer = in.direction.xz / (max(in.direction.y, 0.0) + 0.1) * vec2f(0.08, 0.12) + 0.4;
        let broad = textureSampleLevel(grain, tiled, layer, 0.0).r;
        let ripples = textureSampleLevel(grain, tiled, layer * vec2f(5.5, 3.0) + broad * 0.1, 1.0) - 0.5;
        let bars = broad - 0.57 + 0.3 * ripples.r + 0.42 * min(in.direction.y, 0.4);
        cloud = vec4f(in.lit.rgb * (saturate(0.8 + 0.7 * ripples.b - 3.2 * bars) * 1.3), smoothstep(-0.13, 0.2, bars) * in.lit.a);
    }
    // The first stars show where the sky is darkest.
    let chart = in.direction.xz / (in.direction.y + 1.0) * 520.0;
    let off_star = fract(chart) - 0.5;
    let star = saturate(cell_chance(chart) * 70.0 - 69.0) * saturate(1.0 - 4.0 * dot(off_star, off_star)) * saturate(in.direction.y * 5.0 - 0.7);
    let open = in.open.rgb + (sun_disc(normalize(in.direction)) * 0.2 + vec3f(0.5, 0.6, 0.8) * (star * star * star * star)) * in.open.a;
    return vec4f(pack_light(mix(open, open * 0.3 + cloud.rgb, cloud.a)) + dither(in.pixel.xy), 0.0);
}

// A bough is so small that its light is worked out at the vertices.
struct Bough {
    @builtin(position) pixel: vec4f,
    // The needles' packed light, and their nearness.
    @location(0) needles: vec4f,
    // The snow's packed light, and how much of it lies here.
    @location(1) snow: vec4f,
    // Its place in the grain, and how far that breaks the snow's edge.
    @location(2) place: vec3f,
    // The way from the crest of its snow.
    @location(3) off_crest: vec2f,
}

@vertex
fn tree_vertex(in: Vertex) -> Bough {
    let point = placed(in);
    let p = point.position.xyz;
    let away = p - frame.eye;
    // Snow that tilts toward the sun catches it. What lies deep among the boughs is in their shade.
    let sun = low_light() * (0.3 * saturate(dot(in.normal_v.xyz, frame.sun) + 0.1) * in.paint.x);
    let falling = frame.horizon * vec3f(1.2, 1.45, 1.5) / (1.0 + vec3f(0.0, 2.0, 6.0) * in.paint.y) * (0.12 + 1.15 * in.paint.x) + frame.glow * 0.03 * in.paint.x + sun + LAMPLIGHT * min(in.paint.y * 1.9, 1.6);
    let air = vec4f(fog_color(normalize(away)), factor_at(point.position));
    let needles = vec4f(pack_light(mix(mix(vec3f(0.05, 0.08, 0.04), vec3f(0.3, 0.15, 0.07), in.paint.z) * falling, air.rgb, air.a)), nearness(length(away)));
    let snow = vec4f(pack_light(mix(falling, air.rgb, air.a)), in.paint.x);
    return Bough(point.pixel, needles, snow, vec3f(vec2f(p.x + 0.4 * p.z, p.y - 0.3 * p.z) * 0.13, fade(36.0, 38.0, length(p.xz))), point.uv);
}

@fragment
fn tree(in: Bough) -> @location(0) vec4f {
    var snow = in.snow.a;
    if in.place.z > 0.0 {
        let clumps = textureSampleLevel(grain, tiled, in.place.xy, 0.0) - 0.5;
        snow = mix(snow, saturate(min(3.0 * snow, 0.62 - 0.85 * dot(in.off_crest, in.off_crest) + 0.9 * clumps.r + 1.3 * clumps.g + 0.3 * clumps.a) * 3.0) * (0.9 + 0.6 * clumps.b), in.place.z);
    }
    return vec4f(mix(in.needles.rgb, in.snow.rgb, snow), in.needles.a);
}

struct Mountain {
    @builtin(position) pixel: vec4f,
    // Its place in the strip, and the fog factor in the valleys and on the tops.
    @location(0) place: vec4f,
    @location(1) sun: vec3f,
    // The fog's colour, and how much of the mountains a thick fog leaves.
    @location(2) air: vec4f,
}

// A band round the eye, as far off as the sky. The default sun has set in one of its passes.
@vertex
fn mountain_corner(@builtin(vertex_index) index: u32) -> Mountain {
    let corner = quad_corner(index % 6u) * 0.5 + 0.5;
    let along = (f32(index / 6u % PIECES_OF_A_REPEAT) + corner.x) / f32(PIECES_OF_A_REPEAT);
    let bearing = (along + f32(index / 6u / PIECES_OF_A_REPEAT)) * RANGES_ANGLE;
    let way = vec3f(sin(bearing), mix(RANGES_SLOPES.x, RANGES_SLOPES.y, corner.y), -cos(bearing));
    let pixel = frame.world_to_clip * vec4f(way, 0.0);
    // Mist always lies in the valleys, and the tops stand above most of the fog. A wall of fog still hides them.
    let place = vec4f(along, 1.0 - corner.y, 0.6 + 0.4 * fog_factor(SKY_DISTANCE), 0.75 * fog_factor(100.0));
    let air = vec4f(fog_color(normalize(vec3f(way.x, 0.06, way.z))), saturate(8.0 - 8.0 * fog_factor(300.0)));
    return Mountain(vec4f(pixel.xy, pixel.w * 0.999999, pixel.w), place, ranges_sun(normalize(way)), air);
}

@fragment
fn mountain(in: Mountain) -> @location(0) vec4f {
    let texel = read(ranges, in.place.xy);
    let lights = ranges_lights(texel);
    // After dusk the northern lights tint their snow.
    let light = frame.horizon * (vec3f(2.9, 2.7, 2.2) + vec3f(-0.3, 0.55, -0.1) * dusk()) * lights.b + (low_light() + frame.sunlight * 0.7 * dusk()) * dot(lights, in.sun);
    let hazed = mix(light, in.air.rgb, mix(in.place.z, in.place.w, saturate(2.0 * texel.a - 1.0)));
    // Their foot melts into the sky's haze.
    return vec4f(pack_light(hazed) + dither(in.pixel.xy), 1.0) * (saturate(2.0 * texel.a) * saturate(9.0 - 9.0 * in.place.y) * in.air.a);
}

// What changes slowly over the snow.
struct Snow {
    @builtin(position) pixel: vec4f,
    // Its x and z, its nearness, and the fog factor. That is not yet held within 0 and 1, so a wall of fog stays sharp.
    @location(0) place: vec4f,
    // The sky's light on it, and how far it faces the sun.
    @location(1) shade: vec4f,
    // The fog's colour, and the share of sunlight that is thrown toward the eye.
    @location(2) air: vec4f,
    // 1 on the ground and 0 on a crate; the lamplight on it; how far into a footstep it is, and how far that
    // step's wall is turned from the lanterns.
    @location(3) kind: vec4f,
}

@vertex
fn snow_vertex(in: Vertex) -> Snow {
    let point = placed(in);
    let view = normalize(point.position.xyz - frame.eye);
    // Snow throws a low sun's light forward, so it shines toward the sun and stays blue elsewhere. It is darkest seen from above.
    let thrown = (0.42 - 0.4 * dusk() + 8.0 * sunward(view * vec3f(1.0, -0.3, 1.0))) * clamp(1.35 + 2.1 * view.y, 0.42, 1.0);
    // The northern lights tint the drifts that lean toward them.
    let tint = 1.0 + vec3f(-0.1, 0.45, -0.08) * (saturate(0.45 - 4.0 * point.normal.z + 2.0 * point.normal.x) * dusk() * (1.0 - fog_factor(100.0)));
    let shade = skylight(point.normal) * vec3f(0.36, 0.7, 0.8) * tint * max(0.85 + (1.1 - 2.6 * dusk() * (1.0 - in.paint.x)) * point.normal.z + 0.9 * point.normal.x, 0.45) * (1.05 + 0.7 * max(view.y, -0.4));
    // Far snow is seen at a grazing angle and mirrors the sky behind it, so it has no horizon.
    let air = fog_color(view);
    let mirrored = smoothstep(200.0, 440.0, length(point.position.xz));
    let coordinate = fog_coordinate(point.position.xyz);
    let ramp = linear_ramp(coordinate, settings.start, settings.end);
    let factor = select(factor_at(point.position), ramp, settings.equation == EQUATION_LINEAR && settings.shading != SHADING_VERTEX);
    let place = vec4f(point.position.xz, nearness(distance(point.position.xyz, frame.eye)), factor);
    return Snow(point.pixel, place, vec4f(mix(shade, air, mirrored), mix(dot(point.normal, vec3f(frame.sun.x, max(frame.sun.y, 0.07), frame.sun.z)), 0.03, mirrored)), vec4f(air, thrown), vec4f(1.0 - in.paint.x, min(in.paint.y, 1.2), in.paint.zw));
}

@fragment
fn snow(in: Snow) -> @location(0) vec4f {
    let at = in.place.xy;
    let on_ground = in.kind.x;
    let crust = textureSample(grain, tiled, at * 0.08 + at.yx * vec2f(0.03, -0.03)) - 0.5;
    // The marks are for the ground. No shadow reaches the snow on a crate.
    let marked_at = (at + crust.rg * 0.2) / footprint.half;
    let marks = read(footing, marked_at * 0.5 + 0.5);
    // They fade out before the map ends, past which its edge would be drawn out into stripes.
    let unmarked = saturate(dot(marked_at, marked_at) * 1.6 - 0.6);
    let sunlit = 1.0 - mix(marks.r * on_ground, 0.5, unmarked);
    // Glints and ledges are too fine to show from afar.
    let near = saturate(in.place.z * 2.2 - 0.9) * on_ground;
    let off_glint = fract(at * vec2f(22.0, 11.0)) - 0.5;
    let glint = saturate(cell_chance(at * vec2f(22.0, 11.0)) * 40.0 - 39.0) * saturate(1.0 - max(6.0, 40.0 * in.place.z - 48.0) * dot(off_glint, off_glint)) * near;
    // The wind has carved low ledges into it.
    let ledge = fract(crust.r * 2.4 + at.y * 0.62 + at.x * 0.16);
    let carved = (min(ledge * 1.15, 7.7 - 7.7 * ledge) - 0.5) * saturate(0.45 + 3.0 * crust.r) * near;
    let sun = (max(in.shade.w - 0.05 * carved + 0.17 * dot(crust.gb, frame.sun.xz), 0.0) * in.air.w * (1.0 + 0.5 * crust.a) + glint * 0.45 * (1.0 - dusk())) * sunlit;
    let lamps = LAMPLIGHT * ((marks.g * marks.g * (0.1 + on_ground * (1.3 + 1.1 * sunlit)) + 0.5 * in.kind.y * max(sunlit, step(SUNSET, frame.sun.y))) * (2.5 - 1.2 * carved + 4.2 * crust.b + 0.8 * crust.a + 14.0 * glint));
    let shade = in.shade.rgb * vec3f(1.25, 1.2, 1.15) * (1.5 - 0.35 * on_ground) * (1.0 + 0.4 * crust.b + 0.12 * crust.r - 0.3 * carved + 0.16 * crust.a + 1.6 * glint) * blue_left(0.7 * sun * (1.0 - dusk()) + 0.25 * lamps.r);
    // What stands on the snow keeps some of the sky from its foot, and nearly all other light.
    let open = 1.0 - marks.b * on_ground * (1.0 - unmarked);
    // One wall of a footstep is lit, and the other shades its floor.
    let trodden = saturate(in.kind.z * 4.0 * (1.0 + 3.0 * crust.g + crust.a)) * clamp(0.42 + 0.9 * in.kind.w, -0.5, 0.72);
    let light = shade * (0.5 + 0.5 * open - 0.1 * trodden) * (0.75 + 0.25 * on_ground) + (lamps + low_light() * sun) * (0.08 + 0.92 * open) * (1.0 - trodden);
    // The low fog magnifies the steps of the distance buffer, so an even dither would show as hatching.
    return vec4f(pack_light(mix(light, in.air.rgb, saturate(in.place.w))), in.place.z) + (cell_chance(in.pixel.xy) - 0.5) / 255.0;
}

struct Timber {
    color: vec3f,
    // 1 on the frame, and 0 on the panel inside it.
    frame: f32,
    // 1 in the corner between the two.
    ledge: f32,
}

// A framed and braced panel of planks. `uv` runs from -1 to 1.
fn timber(uv: vec2f, tone: f32, braced: bool) -> Timber {
    let pixel = max(fwidth(uv.x), fwidth(uv.y));
    let rim = max(abs(uv.x), abs(uv.y)) - 0.8;
    let batten = max(rim, select(0.02 - abs(uv.y - 0.5), 0.1 - abs(uv.x - uv.y) * 0.707, braced));
    let framed = saturate(batten / pixel + 0.5);
    let plank = uv.y * 2.5 + 0.5;
    let gap = saturate((abs(fract(plank) - 0.5) - 0.45) / (pixel * 2.5) + 0.5) * saturate(0.06 / pixel);
    let upright = rim > 0.0 && abs(uv.x) > abs(uv.y);
    let fibre = textureSampleLevel(grain, mipped, select(uv, uv.yx, upright) * vec2f(0.03, 0.55) + tone + select(floor(plank) * 0.37, 0.0, batten > 0.0), log2(pixel * 140.0)).r;
    let shade = mix((1.0 - 0.75 * gap) * (0.8 - 0.45 * saturate(1.0 + batten * 11.0)), 1.0, framed);
    return Timber(mix(vec3f(0.34, 0.19, 0.09), vec3f(0.42, 0.29, 0.17), tone) * (0.3 + 1.4 * fibre) * shade, framed, saturate(1.0 + batten * 11.0) * (1.0 - framed));
}

@fragment
fn boxed(in: Point) -> @location(0) vec4f {
    let is_lantern = abs(in.paint.w - LANTERN) < 0.5;
    // Some crates are braced the other way, and some are painted.
    let own = fract(in.paint.x * vec2f(37.0, 91.0));
    var wood = timber(in.uv * vec2f(select(1.0, -1.0, own.x > 0.5), 1.0), in.paint.x, !is_lantern && own.y < 0.7);
    // Weather has greyed and streaked them.
    let streaks = textureSample(grain, mipped, select(in.uv, in.uv.yx, wood.frame > 0.5 && abs(in.uv.x) > 0.8) * vec2f(0.025, 0.3) + own);
    wood.color = mix(wood.color, wood.color.ggg, 0.45) * max(0.8 + 2.6 * (streaks.b - 0.5) + 0.9 * (streaks.a - 0.5), 0.25);
    wood.color *= select(vec3f(0.45 + 0.8 * own.y), select(vec3f(0.9, 0.3, 0.35), vec3f(0.3, 0.6, 0.9), own.x < 0.1), own.x < 0.24);
    if in.paint.w > BARREL - 0.5 {
        // Staves, under three iron hoops.
        let stave = abs(fract(in.uv.x * 14.0) - 0.5);
        wood.color = mix(vec3f(0.2, 0.14, 0.09) * (0.4 + 1.2 * textureSampleLevel(grain, mipped, in.uv * vec2f(3.0, 0.1), 0.0).g) * (0.6 + 0.7 * fract(floor(in.uv.x * 14.0) * 0.618)) * (1.1 - 3.0 * stave * stave), vec3f(0.03), smoothstep(0.38, 0.42, abs(fract(in.uv.y * 2.8 + 0.6) - 0.5)));
    }
    let ragged = textureSampleLevel(grain, mipped, in.uv * 0.12 + in.paint.x, 0.0).r;
    // Snow lies on top, and hangs over the upper edge.
    // The wind has driven it into the joints too.
    let driven = saturate((0.4 * ragged - 0.62 + 0.3 * wood.ledge + 0.4 * streaks.a) * 5.0) * f32(!is_lantern);
    let snow = select(max(smoothstep(0.0, 0.04, in.uv.y + ragged * 0.45 - 1.16), driven * 0.4), 1.0, in.normal.y > 0.7) * step(-0.7, in.normal.y) * step(in.paint.w, LANTERN + 0.5);
    // The snow round it throws the lamplight back up.
    let falling = skylight(in.normal) * (1.2 + 0.3 * in.uv.y) + frame.sunlight * (max(dot(in.normal, frame.sun), 0.0) * 0.6 + 0.035) + LAMPLIGHT * (min(in.paint.y * 3.0, 1.0) + 0.25 * saturate(1.1 - 0.7 * in.position.y) * (0.6 - 0.4 * in.normal.x));
    // A cap is rounded, so its far side catches the sun and its rim is in shade.
    let dome = 1.0 - 0.45 * step(0.7, in.normal.y) * smoothstep(0.5, 1.25, length(in.uv) + 0.6 * (ragged - 0.5));
    // Little light gets in at its foot.
    var light = mix(wood.color * falling * min(0.25 + 2.2 * in.position.y, 1.0), (falling * 0.7 + frame.horizon * 0.55) * dome * (0.7 + 0.5 * ragged), snow);
    if is_lantern {
        // The flame stands in its middle, so it shifts behind each pane. Frost in the corners catches its light.
        let view = normalize(in.position.xyz - frame.eye);
        let aside = vec2f(in.normal.z, -in.normal.x);
        let off_flame = vec2f(in.uv.x * -dot(view.xz, in.normal.xz) + dot(view.xz, aside), 1.3 * in.uv.y - 0.1 + 0.6 * view.y);
        let is_wax = fade(0.3, 0.36, abs(off_flame.x)) * fade(-0.3, -0.24, off_flame.y);
        // Far off the flame is too small to show, so the panes glow the more.
        let glow = (0.13 + 0.08 * own.x + 0.5 * smoothstep(20.0, 40.0, distance(in.position.xyz, frame.eye))) / (0.1 + dot(off_flame * off_flame, vec2f(1.0, 0.6)));
        // The flame is widest low down.
        let flame = 40.0 * fade(0.0, 1.0, length(off_flame * vec2f(6.0 + 9.0 * off_flame.y, 3.2)));
        let inside = mix(glow + flame, 3.2 * exp(2.2 * min(off_flame.y, 0.0)), is_wax);
        light = LAMPLIGHT * mix(inside + 0.9 * ragged * ragged * dot(in.uv, in.uv), 0.012, wood.frame);
    }
    return fogged(light, in);
}

struct Halo {
    @builtin(position) pixel: vec4f,
    // From its middle, -1 to 1, and 1 for a bare bulb.
    @location(0) spot: vec3f,
}

@vertex
fn halo_corner(@builtin(vertex_index) index: u32, @location(0) lantern: vec4f, @location(1) kind: vec4f) -> Halo {
    let offset = quad_corner(index);
    // Drawn a little toward the eye, where its own crate does not cut it but a stack in front still hides it.
    let corner = lantern.xyz + (normalize(frame.right) * offset.x + normalize(frame.up) * offset.y) * min(7.5 * lantern.w, 2.6);
    let at = mix(corner, frame.eye, min(5.0 * lantern.w / distance(frame.eye, lantern.xyz), 0.45));
    return Halo(frame.world_to_clip * vec4f(at, 1.0), vec3f(offset, kind.x));
}

@fragment
fn halo(in: Halo) -> @location(0) vec4f {
    let away = dot(in.spot.xy, in.spot.xy);
    // It is faint over the lantern itself, whose frame stays dark.
    let strength = saturate(1.0 - away) * 0.15 / (1.0 + 14.0 * away) * saturate(1.0 - away) * min(0.3 + 12.0 * away + in.spot.z, 1.0) + in.spot.z * 14.0 / (1.0 + away * (200.0 + 2e5 * away));
    // It is screened over packed light, so its colour is chosen to look like lamplight added there.
    let added = LAMPLIGHT * vec3f(1.9, 2.1, 1.2) * strength;
    return vec4f(added / (1.0 + 1.2 * added), 0.0);
}

// The report's way: one directional light, and fog mixed into screen colours.
fn plainly(albedo: vec3f, in: Point) -> vec4f {
    let lit = to_srgb(albedo) * (0.5 + 0.7 * max(dot(in.normal, frame.sun), 0.0));
    return vec4f(mix(lit, to_srgb(settings.color.rgb), factor_at(in.position)), 1.0);
}

@fragment
fn plain_ground(in: Point) -> @location(0) vec4f {
    let soil = textureSample(grain, mipped, in.position.xz * 0.09);
    return plainly(mix(vec3f(0.05, 0.12, 0.02), vec3f(0.3, 0.3, 0.1), soil.r * (0.5 + soil.a)), in);
}

@fragment
fn plain_box(in: Point) -> @location(0) vec4f {
    return plainly(timber(in.uv, in.paint.x, true).color, in);
}

@fragment
fn plain_sky() -> @location(0) vec4f {
    return vec4f(to_srgb(settings.color.rgb), 1.0);
}

fn shown(coordinate: f32, factor: f32) -> vec4f {
    return vec4f(vec3f(select(factor, coordinate / 100.0, settings.view == VIEW_DISTANCE)), 1.0);
}

@fragment
fn inspect(in: Point) -> @location(0) vec4f {
    return shown(fog_coordinate(in.position.xyz), factor_at(in.position));
}

@fragment
fn inspect_sky() -> @location(0) vec4f {
    return shown(SKY_DISTANCE, fog_factor(SKY_DISTANCE));
}
