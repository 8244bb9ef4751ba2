// The edge filter as a pass of its own, for the room. A world has it in its resolve.
import package::lib::edges::with_smooth_edges;
import package::lib::frame::{Screen, screen_corner};

@group(1) @binding(1) var source: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

@fragment
fn smooth_edges(in: Screen) -> @location(0) vec4f {
    return with_smooth_edges(source, textureLoad(source, vec2i(in.pixel.xy), 0), in.uv, 0.5 * in.uv / in.pixel.xy);
}
