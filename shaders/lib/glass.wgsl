// What the pane and its drops share: their bindings, and the fog at a point of the glass.
import package::lib::frame::{camera_ray, frame, read, screen_corner};
import package::lib::marks::unpack_marks;

// As in src/effects/pane/sim/patch.rs.
const SATURATION = 3.0;
const OPAQUE = 0.7;

struct PaneUniforms {
    // From glass units to the view's uv, and to the glass's own.
    view_scale: vec2f,
    view_centre: vec2f,
    glass_scale: vec2f,
    last_foreground_texel: vec2f,
    // A glass unit in the scene, in target pixels, in CSS pixels, and in the sizes of a bead.
    unit: f32,
    pixels: f32,
    css_pixels: f32,
    beads: f32,
    // The fog's colour times its tint.
    tint: vec3f,
    // 1 if there is any water on the inside.
    is_wet: f32,
    // The cells that may hold a merged bead: the first, how many make a row, and their side in glass units.
    first_cell: vec2f,
    columns: f32,
    cell: f32,
    // The part of the glass that is to be read, in glass units.
    message_centre: vec2f,
    message_half: vec2f,
    // The part that has any marks.
    marked_centre: vec2f,
    marked_half: vec2f,
    // The share of the glass that frost covers, and 1 if breath has melted any of it.
    frost: f32,
    has_melted: f32,
    // How many flakes of snow show, and for how many seconds they have fallen.
    flakes: f32,
    snow_time: f32,
    // The large drips: centre, radius and how far each has run, in glass units. A radius of 0 ends them.
    drips: array<vec4f, 8>,
}

@group(1) @binding(0) var<uniform> pane: PaneUniforms;
@group(1) @binding(1) var sharp: texture_2d<f32>;
@group(1) @binding(2) var haze: texture_2d<f32>;
@group(1) @binding(3) var soft: texture_2d<f32>;
@group(1) @binding(4) var foreground: texture_2d<f32>;
@group(1) @binding(5) var water_grid: texture_2d<f32>;
@group(1) @binding(6) var marks: texture_2d<f32>;
@group(1) @binding(7) var bead_tile: texture_2d<f32>;

fn glass_uv(at: vec2f) -> vec2f {
    return at * pane.glass_scale + 0.5;
}

fn view_uv(at: vec2f) -> vec2f {
    return at * pane.view_scale + pane.view_centre;
}

fn squared(color: vec4f) -> vec3f {
    return color.rgb * color.rgb;
}

fn room_at(pixel: vec4f) -> vec4f {
    return textureLoad(foreground, vec2i(min(pixel.xy, pane.last_foreground_texel)), 0);
}

struct Sight {
    @builtin(position) pixel: vec4f,
    // Where the ray meets the glass's plane, in glass units, times z.
    @location(0) hit: vec3f,
}

fn sight_corner(index: u32) -> Sight {
    let screen = screen_corner(index);
    let ray = camera_ray(screen.uv);
    let hit = (ray.xy * frame.eye.z - frame.eye.xy * ray.z) * vec2f(1.0, -1.0) / pane.unit;
    return Sight(screen.pixel, vec3f(hit, -ray.z));
}

fn glass_point(sight: Sight) -> vec2f {
    return sight.hit.xy / max(sight.hit.z, 1e-3);
}

fn under(room: vec4f, color: vec3f) -> vec4f {
    return vec4f(room.rgb + color * (1.0 - room.a), 1.0);
}

// A premultiplied layer of the glass, to be blended over a picture that already has the room before it. It carries the
// room's light with it, or it would cut a hole in a lamp's halo.
fn behind_room(pixel: vec4f, layer: vec4f) -> vec4f {
    let room = room_at(pixel);
    return vec4f(room.rgb * layer.a + layer.rgb * (1.0 - room.a), layer.a);
}

// 1 on the part of the glass that is to be read, and 0 from about a breath's radius away.
fn near_message(at: vec2f) -> f32 {
    let away = max(abs(at - pane.message_centre) - pane.message_half, vec2f(0.0));
    let near = saturate(1.0 - dot(away, away) * 12.0);
    return near * near;
}

// The share of the light that this much water scatters.
fn scattered(water: f32) -> f32 {
    let clear = max(1.0 - water * (1.0 / OPAQUE), 0.0);
    return 1.0 - clear * clear;
}

struct Fog {
    // What lies here, after wipes.
    water: f32,
    coverage: f32,
    // How much of a finger's grease shows, and how much of that is a message's letter, 0 to 1.
    smear: f32,
    letter: f32,
    // Light gained or lost in the ridge at a fresh wipe's edge.
    ridge: f32,
    // How near the edge of a wipe or a letter is, 0 to 1. The finger pushed water there, which scatters more.
    bank: f32,
    // CSS pixels to the nearest mark, as far as the marks tell.
    clearance: f32,
}

// `grid` holds the roots of: all the water, what landed since the last wipe, and what came from breath.
fn unmarked_fog(grid: vec3f) -> Fog {
    let water = grid.x * grid.x * SATURATION;
    return Fog(water, scattered(water), 0.0, 0.0, 0.0, 0.0, 99.0);
}

fn fog_at(at: vec2f, grid: vec3f) -> Fog {
    let water = grid * grid * SATURATION;
    var fog = unmarked_fog(grid);
    let stored = read(marks, glass_uv(at));
    if stored.r + stored.g + stored.a > 0.0 {
        // To a wipe, to a letter, and to a handprint.
        let distances = unpack_marks(stored.rga);
        let inside = saturate(0.5 - distances * pane.pixels * vec3f(0.8, 0.6, 0.25));
        let hidden = max(inside.y, 0.8 * inside.z) * saturate(water.x * 8.0) * (1.0 - 0.22 * stored.b);
        fog.letter = inside.y * saturate(water.x * 6.0) * (1.0 - 0.1 * stored.b) * (1.0 - inside.x);
        let rewetted = scattered(water.y);
        let fresh = fog.coverage - rewetted;
        // A wipe pushes its water aside into a ridge: dark against the clear glass, bright along its crest.
        let edge = distances.x * pane.css_pixels;
        let ridge = saturate(1.0 - abs(edge - 1.0) * 0.36) * fresh;
        fog.ridge = ridge * (saturate(edge * 0.55) * 0.62 - 0.4);
        // A letter has one too, but only where water has gathered.
        let to_letter = distances.y * pane.css_pixels;
        let gathered = saturate(0.3 + 0.7 * sin(at.x * 131.0 + 3.0 * sin(at.y * 97.0)));
        fog.ridge += gathered * saturate(1.0 - abs(to_letter - 0.4) * 0.4) * clamp(to_letter * 0.9, -0.9, 0.9) * saturate(water.x * 3.0) * (1.0 - inside.x);
        fog.bank = saturate(2.0 * max(stored.r * fresh, stored.g * saturate(water.x * 3.0)));
        fog.clearance = min(edge + 2.0 * fresh, min(distances.y, distances.z) * pane.css_pixels + 9.0 * (1.0 - saturate(water.x * 8.0)));
        // A finger leaves grease, on which less breath condenses, and a few wet streaks. Steam is too thick to show either.
        let streaks = fresh * (1.0 - saturate((water.x - water.z) * 4.0));
        let steam_alone = (1.0 - saturate(water.z * 3.0)) * saturate((water.x - water.z) * 8.0);
        let breathed_on = vec3f(rewetted + 0.75 * streaks, rewetted * (0.27 + 0.12 * stored.b) + streaks * stored.b * 0.14, water.y * 0.12);
        let wiped = mix(breathed_on, vec3f(0.0, rewetted, water.y), steam_alone);
        fog.smear = mix(hidden * fog.coverage, wiped.x, inside.x);
        fog.coverage = mix(fog.coverage * (1.0 - 0.76 * hidden), wiped.y, inside.x);
        // A few beads grow inside a letter, in its streaks. Heavy fog adds no more, or they would break up thin letters.
        let streak_water = fog.letter * 0.45 * stored.b;
        fog.water = mix(mix(water.x, min(water.x, 1.0), inside.y) * (1.0 - max(0.96 * hidden, fog.letter * 0.975)) + ridge * 1.5 + streak_water, wiped.z, inside.x);
    }
    return fog;
}

// At `p` radii from a bead's centre: how much of its dark rim, and of its bright spot.
fn rim_and_spot(p: vec2f) -> vec2f {
    let rim = min(dot(p, p), 1.0);
    let to_spot = p - vec2f(-0.2, 0.34);
    return vec2f(rim * rim, max(1.0 - dot(to_spot, to_spot) * 4.0, 0.0));
}

// A bead with nothing to refract: a dark rim and a bright spot, premultiplied.
fn bare_bead(p: vec2f) -> vec4f {
    let shape = rim_and_spot(p);
    return vec4f(vec3f(0.12 + 0.8 * shape.y), max(0.2 + 0.42 * shape.x, 0.12 + 0.8 * shape.y));
}
