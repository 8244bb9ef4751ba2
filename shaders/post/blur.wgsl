// A pyramid blur: halve again and again, then grow back, keeping a share of each level.
import package::lib::frame::{Screen, read, screen_corner};
import package::lib::present::{HDR_SCALE, graded, present_keeping_hue, unpack_light, vignette};

struct BlurUniforms {
    // The size of one of the target's.
    texel: vec2f,
    // For `grow`, how much `level` keeps for itself. For `finish` and `discs`, how far they read, in texels.
    share: f32,
    reach: f32,
}

@group(1) @binding(0) var<uniform> blur: BlurUniforms;
@group(1) @binding(1) var source: texture_2d<f32>;
@group(1) @binding(2) var level: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// Four reads, `reach` either side of `uv`.
fn square(uv: vec2f, reach: vec2f) -> vec3f {
    let across = vec2f(reach.x, -reach.y);
    return 0.25 * (read(source, uv + reach) + read(source, uv - reach) + read(source, uv + across) + read(source, uv - across)).rgb;
}

// Sixteen reads under a bell, `spacing` target texels apart.
fn bell(uv: vec2f, spacing: f32) -> vec3f {
    let step = spacing * blur.texel;
    let edges = square(uv, step * vec2f(0.5, 1.5)) + square(uv, step * vec2f(1.5, 0.5));
    return 0.5112 * square(uv, step * 0.5) + 0.2038 * edges + 0.0812 * square(uv, step * 1.5);
}

@fragment
fn shrink(in: Screen) -> @location(0) vec4f {
    return vec4f(bell(in.uv, 0.62), 1.0);
}

// The same from a scene frame, graded as its sharp picture is. Packed light is not blended, or a small lamp would lose most of its light.
@fragment
fn shrink_packed(in: Screen) -> @location(0) vec4f {
    let size = vec2f(textureDimensions(source));
    var sum = vec3f(0.0);
    for (var i = 0; i < 16; i++) {
        let offset = vec2f(f32(i & 3), f32(i >> 2u)) - 1.5;
        let weights = 0.465 - 0.215 * abs(offset);
        let at = clamp((in.uv + offset * 0.62 * blur.texel) * size, vec2f(0.0), size - 1.0);
        sum += unpack_light(textureLoad(source, vec2i(at), 0).rgb) * (weights.x * weights.y);
    }
    return vec4f(graded(sum * vignette(in.uv * 2.0 - 1.0)) / HDR_SCALE, 1.0);
}

@fragment
fn grow(in: Screen) -> @location(0) vec4f {
    return vec4f(mix(bell(in.uv, 1.3), read(level, in.uv).rgb, blur.share), 1.0);
}

// Alpha is half the ratio of `level`'s brightness to this, in sRGB. It saves the pane a second read.
@fragment
fn finish(in: Screen) -> @location(0) vec4f {
    let color = present_keeping_hue(square(in.uv, blur.texel * blur.reach) * HDR_SCALE, in.pixel.xy);
    let finer = present_keeping_hue(read(level, in.uv).rgb * HDR_SCALE, in.pixel.xy);
    return vec4f(color, 0.5 * (finer.r + finer.g + 0.05) / (color.r + color.g + 0.05));
}

// The reads lie on a sunflower's spiral, about one and a half texels apart. A lens's disc is a little brighter at its rim.
@fragment
fn discs(in: Screen) -> @location(0) vec4f {
    let count = ceil(4.0 + 1.3 * blur.reach * blur.reach);
    var sum = vec4f(0.0);
    var direction = vec2f(1.0, 0.0);
    for (var i = 0.5; i < count; i += 1.0) {
        let light = read(source, in.uv + direction * sqrt(i / count) * blur.reach * blur.texel).rgb;
        sum += vec4f(light, 1.0) * (1.0 + 0.5 * i / count);
        direction = mat2x2f(-0.73737, 0.67549, -0.67549, -0.73737) * direction;
    }
    return vec4f(present_keeping_hue(sum.rgb * (HDR_SCALE / sum.a), in.pixel.xy), 1.0);
}

@fragment
fn blend(in: Screen) -> @location(0) vec4f {
    return mix(read(source, in.uv), read(level, in.uv), blur.share);
}
