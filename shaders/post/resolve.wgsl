// Shows a scene frame that has no layer of fog over it.
import package::lib::frame::{Screen, screen_corner};
import package::lib::resolve::{CLEAR_AIR, ResolveUniforms, frame_light, resolve, scene};

@group(1) @binding(0) var<uniform> how: ResolveUniforms;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

@fragment
fn resolved(in: Screen) -> @location(0) vec4f {
    let light = frame_light(textureLoad(scene, vec2i(in.pixel.xy), 0), in.uv, how.half_texel, how.is_jagged, how.bloom);
    return resolve(light.rgb, CLEAR_AIR, in.pixel.xy, in.uv, how.bloom);
}
