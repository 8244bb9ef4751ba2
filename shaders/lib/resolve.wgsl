// From a scene frame to the screen: smooth edges, bloom, a layer of fog, and the tone map.
//
// A pass at full size is costly in itself, so the pass that works out a world's fog calls this too. Its first two
// textures must be the ones below.
import package::lib::edges::with_smooth_edges;
import package::lib::frame::read;
import package::lib::present::{graded, present, unpack_light, vignette};

// A layer holds the light that it adds, and in alpha the share that gets through.
const CLEAR_AIR = vec4f(0.0, 0.0, 0.0, 1.0);

struct ResolveUniforms {
    half_texel: vec2f,
    // 1 while the frame has one sample to a pixel.
    is_jagged: f32,
    // The share of the bloom that is added.
    bloom: f32,
}

@group(1) @binding(1) var scene: texture_2d<f32>;
@group(1) @binding(2) var bloom: texture_2d<f32>;

fn bloom_at(uv: vec2f, share: f32) -> vec3f {
    var root = vec3f(0.0);
    if share > 0.0 {
        root = read(bloom, uv).rgb;
    }
    return root * root * share;
}

// Linear light, with its nearness in alpha. `stored` is the frame at `uv`, and `half_texel` and the rest are its `ResolveUniforms`.
fn frame_light(stored: vec4f, uv: vec2f, half_texel: vec2f, is_jagged: f32, bloom_share: f32) -> vec4f {
    var texel = stored;
    if is_jagged > 0.5 {
        texel = with_smooth_edges(scene, stored, uv, half_texel);
    }
    return vec4f(unpack_light(texel.rgb) + bloom_at(uv, bloom_share), texel.a);
}

// A frame with no bloom has no vignette and no grade either: it is lit as a report's is, or it is a buffer.
fn resolve(light: vec3f, layer: vec4f, pixel: vec2f, uv: vec2f, bloom_share: f32) -> vec4f {
    let sum = light * layer.a + layer.rgb;
    return vec4f(present(select(sum, graded(sum * vignette(uv * 2.0 - 1.0)), bloom_share > 0.0), pixel), 1.0);
}
