// Northern lights: curtains that hang in the sky of a scene frame, and pale as the sun rises.
import package::lib::distance_fog::fog_factor;
import package::lib::frame::{fade, frame, quad_corner, tiled};
import package::lib::noise::perlin;

// The upright strips of one curtain, as in src/effects/aurora.rs.
const STRIPS = 160u;

@group(1) @binding(1) var grain: texture_2d<f32>;

struct Curtain {
    @builtin(position) pixel: vec4f,
    // The way along it in tiles of the grain, the way up it from 0 to 1, and its brightness.
    @location(0) place: vec3f,
}

// A point of a curtain's lower edge, from the eye, in units of that edge's height. `along` runs from 0 to 1.
fn hem(along: f32, curtain: f32) -> vec3f {
    // It comes from far in the north and passes overhead to the east. Its bends never double back, which would show an edge.
    let bend = along * (15.0 - 2.0 * curtain) + 3.1 * curtain + 2.0;
    let bearing = -0.55 + 0.12 * curtain + (1.8 - 0.36 * curtain) * (along + 0.058 * sin(bend));
    // The slope at which it is seen.
    let height = mix(0.15 + 0.02 * curtain * curtain, 0.3 + 0.22 * curtain, along * along) * (1.0 - 0.17 * cos(bend + 1.0) + 0.07 * perlin(vec2f(along * 14.0, curtain + 0.4)));
    let far = 1.0 / height;
    return vec3f(sin(bearing) * far, 1.0, -cos(bearing) * far);
}

@vertex
fn curtain_corner(@builtin(vertex_index) index: u32) -> Curtain {
    let corner = quad_corner(index % 6u) * 0.5 + 0.5;
    let curtain = f32(index / (6u * STRIPS));
    let along = (f32(index / 6u % STRIPS) + corner.x) / f32(STRIPS);
    let foot = hem(along, curtain);
    // A bend that is seen nearly edge on is the brightest.
    let across = abs(cross(normalize(hem(along + 0.004, curtain)), normalize(foot)).y) * 150.0;
    let ends = smoothstep(0.05, 0.45, along) * fade(0.7, 1.0, along);
    let shown = (1.0 - fog_factor(100.0)) * fade(0.0, 0.09, frame.sun.y);
    let brightness = ends * shown * (0.8 + 0.6 * perlin(vec2f(along * 9.0, curtain + 0.5))) / ((0.5 + 0.6 * across) * (1.0 + 0.2 * curtain));
    // One that does not show has no height, and so costs no pixels.
    let pixel = frame.world_to_clip * vec4f(foot + vec3f(0.3, 1.4, 0.3) * corner.y * step(0.002, shown), 0.0);
    return Curtain(vec4f(pixel.xy, pixel.w * 0.999999, pixel.w), vec3f(along * 2.9 + curtain * 0.31, corner.y, brightness));
}

@fragment
fn curtain(in: Curtain) -> @location(0) vec4f {
    let rays = textureSample(grain, tiled, vec2f(in.place.x, in.place.y * 0.012)) - 0.5;
    let up = in.place.y * (1.0 - 0.9 * rays.r) + 0.04 * rays.r;
    // Oxygen glows green just above a sharp hem, and red far above that.
    let green = smoothstep(0.0, 0.17, up) * exp(-4.6 * up) * 2.1;
    let red = smoothstep(0.1, 0.55, up) * 0.25;
    let light = (mix(vec3f(0.2, 0.6, 0.2), vec3f(0.02, 0.5, 0.3), saturate(up * 3.5)) * green + vec3f(0.6, 0.05, 0.45) * red) * (1.0 + 1.3 * rays.g + 0.8 * rays.r);
    return vec4f(light * (in.place.z * fade(0.45, 1.0, in.place.y)), 0.0);
}
