// The far distance: thin cloud, and ranges of snowy mountains that fade into the haze.
import package::lib::frame::{fade, frame, tiled};
import package::lib::sky::{haze, sky};

fn far_grain(grain: texture_2d<f32>, uv: vec2f) -> vec4f {
    return textureSampleLevel(grain, tiled, uv, 0.0) - 0.5;
}

fn clouded_sky(grain: texture_2d<f32>, direction: vec3f) -> vec3f {
    let cloud = smoothstep(0.0, 0.5, far_grain(grain, direction.xz / (max(direction.y, 0.0) + 0.14) * vec2f(0.035, 0.11)).r);
    return mix(sky(direction), haze(direction) * 0.85 + frame.sunlight * 0.035, cloud * 0.55);
}

// `behind` is the sky there, and `pixel` a pixel's height in radians.
fn peaks(grain: texture_2d<f32>, direction: vec3f, behind: vec3f, pixel: f32) -> vec3f {
    var light = behind;
    if direction.y < 0.14 {
        let low = haze(direction);
        let round = normalize(direction.xz + 1e-6);
        let gullies = far_grain(grain, round * (1.3 + 2.0 * direction.y) + direction.y * 0.6);
        // They are lowest under the sun.
        let tall = 0.35 + 0.65 * saturate(9.0 * (1.0 - dot(round, normalize(frame.sun.xz))));
        for (var range = 0.0; range < 2.0; range += 1.0) {
            let ridge = far_grain(grain, round * (0.36 - 0.12 * range) + range * 0.37 + 0.2).r;
            let crags = 0.03 * (0.1 - abs(far_grain(grain, round * 1.1 + range * 0.5).r));
            let below = tall * (0.085 - 0.052 * range - (0.13 - 0.03 * range) * abs(ridge + 0.1) + crags) + 0.003 - direction.y;
            let snow = smoothstep(-0.3, 0.3, gullies.r * 0.6 + gullies.g - range * 0.22);
            let rock = low * (0.3 + 0.22 * snow) + frame.zenith * 0.2;
            light = mix(light, mix(low, rock, (0.6 + 0.25 * range) * (0.55 + 0.45 * smoothstep(-0.01, 0.03, direction.y))), saturate(below / pixel + 0.5));
        }
    }
    return light;
}
