// Snow, smoke and icicles beyond the glass, and the candles' flames and the mug's steam before it. They are drawn over the pane, in sRGB.
import package::lib::frame::{fade, frame, quad_corner, read};
import package::lib::glass::{behind_room, fog_at, glass_uv, pane, room_at, sharp, squared, view_uv, water_grid};
import package::lib::noise::cell_random;

// As in src/effects/ambience.rs.
const CANDLELIGHT = 2.0;
const SMOKE = 3.0;
// As in src/effects/pane/render/layers.rs.
const HIDING_FROST = 0.25;
// Seconds after which every flake's path repeats, as in the same file.
const PERIOD = 512.0;

struct Card {
    @builtin(position) pixel: vec4f,
    // From the middle, -1 to 1, and where it is seen on the glass.
    @location(0) offset: vec4f,
    // The kind, and two numbers for that kind.
    @location(1) form: vec3f,
    @location(2) color: vec4f,
}

fn card_at(position: vec3f, corner: vec2f, form: vec3f, color: vec4f) -> Card {
    let on_glass = mix(frame.eye.xy, position.xy, frame.eye.z / (frame.eye.z - min(position.z, 0.0)));
    return Card(frame.world_to_clip * vec4f(position, 1.0), vec4f(corner, on_glass * vec2f(1.0, -1.0) / pane.unit), form, color);
}

@vertex
fn card_corner(@builtin(vertex_index) index: u32, @location(0) centre: vec4f, @location(1) shape: vec4f, @location(2) color: vec4f) -> Card {
    let corner = quad_corner(index);
    return card_at(centre.xyz + vec3f(corner * shape.xy, 0.0), corner, vec3f(centre.w, shape.zw), color);
}

// How much of what lies beyond shows through the glass there.
fn unfogged(at: vec2f) -> f32 {
    let fog = fog_at(at, read(water_grid, glass_uv(at)).rgb);
    return (1.0 - fog.coverage) * (1.0 - fog.letter);
}

// One triangle for each flake. Most are far and tiny, and show only where a lamp lights them.
@vertex
fn flake_corner(@builtin(vertex_index) index: u32) -> Card {
    let number = i32(index / 3u);
    let start = cell_random(vec2i(number, 1));
    let luck = cell_random(vec2i(number, 2));
    let cubed = luck.x * luck.x * luck.x;
    let near = cubed * cubed * luck.x;
    let extent = 1.1 / pane.glass_scale;
    let speed = vec2f(0.009 + 0.05 * near, 0.03 + 0.03 * luck.x + 0.15 * near) * (0.8 + 0.4 * luck.y);
    let turns = pane.snow_time * (6.2831853 / PERIOD);
    let gust = sin(turns * 31.0 + start.y * 2.0) + 0.25 * sin(turns * floor(90.0 + 130.0 * luck.y) + start.x * 50.0);
    // Near flakes move against the view as the eye does.
    let shift = (0.5 - pane.view_centre) / pane.view_scale * (1.0 - 0.9 * near) + vec2f(gust * (0.012 + 0.06 * near), 0.0);
    let at = (fract(start + round(speed / extent * PERIOD) * (pane.snow_time / PERIOD) + shift / extent) - 0.5) * extent;

    let uv = view_uv(at);
    let reach = pane.view_scale * 0.022;
    let around = squared(read(sharp, uv + reach)) + squared(read(sharp, uv - reach)) + squared(read(sharp, uv + reach * vec2f(1.0, -1.0))) + squared(read(sharp, uv - reach * vec2f(1.0, -1.0)));
    let lamplight = saturate((around.r - 0.8 * around.b) * 1.5);
    let size = (0.75 + 0.7 * cubed + 2.0 * near + 5.0 * pow(near, 9.0) + 0.5 * lamplight) / pane.css_pixels;
    let radius = max(size, 1.1 / pane.pixels);
    let presence = saturate((pane.flakes - f32(number)) * 0.02) * size / radius;
    let opacity = (0.16 + 0.62 * cubed + 0.8 * lamplight) * (0.55 + 0.45 * luck.y) / (1.0 + 2.2 * pow(near, 9.0));
    let corner = vec2f(f32(i32(index % 3u) - 1) * 1.732, select(-1.0, 2.0, index % 3u == 1u));
    let position = (at + corner * radius * vec2f(1.0, 1.0 + 0.3 * near)) * vec2f(1.0, -1.0) * pane.unit;
    let color = mix(vec3f(0.74, 0.83, 1.0), vec3f(1.0, 0.9, 0.64), lamplight);
    // A flake is small, so the fog before its middle stands for all of it.
    let shown = min(opacity, 1.0) * presence * unfogged(at);
    return card_at(vec3f(position * step(0.004, shown), 0.0), corner, vec3f(0.0), vec4f(color, shown));
}

// A teardrop that is widest near its foot, in a halo. `sway` stretches and leans it.
fn flame(offset: vec2f, sway: vec2f) -> vec4f {
    let up = (offset.y + 0.16) / (0.185 * (1.0 + 0.2 * sway.x)) - 0.88;
    let bent = offset.x - (0.004 + 0.016 * sway.y) * (up + 1.0) * (up + 1.0);
    let body = length(vec2f(bent / (0.056 * (1.0 - 0.5 * clamp(up, -0.6, 1.0))), up));
    let core = fade(0.55, 1.1, body) * smoothstep(-1.1, -0.45, up);
    let away = dot(offset, offset);
    let inside = saturate(1.0 - away);
    let halo = vec3f(0.6, 0.3, 0.05) * (1.0 + 0.25 * sway.x) * inside * inside / (1.0 + 20.0 * away);
    return vec4f(mix(halo, mix(vec3f(1.0, 0.62, 0.2), vec3f(1.0, 0.97, 0.86), core), core), core);
}

fn spot(offset: vec2f, color: vec4f) -> vec4f {
    let soft = saturate(1.0 - dot(offset, offset));
    return vec4f(color.rgb, 1.0) * (soft * soft * (3.0 - 2.0 * soft) * color.a);
}

fn puff(in: Card) -> vec4f {
    return spot(in.offset.xy * (1.2 + 0.2 * sin(in.offset.yx * 4.0 + in.form.y + in.form.z * 9.0)), in.color);
}

// It is ringed, and palest at its edges, with a line of light from the lamps inside. `along` counts its rings in radians.
fn icicle(offset: vec2f, along: f32) -> vec4f {
    let bend = sin(0.23 * along);
    let rings = sin(along + 3.0 * bend);
    let across = (offset.x + 0.05 * bend) / (0.07 + (1.0 + offset.y) * (0.34 + 0.02 * rings + 0.04 * bend));
    let light = vec3f(0.06, 0.12, 0.24) * (1.15 + 0.2 * rings + across + 2.0 * across * across) + vec3f(1.0, 0.5, 0.16) * saturate(0.42 + 0.2 * rings - 2.5 * abs(across + 0.3 + 0.1 * bend));
    return vec4f(sqrt(light), 1.0) * (fade(0.7, 1.1, abs(across)) * saturate(9.0 + 9.0 * offset.y) * 0.8);
}

@fragment
fn flake(in: Card) -> @location(0) vec4f {
    return behind_room(in.pixel, spot(in.offset.xy, in.color));
}

@fragment
fn beyond(in: Card) -> @location(0) vec4f {
    var light = puff(in);
    if in.form.x < CANDLELIGHT {
        // The top of the candle glows, and is mirrored too.
        let wax = fade(0.1, 0.28, abs(in.offset.x)) * fade(-0.32, -0.16, in.offset.y) * (1.0 + in.offset.y) * 0.65;
        light = (flame(in.offset.xy, in.form.yz) + vec4f(0.7, 0.6, 0.3, 0.4) * wax) * vec4f(1.25, 0.85, 0.35, 1.0) * in.color.a;
    }
    if in.form.x > SMOKE + 0.5 {
        light = icicle(in.offset.xy, in.form.y + in.form.z * in.offset.y);
    }
    if light.r < 0.002 {
        return vec4f(0.0);
    }
    if pane.is_wet > 0.0 {
        light *= unfogged(in.offset.zw);
    }
    return behind_room(in.pixel, light * (1.0 - pane.frost / HIDING_FROST));
}

@fragment
fn within(in: Card) -> @location(0) vec4f {
    if in.form.x < 0.5 {
        return flame(in.offset.xy, in.form.yz);
    }
    if in.form.x > SMOKE - 0.5 {
        return puff(in);
    }
    // The room has the candles' mean light, and this is what the flicker adds to it or takes away.
    let room = room_at(in.pixel);
    let soft = saturate(1.0 - dot(in.offset.xy, in.offset.xy));
    let change = in.color.a * soft * soft * room.a;
    return vec4f(room.rgb * max(change, 0.0), max(-change, 0.0));
}
