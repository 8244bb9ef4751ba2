// Far mountains all round, from one strip that is drawn once and lit when it is read. Its red and green hold the light that
// a low sun on the left and on the right would give, and its blue the sky's, all as square roots. Its alpha is 0 for open
// sky, 0.5 for a mountain that is lost in haze, and 1 for one in clear air.
import package::lib::frame::{frame, read};

// The strip repeats so many times round the horizon. A usual view is narrower than one repeat.
const RANGES_REPEATS = 3u;
const RANGES_ANGLE = 6.2831853 / f32(RANGES_REPEATS);
// Of its lower and its upper edge, as rise over run.
const RANGES_SLOPES = vec2f(-0.012, 0.23);

// `pass_toward` is the bearing of one of the passes, as x and z.
fn ranges_at(strip: texture_2d<f32>, direction: vec3f, pass_toward: vec2f) -> vec4f {
    let angle = atan2(direction.z * pass_toward.x - direction.x * pass_toward.y, dot(direction.xz, pass_toward) + 1e-6);
    let slope = direction.y * inverseSqrt(dot(direction.xz, direction.xz) + 1e-6);
    return read(strip, vec2f(fract(angle / RANGES_ANGLE), (RANGES_SLOPES.y - slope) / (RANGES_SLOPES.y - RANGES_SLOPES.x)));
}

// How much the real sun counts as each of the strip's three lights, for mountains in this direction.
fn ranges_sun(direction: vec3f) -> vec3f {
    let right = frame.sun.z * direction.x - frame.sun.x * direction.z;
    // A high sun, or one behind the eye, lights every face that shows.
    let all_over = 0.6 * frame.sun.y - 0.15 * dot(frame.sun.xz, direction.xz);
    return saturate(vec3f(vec2f(-2.5, 2.5) * right, all_over)) + vec3f(0.3, 0.3, 0.0) * saturate(-dot(frame.sun.xz, direction.xz));
}

// A texel's three lights. Where it is mostly sky they are mixed with the sky's zeros, so they are scaled back up.
fn ranges_lights(texel: vec4f) -> vec3f {
    let roots = texel.rgb / clamp(2.0 * texel.a, 0.02, 1.0);
    return roots * roots;
}
