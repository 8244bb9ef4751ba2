// The sky behind the dragon: thin cloud, and ranges of mountains that fade into the haze.
import package::lib::frame::{Screen, camera_ray, fade, frame, read, screen_corner, tiled};
import package::lib::present::HDR_SCALE;
import package::lib::sky::{haze, sky, sun_disc};

@group(1) @binding(1) var source: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

fn grain_at(uv: vec2f) -> f32 {
    return textureSampleLevel(source, tiled, uv, 0.0).r - 0.5;
}

@fragment
fn peaks(in: Screen) -> @location(0) vec4f {
    let direction = normalize(camera_ray(in.uv));
    let pixel = fwidth(direction.y) * 1.3;
    let cloud = smoothstep(0.0, 0.45, grain_at(direction.xz / (max(direction.y, 0.0) + 0.16) * vec2f(0.035, 0.11)));
    let low = haze(direction);
    var light = mix(sky(direction) + sun_disc(direction), low * 0.9, cloud * 0.5);
    let round = normalize(direction.xz + 1e-6);
    for (var range = 0.0; range < 3.0; range += 1.0) {
        let along = round * (0.62 - 0.1 * range) + range * 0.37;
        let crest = 0.06 - 0.03 * range + (0.17 + 0.02 * range) * (0.15 - abs(grain_at(along * 0.5)) + 0.5 * grain_at(along * 1.3));
        let below = crest - direction.y;
        let rock = mix(low, frame.horizon * 0.3 + frame.zenith * 0.5, (0.5 + 0.17 * range) * fade(-0.03, 0.1, below));
        light = mix(light, rock, saturate(below / pixel + 0.5));
    }
    return vec4f(mix(light, frame.horizon * 0.45 + frame.zenith * 0.5, fade(-0.4, -0.06, direction.y)) / HDR_SCALE, 0.0);
}

// Copies that picture behind the dragon.
@fragment
fn backdrop(in: Screen) -> @location(0) vec4f {
    return textureLoad(source, vec2i(in.pixel.xy), 0);
}
