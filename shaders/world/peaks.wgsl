// The far distance as a picture: behind the dragon, or as the faces of a cubemap.
import package::lib::frame::{Screen, camera_ray, fade, frame, read, screen_corner, tiled};
import package::lib::peaks::{clouded_sky, peaks};
import package::lib::present::{dither, pack_light, unpack_light};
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

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// Bars of cloud, dark where they are thick and lit along their edges.
fn barred_sky(direction: vec3f) -> vec3f {
    let layer = direction.xz / (max(direction.y, 0.0) + 0.09) * vec2f(0.09, 0.12) + 0.27;
    let thickness = (textureSampleLevel(source, tiled, layer, 0.3).r - 0.54) * smoothstep(0.03, 0.1, direction.y) - 0.3 * direction.y;
    let cloud = mix(frame.sunlight * vec3f(1.0, 1.1, 0.7) * (0.01 + 0.8 * sunward(direction)) + frame.horizon * 0.4, haze(direction) * 0.5, smoothstep(0.03, 0.3, thickness));
    return mix(sky(direction), cloud, 0.7 * smoothstep(-0.08, 0.2, thickness));
}

// Ranges that stand in the sea of cloud. Each is dark at its crest and pales into the mist at its foot.
fn ranges_toward(direction: vec3f) -> vec3f {
    var light = barred_sky(direction) + sun_disc(direction);
    let pixel = fwidth(direction.y) * 1.3 + 1e-6;
    if direction.y < 0.16 {
        let mist = haze(direction);
        let round = normalize(direction.xz + 1e-6);
        // They are lowest under the sun.
        let tall = 0.3 + 0.7 * saturate(14.0 * (1.0 - dot(round, normalize(frame.sun.xz))));
        let gullies = textureSampleLevel(source, tiled, round * (1.1 + 5.0 * direction.y) + direction.y * 1.3, 0.0) - 0.5;
        for (var range = 0.0; range < 3.0; range += 1.0) {
            let ridge = textureSampleLevel(source, tiled, round * (0.5 - 0.11 * range) + range * 0.37 + 0.23, 0.0).r - 0.5;
            let crest = tall * max(0.105 - 0.022 * range - (0.2 + 0.05 * range) * abs(ridge + 0.08), 0.0) + 0.005 * gullies.r;
            let below = crest - direction.y;
            let snow = smoothstep(-0.15, 0.15, gullies.r * 0.5 + gullies.g);
            let rock = frame.zenith * 0.5 + frame.horizon * (0.1 + 0.22 * snow) + frame.glow * 0.1 * snow * fade(0.0, 0.02, below);
            light = mix(light, mix(mist * 0.8, rock, (0.55 + 0.2 * range) * (0.35 + 0.65 * fade(0.0, 0.07, below))), saturate(below / pixel + 0.5));
        }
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

// The height of the mountains round the lake, in units of the distance to its shore. They are lowest under the sun.
fn mountain(at: vec2f) -> f32 {
    let broad = textureSampleLevel(source, tiled, at * 0.15 + vec2f(0.42, 0.23), 1.5).r - 0.5;
    let gullies = textureSampleLevel(source, tiled, at.yx * 0.47 + broad * 0.12, 1.0).r - 0.5;
    let spurs = textureSampleLevel(source, tiled, at * 0.29 + 0.6, 2.1).r - 0.5;
    let ridges = max(1.0 - 4.2 * abs(broad + 0.04), 0.0);
    let open = 0.16 + 0.84 * smoothstep(0.0, 0.06, 1.0 - dot(normalize(at), normalize(frame.sun.xz)));
    let rise = smoothstep(0.95, 2.1, length(at));
    return open * (rise * (0.08 + ridges * ridges * 0.17) + sqrt(rise) * (0.05 - abs(spurs) * 0.22 - abs(gullies) * 0.17));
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
    let thickness = (textureSampleLevel(source, tiled, layer, 0.6).r - 0.53) * smoothstep(0.03, 0.09, height);
    let cloud = mix(frame.sunlight * (0.07 + 0.9 * sunward(direction)) + frame.horizon * 0.5, haze(direction) * 0.45, smoothstep(0.02, 0.26, thickness));
    var light = vec4f(mix(sky(direction), cloud, 0.7 * smoothstep(-0.02, 0.14, thickness)), 1.0);
    // Two far ranges, of which only the outlines show through the haze.
    for (var range = 0.0; range < 2.0; range += 1.0) {
        let ridge = textureSampleLevel(source, tiled, vec2f(east * (0.9 - 0.3 * range), 0.13 + 0.4 * range), 0.7).r - 0.5;
        let below = (0.03 - 0.008 * range - 0.06 * abs(ridge)) * (1.0 + 2.4 * abs(east - frame.sun.x)) - height;
        light = mix(light, vec4f(haze(direction) * (0.72 - 0.15 * range + 4.0 * saturate(below)), 0.0), saturate(below * 1200.0));
    }
    // Where the ray meets the land or passes nearest to it, and the angle by which it misses.
    var nearest = vec2f(1.0, 1.0);
    var above = 0.001;
    for (var far = 1.0; far < 3.4 && height * far < 0.3 && nearest.y > 0.0; far += 0.03) {
        let gap = height * far + 0.001 - mountain(way * far);
        nearest = select(nearest, vec2f(far - 0.03 * saturate(min(gap, 0.0) / (gap - above - 1e-6)), gap / far), gap / far < nearest.y);
        above = gap;
    }
    if nearest.y < 0.0016 {
        let at = way * nearest.x;
        let here = height * nearest.x;
        let step = vec2f(0.014, 0.0);
        let slope = vec2f(mountain(at - step) - mountain(at + step), mountain(at - step.yx) - mountain(at + step.yx));
        // Ribs of rock, too fine for the march, run down the faces and lean with them.
        let across = east + height * clamp(slope.x * -25.0, -0.25, 0.25);
        let ribs = (textureSampleLevel(source, tiled, vec2f(across * 1.3, height * 0.9), 0.6) + 0.5 * textureSampleLevel(source, tiled, vec2f(across * 3.1, height * 3.3), 0.8) - 0.75) * smoothstep(0.0, 0.07, here);
        let normal = normalize(vec3f(slope.x + 0.04 * ribs.g, 0.022, slope.y));
        // Snow lies wherever it is not too steep, and in the gullies between the ribs.
        let snow = smoothstep(-0.03, 0.23, 0.5 * normal.y - 0.22 - 0.7 * ribs.r + 0.7 * ribs.b);
        let lit = skylight(normal) * vec3f(0.7, 0.95, 1.05) * (1.0 + 0.6 * dot(normal.xz, frame.sun.xz)) + frame.sunlight * saturate(dot(normal, frame.sun)) * smoothstep(0.05, 0.16, here) * 0.8;
        let veil = 1.0 - exp(-nearest.x * (0.06 + 0.2 * exp(-here * 22.0) + 0.9 * sunward(direction)));
        light = mix(vec4f(mix(lit * mix(0.3, 1.0, snow), haze(direction) * 0.85, veil), 0.0), light, saturate(nearest.y / 0.001));
    }
    // Spruces stand along the shore, in woods with gaps between them.
    let woods = smoothstep(0.35, 0.6, textureSampleLevel(source, tiled, vec2f(east * 0.8, 0.7), 1.0).r);
    let tips = textureSampleLevel(source, tiled, vec2f(east * 4.3, 0.3), 0.0).a;
    let tree = saturate((woods * (0.001 + 0.006 * woods * woods + 0.004 * tips) - height) * 700.0) * smoothstep(0.0, 0.0012, height);
    light = mix(light, vec4f(haze(direction) * (0.62 - 22.0 * height), 0.0), tree);
    return vec4f(pack_light(light.rgb) + dither(in.pixel.xy), light.a);
}

// Copies a still picture behind the dragon.
@fragment
fn backdrop(in: Screen) -> @location(0) vec4f {
    return textureLoad(source, vec2i(in.pixel.xy), 0);
}
