// The sky over a land.
import package::lib::air::far_air;
import package::lib::frame::{camera_ray, fade, frame, tiled};
import package::lib::grid::grid_corner;
import package::lib::present::{dither, pack_light};
import package::lib::sky::{haze, sun_disc};
import package::lib::terrain::{grain, terrain};

struct Sky {
    @builtin(position) pixel: vec4f,
    // The light behind the cloud, and how much of the cloud shows before it.
    @location(0) open: vec4f,
    // The colour of thick cloud, and what is added to the cloud's depth.
    @location(1) thick: vec4f,
    // The sun's light on the cloud.
    @location(2) lit: vec3f,
    // The place on the deck of cloud, and the way to the sun there.
    @location(3) deck: vec4f,
    @location(4) direction: vec3f,
}

@vertex
fn sky_corner(@builtin(vertex_index) index: u32) -> Sky {
    let screen = grid_corner(index);
    let direction = normalize(camera_ray(screen.uv) / vec3f(1.0, terrain.upright, 1.0));
    let clear = smoothstep(0.0, 0.1, direction.y) / (1.0 + terrain.air.y * terrain.air.y);
    let dusk = fade(0.15, 0.4, frame.sun.y);
    let depth = min(terrain.air.y, 0.6) * 0.5 - 0.62 - (0.08 * fade(0.05, 0.2, direction.y) + 0.12 * smoothstep(0.25, 0.5, direction.y)) * dusk;
    let deck = direction.xz / (max(direction.y, 0.0) + 0.12) * vec2f(0.1, 0.14) + vec2f(0.31, 0.12);
    // A low sun lights cloud gold on its own side, and rose across the sky. A high one lights it white.
    let side = 0.5 + 0.5 * dot(direction, frame.sun);
    let tint = mix(vec3f(0.2, 0.28, 0.45), mix(vec3f(1.0, 0.72, 0.85), vec3f(1.0, 0.95, 0.65), side) * (0.09 + 0.7 * side * side * side), dusk);
    let lit = (frame.sunlight + frame.glow * 0.5) * tint / (1.0 + (5.0 + 30.0 * dusk * max(direction.y, 0.0)) * direction.y * direction.y);
    let open = far_air(direction);
    let thick = mix(frame.zenith + frame.horizon * (0.45 - 0.2 * dusk), open, 0.3) * (1.0 + vec3f(0.3, -0.04, -0.14) * dusk);
    return Sky(screen.pixel, vec4f(open, clear), vec4f(thick, depth), lit, vec4f(deck, normalize(frame.sun.xz + 1e-4)), direction);
}

fn with_cloud(in: Sky, cloud: vec3f, cover: f32) -> vec4f {
    let light = mix(in.open.rgb + sun_disc(normalize(in.direction)) * in.open.a, cloud, cover * in.open.a);
    return vec4f(pack_light(light) + dither(in.pixel.xy), 0.0);
}

// A deck of cloud that thickens with the haze. It is lit where it is thin, and on the slopes that face the sun.
@fragment
fn heavens(in: Sky) -> @location(0) vec4f {
    let wisps = textureSample(grain, tiled, in.deck.xy * 5.3) - 0.5;
    let banks = textureSample(grain, tiled, in.deck.xy + wisps.r * 0.01);
    let depth = banks.r + 0.24 * wisps.r + in.thick.w;
    let facing = -dot(banks.gb - 0.5 + 0.6 * wisps.gb, in.deck.zw);
    let lit = saturate(0.8 + 1.7 * facing - 3.4 * depth);
    return with_cloud(in, in.thick.rgb + in.lit * (lit * lit), 0.92 * smoothstep(-0.06, 0.1, depth));
}

// The report's looks have a soft, even deck instead.
@fragment
fn soft_cloud(in: Sky) -> @location(0) vec4f {
    let deck = in.direction.xz / (max(in.direction.y, 0.0) + 0.2) * 0.11 + vec2f(0.31, 0.12);
    let wisps = textureSample(grain, tiled, deck * 4.3).r - 0.5;
    let here = textureSample(grain, tiled, deck + wisps * 0.012).r + 0.16 * wisps;
    let sunward = textureSampleBias(grain, tiled, deck + frame.sun.xz * 0.014, 1.0).r;
    let depth = here + min(terrain.air.y, 0.6) * 0.62 - 0.62;
    let lit = smoothstep(-0.06, 0.16, here - sunward - 0.25 * depth);
    let cloud = mix(haze(normalize(in.direction)), frame.zenith + frame.horizon * 0.2, saturate(depth * 3.2)) + frame.sunlight * vec3f(0.11, 0.105, 0.077) * (lit * lit);
    return with_cloud(in, cloud, 0.9 * smoothstep(-0.06, 0.13, depth));
}
