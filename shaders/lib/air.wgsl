// The air over a land: haze with distance, and fog in the valleys.
import package::lib::fog::{exp_fog, height_fog};
import package::lib::frame::{frame, mipped};
import package::lib::sky::{haze, sky};

// `densities` are the valley fog's and the haze's, and `top` is the height of the land.
fn through_the_air(light: vec3f, position: vec3f, densities: vec2f, top: f32, grain: texture_2d<f32>) -> vec3f {
    let away = position - frame.eye;
    let distance = length(away);
    let direction = away / distance;
    let wisps = textureSampleLevel(grain, mipped, position.xz * 0.55 + position.y, 1.0).r;
    // It parts round the eye, so that a low camera still sees the ground.
    let pooled = height_fog(distance * smoothstep(0.0, 0.55, distance), vec2f(frame.eye.y, abs(position.y)), densities.x * 17.0 * (0.1 + 2.2 * smoothstep(0.3, 0.75, wisps)), 8.0 / top);
    let fogged = mix(light, haze(direction) * 0.75 + frame.horizon * (0.3 + 0.6 * wisps) + frame.sunlight * 0.05 * wisps, pooled);
    // Whatever the haze, the land is gone before its mesh ends.
    return mix(fogged, sky(direction), max(exp_fog(distance, densities.y), smoothstep(1.5, 3.3, length(position.xz))));
}
