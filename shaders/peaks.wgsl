// The far distance as a picture: behind the dragon, or as the faces of a cubemap.
import package::lib::frame::{Screen, camera_ray, fade, frame, screen_corner};
import package::lib::peaks::{clouded_sky, peaks};
import package::lib::present::{dither, pack_light};
import package::lib::sky::sun_disc;

// For a face: its middle, and the way to its right and lower edges.
@group(1) @binding(0) var<uniform> face: array<vec4f, 3>;
@group(1) @binding(1) var source: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

fn distance_toward(direction: vec3f, sun: vec3f) -> vec4f {
    let light = peaks(source, direction, clouded_sky(source, direction) + sun, fwidth(direction.y) * 1.3 + 1e-6);
    return vec4f(pack_light(mix(light, frame.horizon * 0.45 + frame.zenith * 0.5, fade(-0.2, 0.0, direction.y))), 0.0);
}

@fragment
fn view(in: Screen) -> @location(0) vec4f {
    let direction = normalize(camera_ray(in.uv));
    return distance_toward(direction, sun_disc(direction)) + vec4f(vec3f(dither(in.pixel.xy)), 0.0);
}

// With no sun, whose disc is smaller than a texel.
@fragment
fn cube_face(in: Screen) -> @location(0) vec4f {
    return distance_toward(normalize((face[0] + face[1] * (in.uv.x * 2.0 - 1.0) + face[2] * (in.uv.y * 2.0 - 1.0)).xyz), vec3f(0.0));
}

// Copies the view behind the dragon.
@fragment
fn backdrop(in: Screen) -> @location(0) vec4f {
    return textureLoad(source, vec2i(in.pixel.xy), 0);
}
