// Makes the room's fire move. The room's picture is kept from frame to frame, so this redraws its flames over it, in sRGB.
// Only what has a flame's colour changes, which leaves whatever stands before the fire as it is.
import package::lib::frame::{fade, frame, quad_corner, read};
import package::lib::glass::{foreground, room_at};
import package::lib::noise::perlin;

// Metres from the fire to which its light flickers.
const REACH = 0.62;
const EMBER = vec3f(0.42, 0.14, 0.04);

struct Fire {
    @builtin(position) pixel: vec4f,
    // Metres from the foot of the flames, the seconds, and how lively it is from 0 to 1.
    @location(0) place: vec4f,
    // How much brighter it is just now, and a metre's length in the picture's width and height.
    @location(1) flicker: vec3f,
}

// `foot` is where the flames rise from and their size, which scales all lengths. `state` holds the seconds and the liveliness.
@vertex
fn corner(@builtin(vertex_index) index: u32, @location(0) foot: vec4f, @location(1) state: vec4f) -> Fire {
    let offset = quad_corner(index) * REACH;
    let pixel = frame.world_to_clip * vec4f(foot.xyz + (normalize(frame.right) * offset.x + normalize(frame.up) * offset.y) * foot.w, 1.0);
    let flicker = 0.1 * perlin(vec2f(state.x * 2.3, 0.5)) + 0.07 * perlin(vec2f(state.x * 7.1, 3.5));
    let metre = 0.5 * foot.w / (max(pixel.w, 0.1) * vec2f(length(frame.right), length(frame.up)));
    return Fire(pixel, vec4f(offset, state.xy), vec3f(flicker * state.y, metre));
}

// 1 for the colours of a flame, from its red tips to its yellow heart.
fn burning(color: vec3f) -> f32 {
    return saturate(4.0 * color.r - 1.9) * saturate(5.0 * (color.r - color.b) - 2.0);
}

@fragment
fn flames(in: Fire) -> @location(0) vec4f {
    let here = room_at(in.pixel);
    let at = in.place.xy;
    let rising = vec2f(perlin(vec2f(at.x * 15.0, at.y * 6.0 - in.place.z * 4.3)), perlin(vec2f(at.x * 24.0 + 9.0, at.y * 9.0 - in.place.z * 7.0)));
    // The logs lie still, and the tips move most.
    let loose = in.place.w * smoothstep(0.0, 0.2, at.y) * fade(0.2, 0.3, length(at * vec2f(1.0, 0.55)));
    let uv = in.pixel.xy / vec2f(textureDimensions(foreground));
    let there = read(foreground, uv + rising * vec2f(0.028, 0.075) * in.flicker.yz * loose).rgb;
    // A flame may sink back, but it grows only into the firebox's own glow, and not over a bar or a chair. Nor does it take a bar's black.
    let is_open = max(burning(here.rgb), burning(there) * saturate(14.0 * (here.r - 1.9 * here.g)));
    let moved = mix(here.rgb, there, is_open * saturate(8.0 * there.r - 1.6));
    let torn = mix(moved, EMBER, burning(moved) * loose * saturate(0.9 * rising.y + 0.4 * rising.x) * saturate(2.3 - 2.4 * moved.g));
    let near = saturate(1.0 - dot(at, at) / (REACH * REACH));
    return vec4f(torn * (1.0 + in.flicker.x * near * near), 1.0) * step(1.0, here.a);
}
