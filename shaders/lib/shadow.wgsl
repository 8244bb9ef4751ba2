// A small shadow map of one model. Red is coverage, and green is coverage times height toward the sun.
import package::lib::frame::frame;

// Its half width, in units of the model.
const SHADOW_REACH = 2.5;

// An offset from the model's centre as the sun sees it. Each part runs from -0.5 to 0.5.
fn from_the_sun(offset: vec3f) -> vec3f {
    let right = normalize(vec3f(-frame.sun.z, 0.0, frame.sun.x));
    return vec3f(dot(offset, right), dot(offset, cross(frame.sun, right)), dot(offset, frame.sun)) / (2.0 * SHADOW_REACH);
}

// `stored` is the map at `point.xy + 0.5`.
fn unshadowed(stored: vec2f, point: vec3f) -> f32 {
    return 1.0 - clamp((stored.g - stored.r * (point.z + 0.5)) * 30.0, 0.0, stored.r);
}
