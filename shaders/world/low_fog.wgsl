// Height fog with drifting wisps, laid over a scene frame as it is resolved.
import package::lib::fog::height_fog;
import package::lib::frame::{Screen, camera_ray, distance_from, frame, screen_corner, tiled};
import package::lib::resolve::{ResolveUniforms, frame_light, resolve, scene};
import package::lib::sky::haze;

struct LowFogUniforms {
    how: ResolveUniforms,
    // At the ground.
    density: f32,
    falloff: f32,
    // How far the wisps have drifted, in tiles.
    drift: f32,
    padding: f32,
}

@group(1) @binding(0) var<uniform> fog: LowFogUniforms;
@group(1) @binding(3) var grain: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

@fragment
fn low_fog(in: Screen) -> @location(0) vec4f {
    let picture = frame_light(textureLoad(scene, vec2i(in.pixel.xy), 0), in.uv, fog.how.half_texel, fog.how.is_jagged, fog.how.bloom);
    let direction = normalize(camera_ray(in.uv));
    let distance = min(distance_from(picture.a), 1000.0);
    // The wisps are read where the ray has gone some way, so that they lie in the world, not on the screen.
    // That way grows ever more slowly, or an edge's pixels, which have a mean distance, would sparkle.
    let probe = frame.eye + direction * (distance * 60.0 / (distance + 60.0));
    let wisps = textureSampleLevel(grain, tiled, (probe.xz + vec2f(0.0, -1.2 * probe.y)) * vec2f(0.014, 0.017) + vec2f(fog.drift, 0.0), 1.0).r;
    // It parts round the eye, which keeps near things dark and sharp.
    let density = fog.density * (0.4 + 1.3 * smoothstep(0.4, 0.8, wisps)) * saturate(distance * 0.024 - 0.7);
    let share = height_fog(distance, frame.eye.y + vec2f(0.0, direction.y * distance), density, fog.falloff);
    // Snow throws the sky's light up into it.
    let glow = (haze(direction) * vec3f(1.35, 1.17, 1.03) + frame.horizon.g * 0.04) * (1.0 + (2.0 * wisps - 0.85) * saturate(0.2 - 9.0 * direction.y));
    return resolve(picture.rgb, vec4f(glow * share, 1.0 - share), in.pixel.xy);
}
