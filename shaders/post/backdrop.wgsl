// Makes the sharp view and its linear light from each other.
import package::lib::frame::{Screen, read, screen_corner};
import package::lib::present::{HDR_SCALE, expand_highlights, from_srgb, present};

struct BackdropUniforms {
    // For `defocus` the radius in uv; for `crop` the share of the photo that shows, and the middle of that.
    extent: vec2f,
    centre: vec2f,
    padding: vec3f,
    peak: f32,
}

@group(1) @binding(0) var<uniform> backdrop: BackdropUniforms;
@group(1) @binding(1) var source: texture_2d<f32>;
@group(1) @binding(2) var haze: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// The eye is on the glass, so each far point is a small disc. The reads lie on a sunflower's spiral.
@fragment
fn defocus(in: Screen) -> @location(0) vec4f {
    var sum = vec3f(0.0);
    let off_street = (in.uv - vec2f(0.53, 0.6)) * vec2f(1.0, 0.6);
    // It is sharpest at the end of the street.
    var direction = vec2f(0.38 + 1.6 * dot(off_street, off_street), 0.0);
    for (var i = 0; i < 14; i++) {
        sum += read(source, in.uv + direction * sqrt((f32(i) + 0.5) / 14.0) * backdrop.extent).rgb;
        direction = mat2x2f(-0.73737, 0.67549, -0.67549, -0.73737) * direction;
    }
    // The cold air glows round what is bright. The haze is sRGB, so its fifth power leaves little but the lamplit street.
    let around = read(haze, in.uv).rgb;
    let glow = around * around * pow(max(around.r, 0.01), 3.0) * 0.38;
    return vec4f(present(sum * (HDR_SCALE / 14.0) + glow, in.pixel.xy), 1.0);
}

@fragment
fn crop(in: Screen) -> @location(0) vec4f {
    let uv = (in.uv - 0.5) * backdrop.extent + backdrop.centre;
    // Spread over what a target pixel covers beyond one texel, so that a large photo does not alias.
    let spread = max(fwidth(uv) - 1.0 / vec2f(textureDimensions(source)), vec2f(0.0)) * 0.36;
    var sum = vec4f(0.0);
    for (var i = 0; i < 9; i++) {
        let texel = read(source, uv + (vec2f(f32(i % 3), f32(i / 3)) - 1.0) * spread);
        sum += vec4f(texel.rgb * texel.a, texel.a) / 9.0;
    }
    // Night shows through a transparent picture.
    return vec4f(sum.rgb + vec3f(0.12, 0.17, 0.3) * (1.0 - sum.a), 1.0);
}

@fragment
fn expand(in: Screen) -> @location(0) vec4f {
    return vec4f(expand_highlights(from_srgb(read(source, in.uv).rgb), backdrop.peak) / HDR_SCALE, 1.0);
}
