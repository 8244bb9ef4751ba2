// The far distance as a picture: behind the dragon, or as the faces of a cubemap.
import package::lib::frame::{Screen, camera_ray, fade, frame, read, screen_corner, tiled};
import package::lib::peaks::{clouded_sky, peaks};
import package::lib::present::{dither, pack_light, unpack_light};
import package::lib::ranges::{RANGES_SLOPES, ranges_at, ranges_lights, ranges_sun};
import package::lib::sky::{haze, sky, skylight, sun_disc, sunward};

struct CubeFaceUniforms {
    // The direction of its middle, and from there the way to its right and lower edges.
    middle: vec3f,
    right: vec3f,
    down: vec3f,
}

@group(1) @binding(0) var<uniform> face: CubeFaceUniforms;
@group(1) @binding(1) var source: texture_2d<f32>;
// The second texture of the pass is the model's.
@group(1) @binding(3) var sea: texture_2d<f32>;
@group(1) @binding(4) var ranges: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// Bars of cloud, dark where they are thick and lit along their edges.
fn barred_sky(direction: vec3f) -> vec3f {
    let layer = direction.xz / (max(direction.y, 0.0) + 0.09) * vec2f(0.09, 0.12) + 0.27;
    let bars = textureSampleLevel(source, tiled, layer * 1.25, 0.0) - 0.5;
    let thickness = (bars.r - 0.03) * smoothstep(0.03, 0.1, direction.y) - 0.12 * direction.y;
    let lit = saturate(0.85 - 1.2 * dot(bars.gb, frame.sun.xz) - 3.0 * thickness);
    let open = sky(direction);
    let cloud = open * 0.4 + frame.horizon * 0.2 + frame.sunlight * vec3f(1.0, 1.0, 0.7) * ((0.07 + 1.2 * sunward(direction)) * lit * lit);
    return mix(open, cloud, 0.8 * smoothstep(-0.04, 0.14, thickness));
}

// Mountains that stand in the sea of cloud. They go round with the sun, which stands in a pass.
fn ranges_toward(direction: vec3f) -> vec3f {
    var light = barred_sky(direction) + sun_disc(direction);
    if direction.y < RANGES_SLOPES.y {
        let texel = ranges_at(ranges, direction, frame.sun.xz);
        let lights = ranges_lights(texel);
        let rock = frame.sunlight * vec3f(0.8, 0.7, 0.7) * dot(lights, ranges_sun(direction)) + (frame.zenith * 0.9 + frame.horizon * 0.75) * lights.b;
        let glow = sunward(direction);
        light = mix(light, mix(haze(direction) * (0.8 + glow), rock, saturate(2.0 * texel.a - 1.0) * (1.0 - glow)), saturate(2.0 * texel.a));
    }
    return light;
}

// The top of the fog, as far as the mountains. A billow is bright where it stands above the next one sunward.
fn cloud_sea(direction: vec3f) -> vec3f {
    let flat = direction.xz / (0.3 + max(-direction.y, 0.0)) * 0.75;
    let at = flat - direction.xz * 0.12 * textureSample(source, tiled, flat).r;
    let height = textureSampleBias(source, tiled, at, 0.5).r;
    let lit = smoothstep(-0.1, 0.22, height - textureSampleBias(source, tiled, at + frame.sun.xz * 0.025, 0.5).r);
    let light = (frame.horizon * 0.52 + frame.zenith * 0.55) * (0.2 + 1.1 * height) + frame.sunlight * lit * (0.006 + 0.6 * sunward(direction));
    return mix(haze(direction) * vec3f(0.9, 0.8, 0.86), light, 0.85 * smoothstep(0.0, 0.1, -direction.y));
}

// It is soft, so it is drawn at half size.
@fragment
fn sea_of_cloud(in: Screen) -> @location(0) vec4f {
    return vec4f(pack_light(cloud_sea(normalize(camera_ray(in.uv)))) + dither(in.pixel.xy), 0.0);
}

@fragment
fn across_horizon(in: Screen) -> @location(0) vec4f {
    let direction = normalize(camera_ray(in.uv));
    let light = mix(unpack_light(read(sea, in.uv).rgb), ranges_toward(direction), smoothstep(-0.015, 0.025, direction.y));
    return vec4f(pack_light(light) + dither(in.pixel.xy), 0.0);
}

// These two draw the same, where only one side of the horizon shows.
@fragment
fn above_horizon(in: Screen) -> @location(0) vec4f {
    return vec4f(pack_light(ranges_toward(normalize(camera_ray(in.uv)))) + dither(in.pixel.xy), 0.0);
}

@fragment
fn below_horizon(in: Screen) -> @location(0) vec4f {
    return read(sea, in.uv);
}

// With no sun, whose disc is smaller than a texel.
@fragment
fn cube_face(in: Screen) -> @location(0) vec4f {
    let direction = normalize(face.middle + face.right * (in.uv.x * 2.0 - 1.0) + face.down * (in.uv.y * 2.0 - 1.0));
    let far = peaks(source, direction, clouded_sky(source, direction), fwidth(direction.y) * 1.3 + 1e-6);
    return vec4f(pack_light(mix(far, frame.horizon * 0.45 + frame.zenith * 0.5, fade(-0.2, 0.0, direction.y))), 0.0);
}

// The northern half of the sky and of the lake's shore, for `panorama_uv` in shaders/world/ice.wgsl. Alpha is 1 for sky.
@fragment
fn panorama(in: Screen) -> @location(0) vec4f {
    let height = 0.2 * in.uv.y / (1.2 - in.uv.y);
    let east = 0.8 * (in.uv.x - 0.5) / (1.0 - 1.2 * abs(in.uv.x - 0.5));
    let way = vec2f(east, -sqrt(1.0 - east * east));
    let direction = vec3f(way.x, 0.0, way.y) * sqrt(max(1.0 - height * height, 0.0)) + vec3f(0.0, height, 0.0);
    // Bars of cloud, dark where they are thick and lit along their edges.
    let layer = direction.xz / (height + 0.06) * vec2f(0.05, 0.085) + 0.2;
    let ripples = textureSampleLevel(source, tiled, layer * vec2f(8.0, 4.5), 0.3) - 0.5;
    let bars = textureSampleLevel(source, tiled, layer + ripples.r * 0.012, 0.3) - 0.5;
    let thickness = (bars.r + 0.3 * ripples.r + 0.36 * min(height, 0.25) - 0.06) * smoothstep(0.03, 0.09, height);
    let lit = saturate(0.85 - 1.7 * dot(bars.gb + 0.6 * ripples.gb, frame.sun.xz) - 3.0 * thickness);
    let open = sky(direction) * (1.0 - vec3f(0.75, 0.42, 0.2) * smoothstep(0.07, 0.3, height));
    let cloud = open * 0.35 + frame.horizon * 0.2 + frame.sunlight * (vec3f(0.13, 0.1, 0.13) + 1.5 * sunward(direction)) * (lit * lit * fade(0.2, 0.5, height));
    var light = vec4f(mix(open, cloud, 0.85 * smoothstep(-0.02, 0.12, thickness)), 1.0);
    // Two far ranges, of which only the outlines show through the haze.
    for (var range = 0.0; range < 2.0; range += 1.0) {
        let ridge = textureSampleLevel(source, tiled, vec2f(east * (0.9 - 0.3 * range), 0.13 + 0.4 * range), 0.7).r - 0.5;
        let below = (0.03 - 0.008 * range - 0.06 * abs(ridge)) * (1.0 + 2.4 * abs(east - frame.sun.x)) - height;
        light = mix(light, vec4f(haze(direction) * (0.78 - 0.1 * range + saturate(below)), 0.0), saturate(below * 1200.0));
    }
    // The mountains are a lower mirror image of the dragon's, with a pass just right of the default sun.
    let mirrored = vec3f(-direction.x, 1.1 * height + 0.012, direction.z);
    let texel = ranges_at(ranges, mirrored, vec2f(-0.25, -1.0));
    let lights = ranges_lights(texel);
    let rock = frame.sunlight * vec3f(0.8, 0.7, 0.7) * dot(lights.grb, ranges_sun(direction)) + skylight(vec3f(0.0, 1.0, 0.0)) * vec3f(1.0, 1.25, 1.3) * lights.b;
    let clear = saturate(2.4 * texel.a - 1.1) * (1.0 - sunward(direction));
    light = mix(light, vec4f(mix(haze(direction) * 0.56, rock, clear), 0.0), saturate(2.0 * texel.a));
    // Spruces stand along the shore, in woods with gaps between them.
    let woods = smoothstep(0.35, 0.6, textureSampleLevel(source, tiled, vec2f(east * 0.8, 0.7), 1.0).r);
    let tips = textureSampleLevel(source, tiled, vec2f(east * 4.3, 0.3), 0.0).a;
    let tree = saturate((woods * (0.001 + 0.01 * woods * woods * textureSampleLevel(source, tiled, vec2f(east * 3.1, 0.2), 0.0).r + 0.004 * tips) - height) * 700.0) * smoothstep(0.0, 0.0012, height);
    light = mix(light, vec4f(haze(direction) * (0.47 - 12.0 * height), 0.0), tree);
    return vec4f(pack_light(light.rgb) + dither(in.pixel.xy), light.a);
}

// The panorama as a rough mirror shows it. `source` is the sharp one.
@fragment
fn softened(in: Screen) -> @location(0) vec4f {
    let texel = fwidth(in.uv);
    var sum = vec3f(0.0);
    for (var i = 0; i < 12; i++) {
        sum += unpack_light(read(source, in.uv + texel * vec2f(f32(i % 2) - 0.5, f32(i) - 5.5) * vec2f(0.6, 0.25)).rgb);
    }
    return vec4f(pack_light(sum / 12.0), 0.0);
}

// Copies a still picture behind the dragon.
@fragment
fn backdrop(in: Screen) -> @location(0) vec4f {
    return textureLoad(source, vec2i(in.pixel.xy), 0);
}
