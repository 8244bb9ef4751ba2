// Lays the images of what moves over the frozen lake: the fog, the dragon and its fire. Lengths are in the land's units.
import package::lib::frame::{camera_ray, frame, quad_corner, read};
import package::lib::present::{pack_light, unpack_light};

// As in src/effects/terrain/mod.rs.
const MIRRORED_HEIGHT = 0.77;
// All of them are taken to be this far off.
const DISTANCE = 0.36;

struct ReflectionUniforms {
    // Its place and its brightness.
    fire: vec4f,
}

@group(1) @binding(0) var<uniform> reflection: ReflectionUniforms;
// As `lake_matte` in valley.wgsl draws it.
@group(1) @binding(1) var matte: texture_2d<f32>;
@group(1) @binding(2) var still: texture_2d<f32>;
@group(1) @binding(3) var with_dragon: texture_2d<f32>;
@group(1) @binding(4) var fog: texture_2d<f32>;

struct Ice {
    @builtin(position) pixel: vec4f,
    // Where the thing that it mirrors is, in clip space.
    @location(0) source: vec4f,
    // The way from that to the fire, and the fire's brightness.
    @location(1) fire: vec3f,
}

// It covers the picture from the horizon down.
@vertex
fn corner(@builtin(vertex_index) index: u32) -> Ice {
    let corner = quad_corner(index);
    let clip = vec2f(corner.x, select(-1.0, -frame.forward.y / frame.up.y, corner.y > 0.0));
    let source = (frame.eye + DISTANCE * camera_ray(clip * vec2f(0.5, -0.5) + 0.5)) / vec3f(1.0, -MIRRORED_HEIGHT, 1.0);
    let to_fire = reflection.fire.xyz - source;
    return Ice(vec4f(clip, 0.0, 1.0), frame.world_to_clip * vec4f(source, 1.0), vec3f(dot(to_fire, normalize(frame.right)), to_fire.y, reflection.fire.w));
}

@fragment
fn images(in: Ice) -> @location(0) vec4f {
    let ice = textureLoad(matte, vec2i(in.pixel.xy), 0);
    let bent = (ice.gb - 0.5) / 40.0;
    let uv = in.source.xy / in.source.w * vec2f(0.5, -0.5) + 0.5 + bent * vec2f(2.0, -7.0);
    let layer = read(fog, uv);
    let dragon = read(with_dragon, uv);
    let hidden = saturate(40.0 * (dragon.a - read(still, uv).a)) * layer.a * 0.5;
    let cover = 1.0 - layer.a + hidden;
    // Ice is a rough mirror, which draws a bright light out toward the eye.
    let off_fire = (in.fire.xy + bent * vec2f(1.0, 4.0)) * vec2f(110.0, 40.0);
    let glow = in.fire.z / (1.0 + dot(off_fire, off_fire));
    let light = 0.66 * (unpack_light(layer.rgb) + unpack_light(dragon.rgb) * hidden) / max(cover, 0.01);
    return mix(vec4f(pack_light(light), 1.0) * cover * 0.85, vec4f(0.72, 0.46, 0.2, 1.0), glow * glow * 0.8) * (1.0 - ice.r);
}
