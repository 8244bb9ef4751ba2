// Lays the images of what moves over the frozen lake: the fog, the dragon and its fire. Lengths are in the land's units.
import package::lib::frame::{camera_ray, frame, quad_corner, read};
import package::lib::present::{pack_light, unpack_light};

// As in src/effects/terrain/mod.rs.
const MIRRORED_HEIGHT = 0.77;
// All of them are taken to be this far off.
const DISTANCE = 0.36;

// As in fire.wgsl.
struct FireUniforms {
    mouth: vec3f,
    age: f32,
    reach: vec3f,
    glow: f32,
}

@group(1) @binding(0) var<uniform> fire: FireUniforms;
// As in `Layers` in valley.wgsl.
@group(1) @binding(1) var matte: texture_2d<f32>;
@group(1) @binding(2) var still: texture_2d<f32>;
@group(1) @binding(3) var with_dragon: texture_2d<f32>;
@group(1) @binding(4) var fog: texture_2d<f32>;

struct Ice {
    @builtin(position) pixel: vec4f,
    // Where the thing that it mirrors is, in clip space.
    @location(0) source: vec4f,
    // That place along and across the fire, in its lengths from the mouth.
    @location(1) in_fire: vec2f,
}

// Where a place would be if it were moved along its ray to `DISTANCE`: to the right, and up.
fn at_distance(place: vec3f) -> vec2f {
    let away = place - frame.eye;
    return vec2f(dot(away, normalize(frame.right)), dot(away, normalize(frame.up))) * DISTANCE / dot(away, frame.forward);
}

// It covers the picture from the horizon down.
@vertex
fn corner(@builtin(vertex_index) index: u32) -> Ice {
    let corner = quad_corner(index);
    let clip = vec2f(corner.x, select(-1.0, -frame.forward.y / frame.up.y, corner.y > 0.0));
    let source = (frame.eye + DISTANCE * camera_ray(clip * vec2f(0.5, -0.5) + 0.5)) / vec3f(1.0, -MIRRORED_HEIGHT, 1.0);
    let mouth = at_distance(fire.mouth);
    let along = at_distance(fire.mouth + fire.reach) - mouth;
    let in_fire = (at_distance(source) - mouth) * mat2x2f(along, vec2f(along.y, -along.x)) / max(dot(along, along), 1e-6);
    return Ice(vec4f(clip, 0.0, 1.0), frame.world_to_clip * vec4f(source, 1.0), in_fire);
}

@fragment
fn images(in: Ice) -> @location(0) vec4f {
    let ice = textureLoad(matte, vec2i(in.pixel.xy), 0);
    let bent = (ice.ba - 0.5) / 40.0;
    let uv = in.source.xy / in.source.w * vec2f(0.5, -0.5) + 0.5 + bent * vec2f(2.0, -7.0);
    // The fog's layer may be up to three pixels larger than the picture, which is too little to show here.
    let layer = read(fog, uv);
    let dragon = read(with_dragon, uv);
    let hidden = saturate(40.0 * (dragon.a - read(still, uv).a)) * layer.a * 0.25;
    let cover = 1.0 - layer.a + hidden;
    // The fire is a cone, which ends where its first tongues have got to.
    let in_fire = in.in_fire + bent * vec2f(40.0, 140.0);
    let off_axis = in_fire.y / (0.04 + 0.2 * saturate(in_fire.x));
    let flame = fire.glow * smoothstep(0.0, 0.15, in_fire.x) * saturate(3.0 * (min(1.8 * fire.age, 1.15) - in_fire.x)) / (1.0 + off_axis * off_axis * (1.0 + 0.3 * off_axis * off_axis));
    let light = 0.58 * (unpack_light(layer.rgb) + unpack_light(dragon.rgb) * hidden) / max(cover, 0.01);
    return mix(vec4f(pack_light(light), 1.0) * cover * 0.85, vec4f(0.9, 0.45 + 0.24 * flame, 0.22 + 0.2 * flame * flame, 1.0), min(flame * 0.6, 0.75)) * (1.0 - ice.r);
}
