// One step of the bloom's pyramid, up or down. Its levels hold the root of a light from 0 to 1.
import package::lib::frame::{Screen, read, screen_corner};
import package::lib::present::unpack_light;

// The light from which a pixel blooms, and how much more gives half of the greatest bloom.
const THRESHOLD = 0.7;
const HALF_WAY = 2.0;

struct BloomUniforms {
    // How far apart the reads are, each way from the middle.
    reach: vec2f,
    // 1 if the source is a scene frame, and not a level.
    is_first: f32,
    // How much of `level` is kept.
    share: f32,
}

@group(1) @binding(0) var<uniform> bloom: BloomUniforms;
@group(1) @binding(1) var source: texture_2d<f32>;
@group(1) @binding(2) var level: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

fn glow_at(uv: vec2f) -> vec3f {
    let stored = read(source, uv).rgb;
    // A highlight keeps its hue, and the sun counts for little more than a lamp.
    let light = unpack_light(stored);
    let most = max(max(light.r, light.g), max(light.b, THRESHOLD));
    return select(stored * stored, light * ((most - THRESHOLD) / (most * (most - THRESHOLD + HALF_WAY))), bloom.is_first > 0.5);
}

@fragment
fn spread(in: Screen) -> @location(0) vec4f {
    let across = bloom.reach * vec2f(1.0, -1.0);
    let mean = 0.25 * (glow_at(in.uv + bloom.reach) + glow_at(in.uv - bloom.reach) + glow_at(in.uv + across) + glow_at(in.uv - across));
    var kept = vec3f(0.0);
    if bloom.share > 0.0 {
        kept = read(level, in.uv).rgb;
    }
    return vec4f(sqrt(mix(mean, kept * kept, bloom.share)), 1.0);
}
