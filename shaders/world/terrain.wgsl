// Rock and snow. The cover is worked out in world space, so that no camera changes it.
import package::lib::air::air_at;
import package::lib::frame::{fade, frame, mipped, nearness, read, tiled};
import package::lib::mesh::{Surface, Vertex, project};
import package::lib::noise::cell_chance;
import package::lib::present::{dither, pack_light};
import package::lib::sky::{lamps_shown, skylight};
import package::lib::terrain::{grain, terrain};

const SNOW = vec3f(0.8, 0.82, 0.88);
// The islet's lamps, from the ice under the eye. A test in src/effects/shore.rs checks them.
const CABIN_LAMP = vec3f(0.026, 0.0046, -0.1066);
const JETTY_LAMP = vec3f(0.0088, 0.0038, -0.1026);

@group(1) @binding(2) var survey: texture_2d<f32>;
@group(1) @binding(3) var sunlit: texture_2d<f32>;

struct Point {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
    @location(1) air: vec4f,
    // How near it is, and how much of a low sun reaches it.
    @location(2) shares: vec2f,
    // The normal's x and z, for the real surroundings.
    @location(3) tilt: vec2f,
}

// How strong the alpenglow is: 1 for a low sun, and 0 for a high one or with no shadows.
fn low_sun() -> f32 {
    return terrain.shadows * fade(0.12, 0.35, frame.sun.y);
}

@vertex
fn vertex(in: Vertex) -> Point {
    let position = in.position_u.xyz;
    let seen_at = position * vec3f(1.0, terrain.upright, 1.0);
    // A low sun has come through more air, and past more ranges, to reach the foot of a mountain than its top.
    let alpenglow = mix(1.0, 2.9 * smoothstep(0.25, 0.85, position.y / terrain.top), low_sun());
    let air = air_at(position * vec3f(1.0, sign(terrain.upright), 1.0), terrain.air, terrain.top, grain);
    return Point(frame.world_to_clip * vec4f(seen_at, 1.0), position, air, vec2f(nearness(distance(seen_at, frame.eye)), alpenglow), in.normal_v.xz);
}

struct Site {
    normal: vec3f,
    open_sky: f32,
    // Perlin noise and its slope, coarse and fine, about 0.
    coarse: vec4f,
    fine: vec4f,
    cover: f32,
    // The beds of the rock, about 0. Hard ones stand out as ledges.
    strata: f32,
}

// From -1 to 1 over the land and its mirror image.
fn fold(p: vec3f) -> vec2f {
    return fract((p.xz / terrain.half + 1.0) / 4.0) * 2.0 - 1.0;
}

fn land_uv(p: vec3f) -> vec2f {
    return clamp(1.0 - abs(fold(p)), vec2f(0.002), vec2f(0.998));
}

// The grain is read from its nearest level alone, which halves the reads, and its noise hides the change of level.
fn site_at(p: vec3f, far_tilt: vec2f) -> Site {
    let is_far = terrain.has_surroundings * step(1.0, max(abs(p.x) / terrain.half.x, abs(p.z) / terrain.half.y));
    let surveyed = mix(textureSample(survey, mipped, land_uv(p)), vec4f(0.5, 0.5, 0.9, 0.0), is_far);
    let tilt = (surveyed.rg * 2.0 - 1.0) * -sign(fold(p)) + far_tilt * is_far;
    let normal = vec3f(tilt.x, sqrt(max(1.0 - dot(tilt, tilt), 0.01)), tilt.y);
    let coarse = textureSample(grain, tiled, p.xz * 2.3 + p.y * vec2f(0.3, 2.1)) - 0.5;
    let finest = textureSample(grain, tiled, p.xz * 31.0 + p.y * vec2f(9.0, -38.0)) - 0.5;
    let fine = textureSample(grain, tiled, p.zx * 9.7 + p.y * vec2f(-7.0, 1.0)) - 0.5 + finest * vec4f(0.8, 0.7, 0.7, 0.0);

    // The beds dip a little to the east, and are folded.
    let strata = textureSampleLevel(grain, tiled, vec2f((p.y + 0.3 * p.x) * 26.0 + coarse.r * 0.5, 0.3 + p.z * 0.5 + fine.r * 0.05), 0.5).r - 0.5;
    let exposure = mix(1.0, surveyed.b, terrain.shelter);
    // A sharp crest faces up, but holds no snow.
    let inclination = normal.y + terrain.noise * (-surveyed.a * 0.7 + coarse.r * 0.2 + fine.r * 0.1 + fine.b * 0.24 + finest.g * 0.3 + strata * 0.45 * (1.0 - normal.y));
    let lying = saturate(exposure * inclination);
    let altitude = p.y / terrain.top + 0.2 * coarse.r + 0.1 * fine.r;
    let amount = terrain.depth * smoothstep(-0.3, -0.1, altitude - terrain.snow_line * 1.4);
    // Thin snow holds only on the flattest ground.
    let needed = 1.12 - 0.63 * sqrt(amount);
    let blur = 0.04 + 0.5 * fwidth(lying);
    let cover = mix(lying * amount, smoothstep(-blur, blur, lying - needed) * saturate(amount * 20.0), terrain.edge);
    return Site(normal, surveyed.b, coarse, fine, cover, strata);
}

@fragment
fn ground(in: Point) -> @location(0) vec4f {
    return lit_ground(in);
}

// Apart from `ground`, since a shader that may discard is run even for what is hidden.
@fragment
fn ground_round_lake(in: Point) -> @location(0) vec4f {
    let light = lit_ground(in);
    if in.position.y < 0.0 {
        discard;
    }
    return light;
}

fn lit_ground(in: Point) -> vec4f {
    let p = in.position;
    let site = site_at(p, in.tilt);
    // Snow smooths the rock's roughness, and has ripples of its own.
    let rough = (site.coarse.gb * 0.6 + site.fine.bg * 0.6) * terrain.bumps * mix(1.9, 0.55 + 0.6 * (1.0 - site.normal.y), site.cover);
    let normal = normalize(site.normal - vec3f(rough.x, 0.0, rough.y));
    // Powder clings to the ledges of any rock near the snow.
    let dusting = saturate(site.strata * 5.0 + site.fine.b * 1.2 + site.fine.a * 0.6 - 0.1) * 0.4 * terrain.depth * terrain.noise;
    let albedo = mix(terrain.rock * (1.0 + 1.3 * site.strata) * max(1.0 + 0.6 * site.fine.r + 1.2 * site.fine.g + site.coarse.b + site.fine.a, 0.25), SNOW, max(site.cover, dusting));

    // A mirror image of the land would have its shadows on the wrong side.
    let beyond = smoothstep(0.98, 1.12, max(abs(p.x) / terrain.half.x, abs(p.z) / terrain.half.y));
    var unshadowed = 0.0;
    if in.shares.y * (1.0 - beyond) > 0.0 {
        unshadowed = read(sunlit, land_uv(p)).r;
    }
    let shadow = mix(1.0, mix(unshadowed, smoothstep(0.2, 0.6, p.y / terrain.top), beyond), terrain.shadows);
    let crystal = p.xz * 1500.0;
    let glint = saturate(cell_chance(crystal) * 130.0 - 129.0) * saturate(1.6 - 4.0 * length(fract(crystal) - 0.5)) * terrain.glints * site.cover;
    let reddened = mix(vec3f(1.0), vec3f(1.25, 0.8, 0.36), low_sun());
    // A crystal in the shade mirrors the glow round the sun.
    let sun = frame.sunlight * reddened * (shadow * in.shares.y) * saturate(dot(normal, frame.sun) * (0.8 + 5.0 * glint)) + frame.glow * 0.12 * glint;
    // The sky is brightest round the sun, which shapes the slopes that lie in shadow.
    let light = albedo * (sun + skylight(normal) * mix(vec3f(1.0), vec3f(0.62, 0.9, 1.0) * (0.2 + 1.15 * site.open_sky) * (1.0 + 0.55 * dot(normal.xz, frame.sun.xz)), terrain.shadows));
    return vec4f(pack_light(light * in.air.a + in.air.rgb) + dither(in.pixel.xy), in.shares.x);
}

@vertex
fn shore_vertex(in: Vertex) -> Surface {
    // Walls and trunks reach below the ground, but not below the ice.
    return project(Vertex(vec4f(in.position_u.x, max(in.position_u.y, 0.0) * terrain.upright, in.position_u.zw), in.normal_v, in.paint));
}

fn lamplight(toward: vec3f, normal: vec3f) -> f32 {
    return saturate(dot(normalize(toward), normal) * 0.85 + 0.15) / (0.5 + 7e4 * dot(toward, toward));
}

// `paint.w` is 1 for what shines by itself.
@fragment
fn shore(in: Surface) -> @location(0) vec4f {
    // Walls are boarded and snow is uneven, where that is near enough to show. Walls are red or brown, and trees are not.
    let board = in.position.y * 1900.0;
    let siding = fade(0.0, 0.05, abs(in.normal.y)) * step(1.2 * in.paint.g, in.paint.r) * (fract(board) - 0.5) * fade(0.3, 0.6, fwidth(board));
    let drifts = (textureSample(grain, tiled, in.position.xz * 22.0).r - 0.5) * saturate(in.normal.y);
    let p = vec3f(in.position.x - frame.eye.x, in.position.y / terrain.upright, in.position.z - frame.eye.z);
    let lamps = lamplight(CABIN_LAMP - p, in.normal) + 0.5 * lamplight(JETTY_LAMP - p, in.normal);
    // A low sun is behind the mountains from there.
    let sun = frame.sunlight * (0.45 * saturate(dot(in.normal, frame.sun)) * (1.0 - low_sun()));
    let falling = skylight(in.normal) * vec3f(0.62, 0.9, 1.05) * (1.0 + 0.5 * dot(in.normal.xz, frame.sun.xz)) + vec3f(0.8, 0.38, 0.06) * lamps * lamps_shown() + sun;
    let light = in.paint.rgb * mix(falling * (1.0 + 0.9 * siding + 1.3 * drifts), vec3f(1.0), in.paint.w);
    let air = air_at(in.position, terrain.air, terrain.top, grain);
    return vec4f(pack_light(light * air.a + air.rgb), nearness(distance(in.position, frame.eye)));
}

@fragment
fn cover_alone(in: Point) -> @location(0) vec4f {
    return vec4f(vec3f(site_at(in.position, in.tilt).cover), 0.0);
}
