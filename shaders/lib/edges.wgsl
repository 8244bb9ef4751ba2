// Smooths the stair steps of a picture that has one sample to a pixel, after Lottes's FXAA.
import package::lib::frame::read;

// Nearness counts too, so that an outline is found where both its sides are equally bright.
fn edge_level(picture: texture_2d<f32>, uv: vec2f) -> f32 {
    let stored = read(picture, uv);
    return stored.g + stored.a;
}

// `centre` is the picture's texel at `uv`, and `half` is half a texel.
fn with_smooth_edges(picture: texture_2d<f32>, centre: vec4f, uv: vec2f, half: vec2f) -> vec4f {
    // Each read is the mean of this pixel and three neighbours.
    let upper_left = edge_level(picture, uv - half);
    let lower_right = edge_level(picture, uv + half);
    if abs(upper_left - lower_right) + abs(upper_left + lower_right - 2.0 * (centre.g + centre.a)) < 0.07 {
        return centre;
    }
    let falling = lower_right - upper_left;
    let rising = edge_level(picture, uv + half * vec2f(1.0, -1.0)) - edge_level(picture, uv + half * vec2f(-1.0, 1.0));
    // Two reads along the edge blend its steps, and leave it sharp across.
    let along = normalize(vec2f(rising - falling, rising + falling) + 1e-6);
    let reach = along * half * (1.0 + 1.4 * abs(abs(along.x) - abs(along.y)));
    return 0.5 * (read(picture, uv + reach) + read(picture, uv - reach));
}
