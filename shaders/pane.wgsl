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
    view_scale: vec2f,
    view_offset: vec2f,
    half_size: vec2f,
    last_foreground_texel: vec2f,
    // A glass unit in the scene; a target pixel and a CSS pixel in glass units.
    unit: f32,
    pixel: f32,
    css_pixel: f32,
    padding: f32,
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
    return at * (0.5 / pane.half_size) + 0.5;
}

fn view_uv(at: vec2f) -> vec2f {
    return glass_uv(at) * pane.view_scale + pane.view_offset;
}

fn squared(color: vec4f) -> vec3f {
    return color.rgb * color.rgb;
}

fn room_at(pixel: vec4f) -> vec4f {
    return textureLoad(foreground, vec2i(min(pixel.xy, pane.last_foreground_texel)), 0);
}

fn under_room(color: vec3f, pixel: vec4f) -> vec4f {
    let room = room_at(pixel);
    return vec4f(room.rgb + color * (1.0 - room.a), 1.0);
}

// The share of the light that this much water scatters.
fn scattered(water: f32) -> f32 {
    let clear = 1.0 - min(water / OPAQUE, 1.0);
    return 1.0 - clear * clear;
}

struct Fog {
    // What lies here, after wipes.
    water: f32,
    coverage: f32,
    // -1 to 1.
    thickness: f32,
    // CSS pixels to the edge of the nearest wipe, negative inside, and how fresh it is, 0 to 1.
    edge: f32,
    fresh: f32,
}

fn fog_at(at: vec2f, grid: vec4f) -> Fog {
    // All of it; what landed since the last wipe; what came from breath.
    let water = grid.rgb * grid.rgb * SATURATION;
    let distances = unpack_marks(read(marks, glass_uv(at)).rg);
    let inside = saturate(0.5 - distances / (pane.pixel * vec2f(1.3, 2.0)));
    let hidden = inside.y * saturate(water.z * 8.0);
    // A finger leaves grease, on which less fog forms.
    let whole = scattered(water.x);
    let rewetted = scattered(water.y);
    let coverage = mix(whole * (1.0 - 0.74 * hidden), rewetted * 0.3, inside.x);
    let left = mix(water.x * (1.0 - 0.9 * hidden), water.y * 0.1, inside.x);
    return Fog(left, coverage, grid.a * 2.0 - 1.0, distances.x / pane.css_pixel, whole - rewetted);
}

struct Bead {
    // From the bead's centre, in radii.
    offset: vec2f,
    coverage: f32,
}

// `texel` is the tile's texel in glass units. A bead is born at a water of `birth.x` to `birth.y`.
fn bead_at(at: vec2f, texel: f32, water: f32, birth: vec2f, growth: f32) -> Bead {
    let p = at / texel;
    let stored = textureLoad(bead_tile, vec2i(floor(p)) & vec2i(TILE - 1), 0);
    let offset = (stored.rg * 2.0 - 1.0) * REACH + fract(p) - 0.5;
    let born = saturate((water - mix(birth.x, birth.y, stored.a)) * 5.0);
    let radius = stored.b * MAX_RADIUS * growth * born + 1e-3;
    let pixel = pane.pixel / texel;
    // One smaller than a pixel counts for its area, so that it does not sparkle.
    let coverage = saturate((radius - length(offset)) / pixel + 0.5) * saturate(radius * radius / (pixel * pixel));
    return Bead(offset / (radius + 0.3 * pixel), coverage);
}

// Light from the room, which fog throws back.
fn tinted(light: vec3f, amount: f32) -> vec3f {
    return light + settings.fog_color.rgb * amount * (1.0 - light);
}

@fragment
fn dry(sight: Sight) -> @location(0) vec4f {
    return under_room(read(sharp, view_uv(glass_point(sight))).rgb, sight.pixel);
}

@fragment
fn beaded(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let uv = view_uv(at);
    let view = read(sharp, uv);
    let grid = read(water_grid, glass_uv(at));
    if grid.r == 0.0 {
        return under_room(view.rgb, sight.pixel);
    }
    let fog = fog_at(at, grid);

    // A wipe pushes its water aside, into a ridge.
    let ridge = saturate(1.0 - abs(fog.edge - 1.2) * 0.42) * fog.fresh;
    let water = fog.water * (1.0 + 0.3 * fog.thickness) + ridge * step(0.0, fog.edge) * 1.3;

    // Lone beads grow as the cube root of their water. Merged ones, fewer and larger, grow in step with it.
    let texel = pane.css_pixel * settings.bead_size;
    let root = sqrt(min(water, 1.0));
    let fine = bead_at(at, texel * 0.36, water, vec2f(-0.15, 0.12), root * (1.45 - 0.45 * root));
    let turned = vec2f(0.8 * at.x + 0.6 * at.y, 0.8 * at.y - 0.6 * at.x);
    let merged = bead_at(turned, texel * 0.85, water, vec2f(0.5, 3.4), min(0.3 + 0.26 * water, 1.0));
    let merged_offset = vec2f(0.8 * merged.offset.x - 0.6 * merged.offset.y, 0.6 * merged.offset.x + 0.8 * merged.offset.y);
    let offset = select(fine.offset, merged_offset, merged.coverage > 0.0);
    let bead = max(fine.coverage * 0.42 * (1.0 - step(1e-4, merged.coverage)), merged.coverage * 0.8);

    let glow = squared(read(haze, uv));
    let veil = tinted(glow, settings.fog_tint * 0.17 * (1.0 + 0.7 * fog.thickness));
    var light = mix(squared(view), veil, fog.coverage * 0.985);

    // A bead is a lens: it shows a wide piece of the view upside down, inside a dark rim.
    let lens = squared(read(soft, uv - offset * 0.11 * pane.view_scale / pane.half_size));
    let rim = min(dot(offset, offset), 1.0);
    let to_spot = offset - vec2f(-0.2, 0.34);
    let spot = saturate(1.0 - dot(to_spot, to_spot) * 4.0);
    let through = (lens * 0.75 + veil * 0.5) * (1.0 - 0.75 * rim * rim) + (glow * 1.7 + 0.05) * spot;
    light = mix(light, through, bead);

    // The ridge is dark where it meets the clear glass and catches light along its crest.
    light *= 1.0 + ridge * (saturate(fog.edge * 0.6) * 0.95 - 0.55);
    return under_room(sqrt(light), sight.pixel);
}

// The report's fog: the blurred view, mixed with a colour.
@fragment
fn film(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let fog = fog_at(at, read(water_grid, glass_uv(at)));
    let tint = saturate(settings.fog_tint * (1.0 + 0.6 * fog.thickness));
    let veil = mix(read(haze, view_uv(at)).rgb, sqrt(settings.fog_color.rgb), tint);
    return under_room(mix(read(sharp, view_uv(at)).rgb, veil, fog.coverage), sight.pixel);
}

@fragment
fn coverage(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let on_glass = all(abs(at) <= pane.half_size) && sight.hit.z > 0.0;
    return vec4f(vec3f(select(0.0, fog_at(at, read(water_grid, glass_uv(at))).coverage, on_glass)), 1.0);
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
    let heavy = smoothstep(2.5, 7.0, entry.z / pane.css_pixel);
    let stretch = 1.0 + heavy * (0.45 + min(entry.w * 0.008, 0.7));
    return Drop(frame.world_to_clip * vec4f(at, 0.0, 1.0), offset, vec4f(entry.xyz, stretch));
}

@fragment
fn drop(in: Drop) -> @location(0) vec4f {
    // Round below and drawn up into a tail.
    let up = max(-in.offset.y, 0.0) / in.shape.w;
    let p = vec2f(in.offset.x * (1.0 + 0.5 * up * (in.shape.w - 1.0)), max(in.offset.y, 0.0) - up);
    let r = length(p);
    let alpha = saturate((1.0 - r) * in.shape.z / pane.pixel + 0.5);

    // The steeper the surface, the wider it looks.
    let bent = p * (0.16 + 0.2 * r * r) * pane.view_scale / pane.half_size;
    let uv = view_uv(in.shape.xy);
    let glow = squared(read(haze, uv));
    var light = (squared(read(soft, uv - bent)) * 1.25 + glow * 0.15) * (1.0 - 0.88 * smoothstep(0.55, 1.0, r) * (0.75 - 0.25 * p.y));
    // Light gathers opposite the sky, and the room's lamp glints on the near side.
    light += (glow * 1.3 + 0.07) * smoothstep(0.35, 0.7, p.y) * fade(0.7, 0.95, r);
    light += vec3f(1.0, 0.8, 0.55) * 0.8 * fade(0.05, 0.26, distance(p, vec2f(-0.3, -0.36)));
    let shadow = 0.16 * fade(0.9, 1.4, r) * (1.0 - alpha);
    return vec4f(sqrt(light) * alpha, alpha + shadow) * (1.0 - room_at(in.pixel).a);
}
