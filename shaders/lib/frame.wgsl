// What every pass shares. `settings`, at binding 1, is generated from the scene's table.

struct ViewUniforms {
    world_to_clip: mat4x4f,
    eye: vec3f,
    // The camera's axes; right and up reach the picture's edge at a depth of 1.
    right: vec3f,
    up: vec3f,
    forward: vec3f,
    // A distance buffer holds `y / (distance + x) + z`.
    distance_code: vec3f,
    // From src/render/daylight.rs: the direction toward the sun, then colours in linear light.
    sun: vec3f,
    sunlight: vec3f,
    zenith: vec3f,
    horizon: vec3f,
    glow: vec3f,
}

@group(0) @binding(0) var<uniform> frame: ViewUniforms;
@group(0) @binding(2) var clamped: sampler;
@group(0) @binding(3) var tiled: sampler;
@group(0) @binding(4) var mipped: sampler;

struct Screen {
    @builtin(position) pixel: vec4f,
    // 0 to 1 from the top left.
    @location(0) uv: vec2f,
}

// One triangle that covers the target, as far away as can be drawn.
fn screen_corner(index: u32) -> Screen {
    let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
    return Screen(vec4f(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 1.0, 1.0), uv);
}

// The corners of two triangles, from -1 to 1.
fn quad_corner(index: u32) -> vec2f {
    return vec2f(f32((0x16u >> index) & 1u), f32((0x34u >> index) & 1u)) * 2.0 - 1.0;
}

// Where a place in the world is in the picture, from -1 to 1 each way.
fn on_screen(position: vec3f) -> vec2f {
    let clip = frame.world_to_clip * vec4f(position, 1.0);
    return clip.xy / clip.w;
}

// The direction through `uv`, at a depth of 1.
fn camera_ray(uv: vec2f) -> vec3f {
    return frame.forward + frame.right * (uv.x * 2.0 - 1.0) + frame.up * (1.0 - uv.y * 2.0);
}

fn read(source: texture_2d<f32>, uv: vec2f) -> vec4f {
    return textureSampleLevel(source, clamped, uv, 0.0);
}

// What a distance buffer holds, in the alpha of a colour target: 1 for the nearest, and 0 for the sky.
fn nearness(distance: f32) -> f32 {
    return frame.distance_code.y / (distance + frame.distance_code.x) + frame.distance_code.z;
}

fn distance_from(nearness: f32) -> f32 {
    return frame.distance_code.y / max(nearness - frame.distance_code.z, 1e-5) - frame.distance_code.x;
}

// A smoothstep that falls from 1 to 0.
fn fade(start: f32, end: f32, x: f32) -> f32 {
    return 1.0 - smoothstep(start, end, x);
}
