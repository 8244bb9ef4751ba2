// A pyramid blur: halve again and again, then grow back, keeping a share of each level.
import package::lib::frame::{Screen, read, screen_corner};
import package::lib::present::{HDR_SCALE, present};

// The target's texel size, and the share that `level` keeps.
@group(1) @binding(0) var<uniform> blur: vec4f;
@group(1) @binding(1) var source: texture_2d<f32>;
@group(1) @binding(2) var level: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// Sixteen reads under a bell, `spacing` target texels apart.
fn bell(uv: vec2f, spacing: f32) -> vec3f {
    var sum = vec3f(0.0);
    for (var i = 0; i < 16; i++) {
        let offset = vec2f(f32(i % 4), f32(i / 4)) - 1.5;
        let weight = 0.465 - 0.215 * abs(offset);
        sum += read(source, uv + offset * spacing * blur.xy).rgb * weight.x * weight.y;
    }
    return sum;
}

@fragment
fn shrink(in: Screen) -> @location(0) vec4f {
    return vec4f(bell(in.uv, 0.62), 1.0);
}

@fragment
fn grow(in: Screen) -> @location(0) vec4f {
    return vec4f(mix(bell(in.uv, 1.3), read(level, in.uv).rgb, blur.z), 1.0);
}

@fragment
fn finish(in: Screen) -> @location(0) vec4f {
    return vec4f(present(read(source, in.uv).rgb * HDR_SCALE, in.pixel.xy), 1.0);
}
