// The ice's surface, over what shaders/world/cracks.wgsl drew.
import package::lib::frame::{fade, frame, tiled};
import package::lib::sky::skylight;

// `surface_parameters` in src/effects/ice/mod.rs.
struct IceUniforms {
    // Two levels of grain: where the origin lies in the tile, tiles in a unit, and weight.
    even: vec4f,
    odd: vec4f,
    // The same for the slow swell of the surface.
    swell: vec4f,
    roughness: f32,
    reflection: f32,
    index: f32,
    padding: f32,
}

// Where the ray meets the ice. `find_spot` sets them.
var<private> spot_position: vec3f;
var<private> spot_view: vec3f;
var<private> spot_grain: vec4f;
var<private> spot_mirrored: vec3f;

// `ray` points down. The rest are the fields of `IceUniforms`.
fn find_spot(grain: texture_2d<f32>, ray: vec3f, even_level: vec4f, odd_level: vec4f, swell_level: vec4f, roughness: f32) {
    let view = normalize(ray);
    let position = frame.eye + view * frame.eye.y / max(-view.y, 1e-3);
    let even = textureSample(grain, tiled, position.xz * even_level.z + even_level.xy) - 0.5;
    let odd = textureSample(grain, tiled, position.xz * odd_level.z + odd_level.xy) - 0.5;
    let both = (even * even_level.w + odd * odd_level.w) * inverseSqrt(even_level.w * even_level.w + odd_level.w * odd_level.w);
    let swell = (textureSample(grain, tiled, position.xz * swell_level.z + swell_level.xy) - 0.5) * swell_level.w;
    let slope = (both.gb * 0.008 + swell.gb * 0.012) * roughness;
    let mirrored = reflect(view, normalize(vec3f(-slope.x, 1.0, -slope.y)));
    spot_position = position;
    spot_view = view;
    spot_grain = vec4f(swell.r + 0.25 * both.r, both.gba);
    spot_mirrored = vec3f(mirrored.x, abs(mirrored.y), mirrored.z);
}

// `reflected` is the light that comes from the spot's mirrored direction, but for the sun's.
fn ice_light(index: f32, reflection: f32, inside: texture_2d<f32>, uv: vec2f, reflected: vec3f) -> vec3f {
    let size = vec2f(textureDimensions(inside));
    let within = textureLoad(inside, vec2i(uv * size), 0);
    let ambient = skylight(vec3f(0.0, 1.0, 0.0));
    var light = log(1.0 - 0.99 * within.rgb) / -2.2 + ambient * vec3f(0.012, 0.115, 0.14) * max(1.0 + 3.0 * spot_grain.r, 0.3);

    // Fresnel, by Schlick's approximation.
    let head_on = (index - 1.0) / (index + 1.0);
    let grazing = 1.0 + spot_view.y;
    let fifth = grazing * grazing * grazing * grazing * grazing;
    let fresnel = saturate((head_on * head_on + 0.1 * grazing * grazing + fifth * (0.55 + 0.33 * fifth)) * reflection);
    // The sun's image is drawn out toward the eye, as on any slightly rough mirror.
    let miss = spot_mirrored - frame.sun;
    let narrow = 900.0 + 5.0 / (spot_view.y * spot_view.y + 0.0006);
    let sideways = dot(miss, miss) - miss.y * miss.y;
    // Haze fades that image toward the far shore.
    let off_sun = narrow * sideways + 108.0 * miss.y * miss.y + 4.0 * fade(0.0, 0.028, -spot_view.y);
    // What lies far off toward a low sun throws its light forward, and turns gold.
    let backlit = grazing * grazing * grazing * saturate(frame.sunlight.r - frame.sunlight.g) / (1.0 + 16.0 * sideways);
    light = mix(light * (1.0 - backlit * vec3f(0.1, 0.75, 1.0)), reflected + frame.sunlight * max(1.8 + 13.0 * spot_grain.g + 5.0 * spot_grain.b, 0.2) / (1.0 + off_sun * (1.0 + off_sun)), fresnel);

    // Rime and fine scratches on the surface catch the sky, which sets it apart from what lies under it.
    let rime = saturate(spot_grain.r * 3.0 + spot_grain.b * 0.7 + 0.3) * (0.55 + spot_grain.a);
    let scratch = saturate(1.0 - abs(spot_grain.g + 0.3 * spot_grain.r - 0.14) * 22.0) * (0.5 + spot_grain.a);
    light += (ambient * vec3f(0.16, 0.3, 0.25) + frame.sunlight * 0.075 / (1.0 + 26.0 * dot(miss, miss) + 160.0 * sideways)) * (rime * rime + 0.6 * scratch * (rime + 0.15) + 2.5 * rime * saturate(spot_grain.a * 14.0 - 5.2));

    // Snow shades what lies behind it from the sun, and is lit on the side that faces it.
    let sunward = frame.world_to_clip * vec4f(spot_position + vec3f(frame.sun.x, 0.0, frame.sun.z) * 0.012 * distance(spot_position, frame.eye), 1.0);
    let rise = within.a - textureLoad(inside, vec2i(clamp(sunward.xy / sunward.w * vec2f(0.5, -0.5) + 0.5, vec2f(0.0), vec2f(0.9999)) * size), 0).a;
    let cover = smoothstep(0.02, 0.4, within.a + min(within.a * 8.0, 1.0) * (spot_grain.a * 0.26 + spot_grain.g * 0.36 + spot_grain.r * 0.3));
    let facing = saturate(frame.sun.y * 0.6 + rise * 0.5 - dot(spot_grain.gb, frame.sun.xz) * 0.1);
    let glint = saturate(spot_grain.a * 14.0 - 5.4);
    let snow = frame.sunlight * (0.2 * backlit) + ambient * vec3f(2.6, 2.9, 2.1) * (1.0 + spot_grain.a * 0.5 + clamp(rise, -0.3, 0.3)) * (1.0 - 0.8 * backlit) + frame.sunlight * vec3f(0.85, 1.0, 1.0) * (facing * 0.6 + glint * 0.7 + 0.3 / (1.0 + 50.0 * dot(miss, miss)));
    return mix(light * (1.0 - clamp(-rise, 0.0, 0.45)), snow, cover);
}
