// The air over a land: haze with distance, and fog in the valleys.
import package::lib::fog::{exp_fog, height_fog};
import package::lib::frame::{fade, frame, tiled};
import package::lib::sky::{blue_left, haze, sky};

// The sky, with the band of clear air that a low sun lights along the horizon, most on its own side. `share` is the
// band's strength, from 0 to 1.
fn banded_sky(direction: vec3f, share: f32) -> vec3f {
    let side = 0.55 + 0.45 * dot(direction, frame.sun);
    let band = share * side * side * smoothstep(-0.13, 0.02, direction.y) * fade(0.15, 0.4, frame.sun.y);
    // Red is lowest in it, then yellow, and blue reaches highest.
    let layers = band * exp(-max(direction.y, 0.0) * vec3f(11.8, 8.3, 4.0));
    return sky(direction) * blue_left(layers.r * 0.6) + frame.glow * vec3f(2.0, 1.78, 1.15) * layers;
}

fn far_air(direction: vec3f) -> vec3f {
    return banded_sky(direction, 1.0);
}

// The light that the air adds on the way from `position`, and in alpha the share that gets through. It changes slowly,
// so it is worked out at the vertices. `densities` are the valley fog's and the haze's, and `top` is the land's height.
fn air_at(position: vec3f, densities: vec2f, top: f32, grain: texture_2d<f32>) -> vec4f {
    let away = position - frame.eye;
    let distance = length(away);
    let direction = away / distance;
    // The wisps are read where the ray dips into the fog, so that no ridge is in more of it than the land behind.
    // From lower than 0.01 that place would race along the ray, and stripe what stands upright.
    let over = max(max(frame.eye.y - 0.3 * top, 0.4 * frame.eye.y), 0.01);
    let reached = over / max(-away.y, over);
    // Far off they even out, since the vertices there are too far apart to hold them.
    let wisps = mix(textureSampleLevel(grain, tiled, (frame.eye.xz + away.xz * reached) * 1.25 + 0.13, 2.0).r, 0.5, smoothstep(0.3, 1.2, distance * reached));
    // It parts round the eye, so that a low camera still sees the ground.
    let pooled = height_fog(distance * smoothstep(0.0, 0.55, distance), vec2f(frame.eye.y, abs(position.y)), densities.x * 17.0 * (0.1 + 2.2 * smoothstep(0.3, 0.75, wisps)), 8.0 / top);
    let fog = vec4f((haze(direction) * 0.75 + frame.horizon * (0.2 + 1.9 * wisps * wisps) + frame.sunlight * 0.14 * wisps * wisps * wisps) * pooled, 1.0 - pooled);
    // Whatever the haze, the land is gone before its mesh ends.
    let gone = smoothstep(1.5, 3.3, length(position.xz));
    return mix(mix(fog, vec4f(banded_sky(direction, smoothstep(0.7, 2.6, distance)), 0.0), exp_fog(distance, densities.y)), vec4f(far_air(direction), 0.0), gone);
}
