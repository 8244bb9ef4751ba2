// The frozen lake under its panorama, as a scene frame. Nothing is laid over it, so it has no distances.
// The picture is cut at the horizon, so that each part pays for itself.
import package::lib::frame::{Screen, camera_ray, frame, read};
import package::lib::ice::{IceUniforms, find_spot, ice_light, spot_mirrored};
import package::lib::present::{dither, pack_light, unpack_light};
import package::lib::sky::sun_disc;

@group(1) @binding(0) var<uniform> ice: IceUniforms;
@group(1) @binding(1) var grain: texture_2d<f32>;
@group(1) @binding(2) var panorama: texture_2d<f32>;
@group(1) @binding(3) var inside: texture_2d<f32>;
@group(1) @binding(4) var soft_panorama: texture_2d<f32>;

// A triangle with one side on the horizon, which covers all below it or, if `side` is 1, all above.
fn cut_corner(index: u32, side: f32) -> Screen {
    let horizon = clamp(-frame.forward.y / max(frame.up.y, 1e-4), -1.0, 1.0);
    let at = vec2f(f32(index & 1u) * 4.0 - 1.0, horizon + f32(index >> 1u) * 4.0 * side);
    return Screen(vec4f(at, 1.0, 1.0), at * vec2f(0.5, -0.5) + 0.5);
}

@vertex
fn below(@builtin(vertex_index) index: u32) -> Screen {
    return cut_corner(index, -1.0);
}

@vertex
fn above(@builtin(vertex_index) index: u32) -> Screen {
    return cut_corner(index, 1.0);
}

// Most of the panorama's rows lie near the horizon, and most of its columns near the north.
fn panorama_uv(direction: vec3f) -> vec2f {
    let height = max(direction.y, 0.0);
    let east = direction.x * inverseSqrt(max(1.0 - height * height, 1e-4));
    return vec2f(east / (0.8 + 1.2 * abs(east)) + 0.5, 1.2 * height / (height + 0.2));
}

@fragment
fn lake(in: Screen) -> @location(0) vec4f {
    find_spot(grain, camera_ray(in.uv), ice.even, ice.odd, ice.swell, ice.roughness);
    let reflected = unpack_light(read(soft_panorama, panorama_uv(spot_mirrored)).rgb);
    return vec4f(pack_light(ice_light(ice.index, ice.reflection, inside, in.uv, reflected)) + dither(in.pixel.xy), 0.0);
}

@fragment
fn shore(in: Screen) -> @location(0) vec4f {
    let direction = normalize(camera_ray(in.uv));
    let far = read(panorama, panorama_uv(direction));
    let light = unpack_light(far.rgb) + sun_disc(direction) * (0.03 + 0.97 * far.a);
    return vec4f(pack_light(light) + dither(in.pixel.xy), 0.0);
}
