// Water on the inside that is large enough to be a lens of its own: beads that have merged, drips, and their tracks.
import package::lib::frame::{frame, quad_corner, read};
import package::lib::glass::{bare_bead, behind_room, fog_at, glass_uv, near_message, pane, sharp, soft, squared, view_uv, water_grid};
import package::lib::lens::{Drop, drop_corner_at, lens_coverage, lens_light, surface};
import package::lib::noise::{cell_random, perlin};

// A cell's bead: its place in cells, and its full radius in the sizes of a bead.
fn bead_of(cell: vec2f) -> vec3f {
    let luck = cell_random(vec2i(cell));
    let size = fract(luck.x * 211.0);
    return vec3f(cell + luck, 1.7 + size * size * size * (1.6 + 4.2 * size * size));
}

// One quad for each cell. Its bead lies anywhere in it, is born at a water of its own, and then grows in step with the water.
@vertex
fn bead_corner(@builtin(vertex_index) index: u32) -> Drop {
    let row = floor((f32(index / 6u) + 0.5) / pane.columns);
    let cell = pane.first_cell + vec2f(f32(index / 6u) - row * pane.columns, row);
    let bead = bead_of(cell);
    // Of two that would touch, the smaller is joined to the larger as its lobe.
    var lobe = vec3f(0.0);
    var is_left = true;
    let nearer = step(vec2f(0.5), bead.xy - cell) * 2.0 - 1.0;
    for (var i = 1; i < 4; i++) {
        let other = bead_of(cell + nearer * vec2f(f32(i & 1), f32(i >> 1u)));
        let offset = (other.xy - bead.xy) * pane.cell * pane.beads;
        if length(offset) < bead.z + other.z {
            is_left = is_left && bead.z > other.z;
            lobe = vec3f(offset * 0.85, other.z * 0.8) / bead.z;
        }
    }
    let at = bead.xy * pane.cell;
    let luck = fract(bead.y * 157.0);
    let grid = read(water_grid, glass_uv(at));
    let fog = fog_at(at, grid.rgb);
    // Large beads would pass for dots and accents, so few grow among the letters.
    let water = min(fog.water, 3.0 - 2.2 * near_message(at)) * grid.a * 2.0;
    var radius = bead.z * saturate((water - 0.3 - 1.3 * luck) * 4.0) * min(0.36 + 0.27 * water, 1.0) / pane.beads;
    // A drip takes in those that it touches, and they grow again in its track.
    for (var i = 0; i < 8 && pane.drips[i].z > 0.0; i++) {
        let drip = pane.drips[i];
        let behind = clamp(drip.y - at.y, 0.0, drip.w);
        let gap = distance(at, drip.xy - vec2f(0.0, behind)) - 1.9 * radius;
        radius *= 1.0 - saturate(3.2 - 2.0 * gap / drip.z) * saturate(drip.z * pane.css_pixels * 0.4) * saturate(2.0 - 0.15 * behind / drip.z);
    }
    // A finger takes a whole bead, or none of it.
    is_left = is_left && fog.clearance > min(radius * pane.css_pixels + 0.5, 3.5);
    return drop_corner_at(index % 6u, vec4f(at, radius * f32(is_left), fract(bead.x * 13.0)), lobe);
}

@vertex
fn drop_corner(@builtin(vertex_index) index: u32, @location(0) body: vec4f, @location(1) lobe: vec4f) -> Drop {
    return drop_corner_at(index, body, lobe.xyz);
}

@fragment
fn overlay_drop(in: Drop) -> @location(0) vec4f {
    let shape = surface(in);
    return bare_bead(shape.xy) * lens_coverage(in, shape);
}

@fragment
fn drop(in: Drop) -> @location(0) vec4f {
    let shape = surface(in);
    let alpha = lens_coverage(in, shape);
    if alpha == 0.0 {
        return vec4f(0.0);
    }
    // A small bead lies deep in the fog, which dulls it.
    let light = mix(in.glow + pane.tint * 0.12, lens_light(in, shape), 0.72 + 0.28 * in.shape.w);
    return behind_room(in.pixel, vec4f(sqrt(light), 1.0) * alpha);
}

struct Track {
    @builtin(position) pixel: vec4f,
    // Its place on the glass, and the way from the middle and the half width there, all in glass units.
    @location(0) place: vec4f,
    // How much it shows, and how old it is, from 0 to 1.
    @location(1) state: vec2f,
}

// A drip only falls, so each piece is cut level at both ends and joins the next without overlap.
@vertex
fn track_corner(@builtin(vertex_index) index: u32, @location(0) ends: vec4f, @location(1) sizes: vec4f) -> Track {
    let corner = quad_corner(index);
    let middle = select(ends.xy, ends.zw, corner.y > 0.0);
    let age = sizes.z;
    // The water in it draws into beads, and fog closes in from its sides.
    let beading = 1.0 + (0.4 + 1.7 * sqrt(age)) * perlin(middle * pane.css_pixels * 0.06);
    let half_width = select(sizes.x, sizes.y, corner.y > 0.0) * max(beading, 0.0) * (1.0 - 0.62 * sqrt(age));
    let aside = corner.x * (half_width + 1.5 / pane.pixels);
    let at = middle + vec2f(aside, 0.0);
    let fog = fog_at(middle, read(water_grid, glass_uv(middle)).rgb);
    let clip = frame.world_to_clip * vec4f(at * vec2f(1.0, -1.0) * pane.unit, 0.0, 1.0);
    return Track(clip, vec4f(at, aside, half_width), vec2f(mix(saturate(2.0 * fog.coverage), 0.8 * (1.0 - fog.coverage), sizes.w) * (1.0 - age * age), age));
}

fn track_coverage(in: Track) -> f32 {
    return saturate((in.place.w - abs(in.place.z)) * pane.pixels + 0.5) * saturate(in.place.w * pane.pixels) * in.state.x;
}

@fragment
fn clear_track(in: Track) -> @location(0) vec4f {
    return vec4f(0.0, 0.0, 0.0, track_coverage(in));
}

// A film of water is left, which bends the view sideways and smears it.
@fragment
fn track(in: Track) -> @location(0) vec4f {
    let across = clamp(in.place.z / max(in.place.w, 1e-5), -1.0, 1.0);
    let bent = view_uv(in.place.xy - vec2f(across * (0.02 + 0.07 * across * across), 0.0));
    let seen = mix(squared(read(soft, bent)), squared(read(sharp, bent)), 0.35);
    let light = seen * (1.15 - across * across * (0.3 + 0.55 * across));
    return behind_room(in.pixel, vec4f(sqrt(light), 1.0) * track_coverage(in));
}
