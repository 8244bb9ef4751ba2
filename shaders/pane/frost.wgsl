// Frost, looked up in the pattern that src/effects/pane/frost/growth.rs grew.
import package::lib::frame::{frame, read};
import package::lib::glass::{Sight, behind_room, glass_point, glass_uv, haze, marks, near_message, pane, room_at, sharp, sight_corner, squared, under, view_uv, water_grid};
import package::lib::marks::unpack_marks;

// As in src/effects/pane/mod.rs.
const SECRET_REACH = 0.3;

// The share of the glass that freezes earlier, the ice's thickness, and the tilt of its surface.
@group(1) @binding(8) var ferns: texture_2d<f32>;
// The water that keeps it melted, and the most of that there has been.
@group(1) @binding(9) var thaw: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Sight {
    return sight_corner(index);
}

// The same pattern, turned, shrunk and mirrored at its edges, gives finer crystals.
fn fine_ferns(at: vec2f) -> vec4f {
    let uv = glass_uv(vec2f(1.9 * at.x + 1.3 * at.y, 1.9 * at.y - 1.3 * at.x));
    return read(ferns, abs(fract(uv * 0.5 + 0.5) * 2.0 - 1.0));
}

// Its tilt, its thickness, and how much of the place it covers. Without ice, the tilt is that of melt water.
// `is_touched` is a constant, so that a program for glass that has no melt and no marks holds none of their code.
fn ice_at(at: vec2f, is_touched: bool) -> vec4f {
    var stored = read(ferns, glass_uv(at));
    // The crystals on a message take the water round them, which leaves a clear gap.
    let age = pane.frost - stored.r - 1.2 * near_message(at);
    // A new tip is thin, and thickens as the front moves on.
    var cover = saturate(age * 70.0);
    var thickness = stored.g * (0.7 + 0.5 * saturate(age * 4.0)) + 0.17 * saturate(age * 2.0);
    // A crust builds up along the frame, and a thin bloom lies beyond the tips.
    let inward = 0.5 / pane.glass_scale - abs(at);
    thickness += saturate(0.3 - 5.0 * min(inward.x, inward.y)) * (0.5 + 1.5 * stored.g);
    let bloom = saturate(1.0 + age * 6.0) * 0.55;
    thickness = mix(0.1, thickness, cover);
    stored = mix(vec4f(stored.rg, 0.5, 0.5), stored, 0.12 + 0.88 * cover);
    cover = max(cover, bloom);
    var water = 0.0;
    if is_touched && pane.has_melted > 0.0 {
        let melted = read(thaw, glass_uv(at)).rg;
        if melted.y + melted.x > 0.0 {
            let fine = fine_ferns(at);
            // Thick ice lasts longest and comes back first, which frays the hole's edge.
            let refrozen = saturate((melted.y - 0.22 - 0.2 * stored.g) * 14.0);
            stored = mix(stored, fine, refrozen);
            thickness = mix(thickness, 0.1 + 0.8 * fine.g, refrozen);
            let past = melted.x - 0.16 - 0.3 * stored.g;
            water = cover * saturate(1.0 - abs(past - 0.07) * 8.0);
            cover *= saturate(-past * 16.0);
        }
    }
    if is_touched && all(abs(at - pane.marked_centre) < pane.marked_half) {
        let marked = read(marks, glass_uv(at));
        if marked.r + marked.g > 0.0 {
            let fine = fine_ferns(at);
            // In CSS pixels, to a wipe and to a letter. A distance is known only near its mark.
            let distances = unpack_marks(marked.rga).xy * pane.css_pixels;
            // In fog a letter shows dark, which white ice on it would spoil.
            let grown = saturate(pane.frost / SECRET_REACH * 1.6 - 0.6 * fine.r) * saturate(1.3 - 5.0 * read(water_grid, glass_uv(at)).b);
            let letter = saturate(grown * (3.0 + 13.0 * fine.g) - 5.0 - distances.y) * saturate(marked.g * 8.0) * grown;
            stored = mix(stored, fine, letter);
            thickness = mix(thickness, 0.55 + 0.7 * fine.g, letter);
            cover = max(cover, letter);
            // A nail chips its way through, and piles shavings along its sides.
            let scratch = distances.x + 2.5 - 7.0 * fine.g;
            thickness += (0.25 + 0.9 * fine.g) * saturate(1.0 - abs(scratch - 2.0) * 0.4) * saturate(marked.r * 8.0);
            cover *= max(saturate(scratch), max(step(marked.r, 0.0), 0.3 * marked.b));
        }
    }
    let tilt = stored.ba * 2.0 - 1.0;
    return vec4f(tilt * max(cover, 2.5 * water), thickness * cover, max(cover, water));
}

// Thin ice is clear and bends the view. Thick ice scatters the light of a lamp that lies the way its crystal tilts.
fn frosted(at: vec2f, ice: vec4f) -> vec3f {
    var view = squared(read(sharp, view_uv(at + ice.xy * 0.06)));
    // Lamps are dimmed round a message, so that its white letters stand out.
    view /= 1.0 + near_message(at) * saturate(pane.frost / SECRET_REACH) * (0.15 + 2.2 * view.g);
    if ice.w == 0.0 {
        return view;
    }
    let glow = squared(read(haze, view_uv(at + ice.xy * 0.16)));
    // Facets that face between the eye and the room's light glint, so the frost glitters as the eye moves.
    let aim = ice.xy - vec2f(-0.3, -0.25) - (frame.eye.xy * vec2f(1.0, -1.0) - at * pane.unit) * 0.45;
    let facing = saturate(1.0 - dot(aim, aim) * 2.2);
    let white = min(ice.z * 1.3, 1.0);
    let scattered = glow * (1.15 + 1.5 * white) / (1.0 + 1.3 * white * glow) + vec3f(0.62, 0.74, 0.95) * white * white * (0.2 + 0.55 * facing * facing * white);
    // The tallest crystals flash.
    let glint = saturate(ice.z * 5.0 - 3.9) * facing * (glow * 2.0 + 0.5);
    // Melt water has no thickness. It is dark where it tilts away, and bright toward the room's light.
    let wet = ice.w * saturate(1.0 - ice.z * 40.0) * step(0.2, length(ice.xy)) * (0.6 * facing * facing - 0.15);
    return glint + mix(view, scattered, saturate(0.12 * ice.w + 1.45 * ice.z)) * (1.0 + wet) + max(wet, 0.0);
}

@fragment
fn dry_frost(sight: Sight) -> @location(0) vec4f {
    let room = room_at(sight.pixel);
    if room.a == 1.0 {
        return room;
    }
    let at = glass_point(sight);
    return under(room, sqrt(frosted(at, ice_at(at, true))));
}

// Over fog or rain.
@fragment
fn frost(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let ice = ice_at(at, true);
    // Breath that melts frost leaves a film, which is clearer than fog.
    let melted = read(thaw, glass_uv(at)).rg;
    let film = 0.7 * saturate((pane.frost - read(ferns, glass_uv(at)).r + 0.3) * 3.0) * pane.has_melted * (1.0 - near_message(at));
    return behind_room(sight.pixel, vec4f(sqrt(frosted(at, ice)), 1.0) * max(ice.w, film * saturate(4.0 * (melted.x + melted.y))));
}

@fragment
fn untouched_frost(sight: Sight) -> @location(0) vec4f {
    let at = glass_point(sight);
    let ice = ice_at(at, false);
    return behind_room(sight.pixel, vec4f(sqrt(frosted(at, ice)), 1.0) * ice.w);
}

@fragment
fn overlay_frost(sight: Sight) -> @location(0) vec4f {
    let ice = ice_at(glass_point(sight), true);
    return vec4f(vec3f(0.88, 0.93, 1.0) * (0.85 + 0.2 * ice.x), 1.0) * saturate(0.25 * ice.w + 0.8 * ice.z);
}
