// Height fog with drifting wisps, laid over a scene frame as it is resolved.
import package::lib::fog::height_fog;
import package::lib::frame::{camera_ray, distance_from, fade, frame, read, tiled};
import package::lib::grid::grid_corner;
import package::lib::resolve::{CLEAR_AIR, ResolveUniforms, frame_light, resolve, scene};
import package::lib::sky::{haze, sunward};

struct LowFogUniforms {
    how: ResolveUniforms,
    // At the ground.
    density: f32,
    falloff: f32,
    // How far the wisps have drifted, in tiles.
    drift: f32,
    // Half the side of the ground that has shadows, in metres.
    footing_half: f32,
}

@group(1) @binding(0) var<uniform> fog: LowFogUniforms;
@group(1) @binding(3) var grain: texture_2d<f32>;
@group(1) @binding(4) var footing: texture_2d<f32>;

struct Ray {
    @builtin(position) pixel: vec4f,
    @location(0) uv: vec2f,
    // The place in the wisps' tile and the height: at the eye, and what each metre adds to them.
    @location(1) start: vec3f,
    @location(2) way: vec3f,
    // The fog's light, and how much the wisps vary it.
    @location(3) glow: vec4f,
    // As `start` and `way`, for the place on the shadows' map.
    @location(4) shadows: vec4f,
    // One over the ray's way to the top of the fog, and how much of the light there is the sun's.
    // Then the share by which the northern lights are brighter now.
    @location(5) top: vec3f,
}

fn wisp_place(p: vec3f) -> vec3f {
    return vec3f(p.x * 0.017, (p.z - 3.5 * p.y) * 0.0052, p.y);
}

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Ray {
    let screen = grid_corner(index);
    let direction = normalize(camera_ray(screen.uv));
    // Snow throws the sky's light up into it.
    let from_sky = haze(direction) * vec3f(1.35, 1.17, 1.03) + frame.horizon.g * vec3f(0.3, 0.52, 0.9);
    // The lamps light it round the middle of the spiral. A black fog scatters none of that.
    let passing = (frame.eye + direction * max(-dot(frame.eye, direction), 0.0) - vec3f(0.0, 5.0, 0.0)) * vec3f(0.105, 0.27, 0.105);
    let lamps = 1.0 / (1.0 + dot(passing, passing));
    let glow = vec4f(mix(from_sky, vec3f(0.6, 0.25, 0.04) * saturate(frame.horizon.g * 14.0), lamps * lamps * 0.72), saturate(0.2 - 9.0 * direction.y));
    let shadows = vec4f(frame.eye.xz + fog.footing_half, direction.xz) * (0.5 / fog.footing_half);
    let top = vec2f(max(-direction.y, 0.0) / max(frame.eye.y - 2.2, 0.1), saturate(sunward(direction) * 6.0) * smoothstep(0.02, 0.07, -direction.y) * (1.0 - lamps) * clamp(0.8 + 4.0 * frame.sun.y, 0.4, 1.0));
    // Two waves of light run along the curtains. Each has a whole number of cycles in a tile of drift, and so never jumps.
    let along = direction.x - 0.2 * direction.y + 0.3 * direction.z;
    let waves = sin(along * vec2f(11.0, 19.0) + fog.drift * 6.2832 * vec2f(-13.0, 8.0) + vec2f(0.0, 2.0));
    // A day's sky, or green fog, would be taken for them.
    let surge = dot(waves, vec2f(0.42, 0.26)) * fade(0.0, 0.09, frame.sun.y) * step(frame.horizon.g, max(frame.horizon.r, 0.7 * frame.horizon.b));
    return Ray(screen.pixel, screen.uv, wisp_place(frame.eye) + vec3f(fog.drift, 0.0, 0.0), wisp_place(direction), glow, shadows, vec3f(top, surge));
}

@fragment
fn low_fog(in: Ray) -> @location(0) vec4f {
    let picture = frame_light(textureLoad(scene, vec2i(in.pixel.xy), 0), in.uv, fog.how.half_texel, fog.how.is_jagged, fog.how.bloom);
    let distance = min(distance_from(picture.a), 1000.0);
    // It parts round the eye, which keeps near things dark and sharp.
    let presence = saturate(distance * 0.017 - 0.6);
    var layer = CLEAR_AIR;
    if presence > 0.0 {
        layer = fog_before(in, distance, presence);
    }
    // The northern lights are the only green in the sky. So the waves scale that green, and the kept picture is not drawn again.
    let aurora = max(picture.g - max(picture.r, 0.62 * picture.b), 0.0) * step(999.0, distance);
    return resolve(picture.rgb + vec3f(0.1, 1.35, 0.6) * (aurora * in.top.z), layer, in.pixel.xy, in.uv, fog.how.bloom);
}

fn fog_before(in: Ray, distance: f32, presence: f32) -> vec4f {
    // The wisps are read near where the ray enters the fog, so that they lie in the world, not on the screen.
    // What the ray meets plays no part, or a tree could be in thicker fog than the hill behind it.
    let noise = textureSampleLevel(grain, tiled, in.start.xy + in.way.xy / (0.6 * in.top.x + 0.01), 1.0);
    let wisps = noise.r;
    let density = fog.density * (0.62 + 0.85 * smoothstep(0.38, 0.75, wisps)) * presence;
    let share = height_fog(distance, in.start.z + vec2f(0.0, in.way.z * distance), density, fog.falloff);
    // The trees' long shadows lie on its uneven top.
    var shadow = 0.0;
    if in.top.y > 0.0 {
        shadow = read(footing, in.shadows.xy + in.shadows.zw * (distance / max(distance * in.top.x * (0.72 + 0.5 * wisps), 1.0))).a;
    }
    let shade = 1.0 + (vec3f(0.5, 0.3, 0.05) - vec3f(1.3, 0.85, 0.25) * shadow) * in.top.y;
    // Its swells are pale, and palest where they face the brighter sky.
    return vec4f(in.glow.rgb * shade * (share * (1.0 + (2.4 * wisps - 1.05 - 1.1 * (noise.b - 0.5)) * in.glow.a)), 1.0 - share);
}
