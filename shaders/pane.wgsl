// The one full-size pass: the view through dry or fogged glass, under the room.
//
// All that it reads is already tone-mapped. It mixes squares of sRGB values, which is near enough to
// linear light and needs no `pow`.
import package::lib::frame::{camera_ray, fade, frame, quad_corner, read, screen_corner};
import package::lib::marks::unpack_marks;

// As in src/effects/pane/patch.rs and beads.rs.
const SATURATION = 3.0;
const OPAQUE = 0.7;
const TILE = 512;
const MAX_RADIUS = 7.0;
const REACH = 12.0;

struct Pane {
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
    // The fog's colour times its tint, and 1 if anything is marked on the glass.
    tint: vec3f,
    has_marks: f32,
}

@group(1) @binding(0) var<uniform> pane: Pane;
@group(1) @binding(1) var sharp: texture_2d<f32>;
@group(1) @binding(2) var haze: texture_2d<f32>;
@group(1) @binding(3) var soft: texture_2d<f32>;
@group(1) @binding(4) var foreground: texture_2d<f32>;
@group(1) @binding(5) var water_grid: texture_2d<f32>;
@group(1) @binding(6) var marks: texture_2d<f32>;
@group(1) @binding(7) var bead_tile: texture_2d<f32>;

struct Sight {
    @builtin(position) pixel: vec4f,
    // Where the ray meets the glass's plane, in glass units, times z.
    @location(0) hit: vec3f,
}

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Sight {
    let screen = screen_corner(index);
    let ray = camera_ray(screen.uv);
    let hit = (ray.xy * frame.eye.z - frame.eye.xy * ray.z) * vec2f(1.0, -1.0) / pane.unit;
    return Sight(screen.pixel, vec3f(hit, -ray.z));
}

fn glass_point(sight: Sight) -> vec2f {
    return sight.hit.xy / max(sight.hit.z, 1e-3);
}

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

fn under(room: vec4f, color: vec3f) -> vec4f {
    return vec4f(room.rgb + color * (1.0 - room.a), 1.0);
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
    // How much of a finger's grease shows, 0 to 1.
    smear: f32,
    // Light gained or lost in the ridge at a fresh wipe's edge.
    ridge: f32,
}

// `grid` holds the roots of: all the water, what landed since the last wipe, and what came from breath.
fn fog_at(at: vec2f, grid: vec3f) -> Fog {
    let water = grid * grid * SATURATION;
    var fog = Fog(water.x, scattered(water.x), 0.0, 0.0);
    var stored = vec3f(0.0);
    if pane.has_marks > 0.0 {
        stored = read(marks, glass_uv(at)).rgb;
    }
    if stored.r + stored.g > 0.0 {
        let distances = unpack_marks(stored.rg);
        let inside = saturate(0.5 - distances * pane.pixels * vec2f(0.8, 0.5));
        let hidden = inside.y * saturate(water.z * 8.0);
        let rewetted = scattered(water.y);
        let fresh = fog.coverage - rewetted;
        // A wipe pushes its water aside into a ridge: dark against the clear glass, bright along its crest.
        let edge = distances.x * pane.css_pixels;
        let ridge = saturate(1.0 - abs(edge - 1.0) * 0.36) * fresh;
        fog.ridge = ridge * (saturate(edge * 0.55) * 1.05 - 0.6);
        // A finger leaves grease, on which less fog forms, and a few wet streaks.
        fog.smear = mix(hidden * fog.coverage, rewetted, inside.x);
        fog.coverage = mix(fog.coverage * (1.0 - 0.76 * hidden), rewetted * 0.27 + fresh * stored.b * 0.1, inside.x);
        fog.water = mix(water.x * (1.0 - 0.92 * hidden) + ridge * 1.5, water.y * 0.08, inside.x);
    }
    return fog;
}

// The offset from a bead's centre in radii, and its coverage. `p` is in the tile's texels, of which one
// is `pixels` wide. A bead is born at a water of `birth.x` plus up to `birth.y`.
fn bead_at(p: vec2f, pixels: f32, water: f32, birth: vec2f, growth: f32) -> vec3f {
    let texel = floor(p);
    let stored = textureLoad(bead_tile, vec2i(texel) & vec2i(TILE - 1), 0);
    let offset = (stored.rg * (2.0 * REACH) + (p - texel) - (REACH + 0.5)) * pixels;
    let radius = stored.b * saturate((water - birth.x - birth.y * stored.a) * 4.0) * (growth * MAX_RADIUS * pixels);
    // One smaller than a pixel counts for less, so that it does not sparkle.
    return vec3f(offset / (radius + 0.3), saturate(radius - length(offset) + 0.5) * saturate(radius * radius));
}

@fragment
fn dry(sight: Sight) -> @location(0) vec4f {
    return under(room_at(sight.pixel), read(sharp, view_uv(glass_point(sight))).rgb);
}

@fragment
fn beaded(sight: Sight) -> @location(0) vec4f {
    let room = room_at(sight.pixel);
    var color = vec3f(0.0);
    if room.a < 1.0 {
        let at = glass_point(sight);
        let grid = read(water_grid, glass_uv(at));
        let fog = fog_at(at, grid.rgb);
        // Dense fog hides the sharp view altogether.
        if fog.coverage < 1.0 {
            color = read(sharp, view_uv(at)).rgb;
        }
        if grid.r > 0.0 {
            color = sqrt(through_beads(color * color, at, fog, grid.a * 2.0));
        }
    }
    return under(room, color);
}

// `thickness` is 1 where the thickness noise is 0.
fn through_beads(view: vec3f, at: vec2f, fog: Fog, thickness: f32) -> vec3f {
    let uv = view_uv(at);
    let glow = squared(read(haze, uv));
    // Fog also throws back some of the room's light.
    let veil = glow + pane.tint * (0.3 * thickness) * (1.0 - glow);
    // On grease the water lies as a film, which dulls the lamps: so old writing reads even in front of one.
    let light = mix(mix(view, min(view, veil) * 0.4, fog.smear * saturate(1.75 - thickness)), veil, fog.coverage);

    // Lone beads grow as the cube root of their water. Merged ones, fewer and larger, grow in step with it.
    let water = fog.water * thickness;
    let root = sqrt(min(water, 1.0));
    let p = at * pane.beads;
    let pixels = pane.pixels / pane.beads;
    var bead = bead_at(p * 3.0, pixels / 3.0, water, vec2f(-0.25, 0.3), root * (1.5 - 0.45 * root));
    bead.z *= 0.14 + 0.3 * thickness;
    var lens = glow * (0.75 - 0.3 * bead.y);
    if water > 0.4 {
        let merged = bead_at(p.yx * 1.13, pixels / 1.13, water, vec2f(0.4, 2.4), min(0.27 + 0.25 * water, 1.0));
        if merged.z > 0.0 {
            // A lens: it shows a wide piece of the view upside down.
            bead = vec3f(merged.yx, merged.z * 0.85);
            lens = squared(read(soft, uv - bead.xy * 0.22 * pane.view_scale)) * 0.8;
        }
    }
    let rim = min(dot(bead.xy, bead.xy), 1.0);
    let to_spot = bead.xy - vec2f(-0.2, 0.34);
    let spot = max(1.0 - dot(to_spot, to_spot) * 4.0, 0.0);
    let through = (lens + veil * 0.5) * (1.0 - 0.78 * rim * rim) + (glow * 1.7 + 0.04) * spot;
    return mix(light, through, bead.z) * (1.0 + fog.ridge);
}

// The report's fog: the blurred view, mixed with a colour.
@fragment
fn film(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let grid = read(water_grid, glass_uv(at));
    let fog = fog_at(at, grid.rgb);
    let tint = saturate(settings.fog_tint * grid.a * 2.0);
    let veil = mix(read(haze, view_uv(at)).rgb, sqrt(settings.fog_color.rgb), tint);
    return under(room_at(sight.pixel), mix(read(sharp, view_uv(at)).rgb, veil, fog.coverage));
}

// A bead with nothing to refract: a dark rim and a bright spot, premultiplied.
fn bare_bead(p: vec2f) -> vec4f {
    let rim = min(dot(p, p), 1.0);
    let spot = max(1.0 - dot(p - vec2f(-0.2, 0.34), p - vec2f(-0.2, 0.34)) * 4.0, 0.0);
    return vec4f(vec3f(0.12 + 0.8 * spot), max(0.2 + 0.42 * rim * rim, 0.12 + 0.8 * spot));
}

// Over a page, which a canvas cannot read. www/element/overlay.js blurs the page under this alpha.
@fragment
fn overlay(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let grid = read(water_grid, glass_uv(at));
    let fog = fog_at(at, grid.rgb);
    let water = fog.water * grid.a * 2.0;
    let root = sqrt(min(water, 1.0));
    let pixels = pane.pixels / pane.beads;
    let fine = bead_at(at * pane.beads * 3.0, pixels / 3.0, water, vec2f(-0.25, 0.3), root * (1.5 - 0.45 * root));
    let merged = bead_at(at.yx * pane.beads * 1.13, pixels / 1.13, water, vec2f(0.4, 2.4), min(0.27 + 0.25 * water, 1.0));
    let veil = vec4f(sqrt(settings.fog_color.rgb), 1.0) * fog.coverage * (0.2 + 0.5 * settings.fog_tint);
    return mix(mix(veil, bare_bead(fine.xy), fine.z * 0.35 * settings.beads), bare_bead(merged.yx), merged.z * 0.8 * settings.beads);
}

@fragment
fn coverage(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let on_glass = all(abs(at) * pane.glass_scale <= vec2f(0.5)) && sight.hit.z > 0.0;
    return vec4f(vec3f(select(0.0, fog_at(at, read(water_grid, glass_uv(at)).rgb).coverage, on_glass)), 1.0);
}

struct Drop {
    @builtin(position) pixel: vec4f,
    // In radii from the centre.
    @location(0) offset: vec2f,
    // The centre and radius in glass units, and how drawn out it is.
    @location(1) shape: vec4f,
}

@vertex
fn drop_corner(@builtin(vertex_index) index: u32, @location(0) entry: vec4f) -> Drop {
    let offset = quad_corner(index) * vec2f(1.5, 2.4);
    let at = (entry.xy + offset * entry.z) * vec2f(1.0, -1.0) * pane.unit;
    let heavy = smoothstep(2.5, 7.0, entry.z * pane.css_pixels);
    let stretch = 1.0 + heavy * (0.45 + min(entry.w * 0.008, 0.7));
    return Drop(frame.world_to_clip * vec4f(at, 0.0, 1.0), offset, vec4f(entry.xyz, stretch));
}

// Round below and drawn up into a tail; its rim is at a length of 1.
fn in_drop(in: Drop) -> vec2f {
    let up = max(-in.offset.y, 0.0) / in.shape.w;
    return vec2f(in.offset.x * (1.0 + 0.5 * up * (in.shape.w - 1.0)), max(in.offset.y, 0.0) - up);
}

@fragment
fn overlay_drop(in: Drop) -> @location(0) vec4f {
    let p = in_drop(in);
    return bare_bead(p) * saturate((1.0 - length(p)) * in.shape.z * pane.pixels + 0.5);
}

@fragment
fn drop(in: Drop) -> @location(0) vec4f {
    let p = in_drop(in);
    let r = length(p);
    let alpha = saturate((1.0 - r) * in.shape.z * pane.pixels + 0.5);

    // The steeper the surface, the wider it looks.
    let bent = p * (0.2 + 0.25 * r * r) * pane.view_scale;
    let uv = view_uv(in.shape.xy);
    let glow = squared(read(haze, uv));
    var light = (squared(read(soft, uv - bent)) * 1.25 + glow * 0.15) * (1.0 - 0.88 * smoothstep(0.55, 1.0, r) * (0.75 - 0.25 * p.y));
    // Light gathers opposite the sky, and the room's lamp glints on the near side.
    light += (glow * 1.3 + 0.07) * smoothstep(0.35, 0.7, p.y) * fade(0.7, 0.95, r);
    light += vec3f(1.0, 0.8, 0.55) * 0.8 * fade(0.05, 0.26, distance(p, vec2f(-0.3, -0.36)));
    let shadow = 0.16 * fade(0.9, 1.4, r) * (1.0 - alpha);
    return vec4f(sqrt(light) * alpha, alpha + shadow) * (1.0 - room_at(in.pixel).a);
}
