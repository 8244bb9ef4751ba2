// The one full-size pass: the view through dry or fogged glass, under the room.
//
// All that it reads is already tone-mapped. It mixes squares of sRGB values, which is near enough to
// linear light and needs no `pow`.
import package::lib::frame::read;
import package::lib::glass::{Fog, Sight, bare_bead, bead_tile, fog_at, glass_point, glass_uv, haze, near_message, pane, rim_and_spot, room_at, sharp, sight_corner, soft, squared, under, unmarked_fog, view_uv, water_grid};

// As in src/effects/pane/render/beads.rs.
const TILE = 512;
const MAX_RADIUS = 7.0;
const REACH = 12.0;
// The tile's texels in the size of a bead.
const FINENESS = 3.0;
const LUMINANCE = vec3f(0.25, 0.65, 0.1);

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Sight {
    return sight_corner(index);
}

// The offset from a lone bead's centre in radii, its coverage, and how late it is born. It grows as the cube root of its water.
fn bead_at(at: vec2f, water: f32) -> vec4f {
    let p = at * (pane.beads * FINENESS);
    let pixels = pane.pixels / (pane.beads * FINENESS);
    let texel = floor(p);
    let stored = textureLoad(bead_tile, vec2i(texel) & vec2i(TILE - 1), 0);
    let offset = (stored.rg * (2.0 * REACH) + (p - texel) - (REACH + 0.5)) * pixels;
    let root = sqrt(min(water, 1.0));
    // Each is born at a water of its own, and the late ones stay small.
    let growth = root * (1.6 - 0.45 * root) * saturate((water + 0.25 - 0.3 * stored.a) * 4.0) * (1.0 - 0.5 * stored.a * stored.a);
    let radius = stored.b * growth * (MAX_RADIUS * pixels);
    // One smaller than a pixel counts for less, so that it does not sparkle.
    return vec4f(offset / (radius + 0.3), saturate(radius - length(offset) + 0.5) * saturate(radius * radius), stored.a);
}

// The three that follow draw the same picture, each where it is the cheapest that can.
@fragment
fn dry(sight: Sight) -> @location(0) vec4f {
    let room = room_at(sight.pixel);
    if room.a == 1.0 {
        return room;
    }
    return under(room, read(sharp, view_uv(glass_point(sight))).rgb);
}

@fragment
fn beaded(sight: Sight) -> @location(0) vec4f {
    let grid = read(water_grid, glass_uv(glass_point(sight)));
    return wet(sight, unmarked_fog(grid.rgb), grid.a * 2.0);
}

@fragment
fn marked(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let grid = read(water_grid, glass_uv(at));
    return wet(sight, fog_at(at, grid.rgb), grid.a * 2.0);
}

fn wet(sight: Sight, fog: Fog, thickness: f32) -> vec4f {
    let at = glass_point(sight);
    var color = vec3f(0.0);
    // Thin fog first softens the view. Dense fog hides it altogether.
    let softness = saturate(fog.coverage * 2.2 - 0.15) * (1.0 - saturate(4.0 * (fog.letter + fog.smear)));
    if softness < 1.0 {
        color = read(sharp, view_uv(at)).rgb;
    }
    if softness > 0.0 && fog.coverage < 1.0 {
        color = mix(color, read(soft, view_uv(at)).rgb, softness);
    }
    if fog.water + fog.coverage > 0.0 {
        color = sqrt(through_beads(color * color, at, fog, thickness));
    }
    return under(room_at(sight.pixel), color);
}

// `thickness` is 1 where the thickness noise is 0.
fn through_beads(view: vec3f, at: vec2f, fog: Fog, thickness: f32) -> vec3f {
    // Some light is scattered only a little, so the view's shapes glimmer through, but not in heavy fog or beside a stroke.
    let hazy = read(haze, view_uv(at));
    let glimmer = saturate(0.95 - 0.25 * fog.water - fog.bank) * (1.0 - pane.tint.g);
    // Blue follows those shapes least, or the dark ones would turn brown.
    let glow = min(squared(hazy) * (1.0 + vec3f(1.0, 0.85, 0.35) * (glimmer * (4.0 * hazy.a * hazy.a - 1.0))), vec3f(1.0));
    // Fog also throws back some of the room's light.
    // It is little, and takes on the colour behind it, so that the picture keeps its depth.
    var veil = glow + pane.tint * thickness * (0.09 + 0.75 * glow) * (1.0 - glow);
    // Round a message it throws back more where the view is dark, so that the letters stand out at 3 to 1.
    let lift = max(near_message(at) * 0.8, fog.bank * (0.45 + 0.55 * fog.bank)) + 0.35 * fog.bank * fog.bank * fog.bank;
    // That light is as warm or as cold as the view, since grey would look like milk.
    veil += lift * max(0.235 - 0.42 * veil.g, 0.02) * mix(vec3f(0.6, 1.0, 1.65), vec3f(1.5, 0.92, 0.4), saturate(0.3 + 4.0 * (glow.r - glow.b)));
    // Thin fog breaks up into islands, round the beads that were born first.
    let bead = bead_at(at, fog.water * thickness);
    let covered = fog.coverage * (1.0 + (1.0 - fog.coverage) * (0.5 - bead.w) * 1.15);
    // On grease the water lies as a film, which dulls the lamps: so old writing reads even in front of one.
    let smeared = mix(mix(view, min(view, veil) * 0.4, fog.smear * saturate(1.75 - thickness)), veil, covered);
    var light = smeared;
    if fog.letter > 0.0 {
        // A letter shows the sharp view, dimmed only as far as that contrast needs. It goes by the view's blur, which keeps
        // the detail and the lamps in it. Blue counts little toward the contrast, so it keeps more.
        let around = squared(read(soft, view_uv(at)));
        let allowed = max(0.25 * veil.g - 0.042, 0.015);
        let brightness = dot(around, LUMINANCE) / allowed;
        // Dimmed gold would look olive.
        let amber = 1.0 + vec3f(0.3, -0.14, -0.3) * saturate(2.0 * (around.r - around.b) / (around.g + 0.01));
        let dimmed = view * min(view / (around.g + 0.01), vec3f(2.0, 1.6, 1.5)) * amber * inverseSqrt(1.5 + 1.6 * brightness * brightness);
        // A lit window is much brighter than its blur, and would fill a thin letter.
        light = mix(light, dimmed * (allowed / max(1.3 * dot(dimmed, LUMINANCE), allowed)), fog.letter);
    }

    let shape = rim_and_spot(bead.xy);
    let through = (glow * (0.6 + 0.35 * bead.y) + veil * 0.5) * (1.0 - 0.85 * shape.x) + (glow * (1.2 + 4.0 * glow.r * glimmer) + 0.06) * shape.y;
    return mix(light, through, bead.z * thickness * thickness * (0.55 - 0.42 * fog.letter)) * (1.0 + fog.ridge);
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

// Over a page, which a canvas cannot read. www/element/overlay.js blurs the page under this alpha.
@fragment
fn overlay(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let grid = read(water_grid, glass_uv(at));
    let fog = fog_at(at, grid.rgb);
    let bead = bead_at(at, fog.water * grid.a * 2.0);
    let veil = vec4f(sqrt(settings.fog_color.rgb), 1.0) * fog.coverage * (0.2 + 0.5 * settings.fog_tint);
    return mix(veil, bare_bead(bead.xy), bead.z * 0.35 * settings.beads);
}

@fragment
fn coverage(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let on_glass = all(abs(at) * pane.glass_scale <= vec2f(0.5)) && sight.hit.z > 0.0;
    return vec4f(vec3f(select(0.0, fog_at(at, read(water_grid, glass_uv(at)).rgb).coverage, on_glass)), 1.0);
}
