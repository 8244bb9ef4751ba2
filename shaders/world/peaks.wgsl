// The far distance as a picture: behind the dragon, or as the faces of a cubemap.
import package::lib::frame::{Screen, camera_ray, fade, frame, screen_corner, tiled};
import package::lib::peaks::{clouded_sky, peaks};
import package::lib::present::{dither, pack_light};
import package::lib::sky::{haze, skylight, sun_disc, sunward};

struct CubeFaceUniforms {
    // The direction of its middle, and from there the way to its right and lower edges.
    middle: vec3f,
    right: vec3f,
    down: vec3f,
}

@group(1) @binding(0) var<uniform> face: CubeFaceUniforms;
@group(1) @binding(1) var source: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

fn distance_toward(direction: vec3f, sun: vec3f) -> vec3f {
    return peaks(source, direction, clouded_sky(source, direction) + sun, fwidth(direction.y) * 1.3 + 1e-6);
}

// The top of the fog, as far as the mountains. A billow is bright where it stands above the next one sunward.
fn cloud_sea(direction: vec3f) -> vec3f {
    let flat = direction.xz / (0.3 + max(-direction.y, 0.0)) * 0.75;
    let at = flat - direction.xz * 0.12 * textureSample(source, tiled, flat).r;
    let height = textureSampleBias(source, tiled, at, 1.5).r;
    let lit = smoothstep(-0.1, 0.22, height - textureSampleBias(source, tiled, at + frame.sun.xz * 0.025, 1.5).r);
    let light = (frame.horizon * 0.52 + frame.zenith * 0.55) * (0.2 + 1.1 * height) + frame.sunlight * lit * (0.006 + 0.6 * sunward(direction));
    return mix(haze(direction) * vec3f(0.9, 0.8, 0.86), light, 0.85 * smoothstep(0.0, 0.1, -direction.y));
}

@fragment
fn view(in: Screen) -> @location(0) vec4f {
    let direction = normalize(camera_ray(in.uv));
    let light = mix(cloud_sea(direction), distance_toward(direction, sun_disc(direction)), smoothstep(-0.015, 0.025, direction.y));
    return vec4f(pack_light(light) + dither(in.pixel.xy), 0.0);
}

// These two draw the same as `view`, where only one side of the horizon shows.
@fragment
fn above_horizon(in: Screen) -> @location(0) vec4f {
    let direction = normalize(camera_ray(in.uv));
    return vec4f(pack_light(distance_toward(direction, sun_disc(direction))) + dither(in.pixel.xy), 0.0);
}

@fragment
fn below_horizon(in: Screen) -> @location(0) vec4f {
    return vec4f(pack_light(cloud_sea(normalize(camera_ray(in.uv)))) + dither(in.pixel.xy), 0.0);
}

// With no sun, whose disc is smaller than a texel.
@fragment
fn cube_face(in: Screen) -> @location(0) vec4f {
    let direction = normalize(face.middle + face.right * (in.uv.x * 2.0 - 1.0) + face.down * (in.uv.y * 2.0 - 1.0));
    return vec4f(pack_light(mix(distance_toward(direction, vec3f(0.0)), frame.horizon * 0.45 + frame.zenith * 0.5, fade(-0.2, 0.0, direction.y))), 0.0);
}

// The height of the mountains round the lake, in units of the distance to its shore. They are lowest under the sun.
fn mountain(at: vec2f, detail: f32) -> f32 {
    let broad = textureSampleLevel(source, tiled, at * 0.13 + vec2f(0.42, 0.2), 1.5).r - 0.5;
    let gullies = textureSampleLevel(source, tiled, at.yx * 0.47 + broad * 0.12, detail).r - 0.5;
    let ridges = max(1.0 - 4.2 * abs(broad + 0.04), 0.0);
    let open = 0.16 + 0.84 * smoothstep(0.0, 0.06, 1.0 - dot(normalize(at), normalize(frame.sun.xz)));
    let rise = smoothstep(0.95, 2.1, length(at));
    return open * (rise * (0.1 + ridges * ridges * 0.16) + sqrt(rise) * (0.016 - abs(gullies) * (0.13 + 0.08 * ridges)));
}

// The northern half of the sky and of the lake's shore, for `panorama_uv` in shaders/world/ice.wgsl. Alpha is 1 for sky.
@fragment
fn panorama(in: Screen) -> @location(0) vec4f {
    let height = 0.2 * in.uv.y / (1.2 - in.uv.y);
    let east = in.uv.x * 2.0 - 1.0;
    let way = vec2f(east, -sqrt(1.0 - east * east));
    let direction = vec3f(way.x, 0.0, way.y) * sqrt(max(1.0 - height * height, 0.0)) + vec3f(0.0, height, 0.0);
    var light = vec4f(clouded_sky(source, direction), 1.0);
    // Where the ray meets the land or passes nearest to it, and the angle by which it misses.
    var nearest = vec2f(1.0, 1.0);
    var above = 0.001;
    for (var far = 1.0; far < 3.4 && height * far < 0.27 && nearest.y > 0.0; far += 0.04) {
        let gap = height * far + 0.001 - mountain(way * far, 1.5);
        nearest = select(nearest, vec2f(far - 0.04 * saturate(min(gap, 0.0) / (gap - above - 1e-6)), gap / far), gap / far < nearest.y);
        above = gap;
    }
    if nearest.y < 0.0016 {
        let at = way * nearest.x;
        let here = mountain(at, 1.2);
        let normal = normalize(vec3f(here - mountain(at + vec2f(0.016, 0.0), 1.2), 0.011, here - mountain(at + vec2f(0.0, 0.016), 1.2)));
        // Snow lies wherever it is not too steep.
        // Dark forest stands along the shore, and thins out up the slopes.
        let trees = textureSampleLevel(source, tiled, vec2f(at.x * 4.0, here * 9.0), 0.0).r;
        let snow = smoothstep(0.5, 0.9, normal.y) * (1.0 - 0.85 * smoothstep(-0.1, 0.25, trees - 0.3 - here * 9.0) * smoothstep(0.001, 0.003, here));
        let lit = skylight(normal) + frame.sunlight * saturate(dot(normal, frame.sun)) * smoothstep(0.05, 0.16, here) * 0.8;
        let veil = 1.0 - exp(-nearest.x * (0.1 + 0.09 * exp(-here * 22.0)));
        light = mix(vec4f(mix(lit * mix(0.14, 0.9, snow), haze(direction) * 0.85, veil), 0.0), light, saturate(nearest.y / 0.0016));
    }
    return vec4f(pack_light(light.rgb) + dither(in.pixel.xy), light.a);
}

// Copies the view behind the dragon.
@fragment
fn backdrop(in: Screen) -> @location(0) vec4f {
    return textureLoad(source, vec2i(in.pixel.xy), 0);
}
