// The model: its wing beat, its lighting and its shadow.
import package::lib::frame::{Screen, fade, frame, mipped, nearness, read, screen_corner};
import package::lib::mesh::{Surface, Vertex, facing_normal, project};
import package::lib::noise::{cell_chance, perlin};
import package::lib::present::{from_srgb, pack_light};
import package::lib::shadow::from_the_sun;
import package::lib::sky::skylight;

// As in src/effects/dragon/body.rs.
const SCALES = 0.0;
const HORN = 1.0;
const EYE = 2.0;
const WING_BONE = 4.0;
const MEMBRANE = 5.0;
const SHOULDER = vec2f(0.1, 0.11);
// The report's wing formula is in the units of its model.
const MODEL_UNITS = 20.0;
// `model_size` in src/scenes/dragon/mod.rs, at the default scale.
const USUAL_SIZE = 0.85;

struct PostureUniforms {
    placement: mat4x4f,
    ambient: f32,
    diffuse: f32,
    specular: f32,
    shininess: f32,
    phase: f32,
    wing_scale: f32,
    jointed: f32,
    haze: f32,
    // Its place and its brightness.
    fire: vec4f,
    is_z_up: f32,
    atlas_cells: f32,
    padding: f32,
    turn: f32,
}

@group(1) @binding(0) var<uniform> posture: PostureUniforms;
@group(1) @binding(1) var hard_shadow: texture_2d<f32>;
@group(1) @binding(2) var atlas: texture_2d<f32>;

fn posed(in: Vertex) -> Vertex {
    var p = in.position_u.xyz;
    var normal = in.normal_v.xyz;
    if posture.is_z_up > 0.5 {
        p = vec3f(p.x, p.z, -p.y);
        normal = vec3f(normal.x, normal.z, -normal.y);
    }
    if posture.jointed > 0.5 {
        let swing = min(3.2 * sqrt(posture.wing_scale), 1.1);
        if in.paint.w > WING_BONE - 0.5 {
            // The beat travels outward and backward, so that tips and trailing edges lag.
            let arm = vec2f(abs(p.x), p.y) - SHOULDER;
            let angle = swing * smoothstep(0.0, 0.25, arm.x) * (0.6 + 0.22 * arm.x) * cos(posture.phase - 0.6 * arm.x + 0.5 * p.z);
            // On the way down the trailing edge lags above, and on the way up below: so a wing is never flat.
            let twist = swing * (0.25 - p.z) * smoothstep(0.0, 0.7, arm.x) * 0.3 * sin(posture.phase - 0.3);
            let turn = mat2x2f(cos(angle), sin(angle), -sin(angle), cos(angle));
            let mirror = vec2f(select(-1.0, 1.0, p.x > 0.0), 1.0);
            p = vec3f((turn * (arm + vec2f(-0.4, 0.9) * twist) + SHOULDER) * mirror, p.z);
            normal = vec3f(turn * (normal.xy * mirror) * mirror, normal.z);
        }
        let wave = posture.phase + 1.9 * p.z;
        p += swing * vec3f(0.07 * p.z * p.z * cos(wave), 0.11 * p.z * p.z * sin(wave - 1.0) - 0.26 * cos(posture.phase - 0.6), 0.0);
        // The tail swings out in a turn, and is carried above the fog.
        p += vec3f(0.13 * posture.turn * p.z * p.z, 0.0, 0.0) + vec3f(-0.55, 0.78, 0.1) * smoothstep(0.5, 2.5, -p.z);
        // The hind legs do not rise with it. See `HANGING` in src/effects/dragon/body.rs.
        p += vec3f(0.42 - 1.0 * p.x, 0.2, -0.9) * fract(in.paint.w);
    } else {
        let bend = MODEL_UNITS * posture.wing_scale * sin(posture.phase);
        p.y += bend * p.x * p.x;
        normal.x -= 2.0 * bend * p.x * normal.y;
    }
    let position = posture.placement * vec4f(p, 1.0);
    return Vertex(vec4f(position.xyz, in.position_u.w), vec4f((posture.placement * vec4f(normal, 0.0)).xyz, in.normal_v.w), in.paint);
}

@vertex
fn vertex(in: Vertex) -> Surface {
    return project(posed(in));
}

// From 0 to about 1, for the skin between two fingers. It is thickest by the bones, along its veins and in its creases.
fn thinness(uv: vec2f, seed: f32) -> f32 {
    let across = saturate(min(uv.x, 1.0 - uv.x));
    let flat = vec2f((uv.x - 0.5) * uv.y * 0.8, uv.y) + seed;
    let blotches = perlin(flat * 9.0);
    // Veins branch off each finger, and thin out.
    let branch = abs(fract(uv.y * 7.0 - 2.4 * sqrt(across) + 0.16 * blotches + seed) - 0.5);
    let twig = abs(fract(uv.y * 17.0 + 7.0 * across + 0.5 * blotches) - 0.5);
    let veins = max(fade(0.0, 0.11 - 0.2 * across, branch), 0.6 * fade(0.0, 0.14, twig) * fade(0.05, 0.4, branch)) * fade(0.25, 0.5, across);
    let creases = abs(fract(uv.x * 7.0 + 0.5 * blotches + seed) - 0.5) * 4.0 - 1.0;
    return (0.2 + 1.05 * sqrt(across)) * (0.15 + 0.95 * uv.y) * (1.0 - 0.2 * veins + 0.17 * blotches + 0.07 * creases * uv.y + 0.07 * perlin(flat * vec2f(90.0, 26.0)));
}

// The light that the dragon's hide and skin share: sky, sun, fire, and what the sunlit cloud before it throws back.
// That last gives its dark side a shape.
fn diffuse_light(position: vec3f, normal: vec3f, view: vec3f, sunlit: f32) -> vec3f {
    let bounce = normalize(vec3f(0.0, 0.5, 0.0) - 0.6 * normalize(frame.right) - 0.5 * view);
    let thrown = (frame.sunlight * 0.1 + frame.horizon) * (saturate(dot(normal, bounce)) * posture.jointed * 1.9 * sunlit);
    // As it would be at the model's usual size, so that the light falls off along it alike at any size.
    let to_fire = (posture.fire.xyz - position) * (USUAL_SIZE / length(posture.placement[0].xyz));
    let squared = dot(to_fire, to_fire);
    let firelight = vec3f(5.5, 1.7, 0.3) * (posture.fire.w * max(dot(normal, to_fire) * inverseSqrt(squared), 0.1) * (0.2 + 0.8 * sunlit) / (0.5 + squared));
    return (skylight(normal) * 2.0 + thrown) * posture.ambient + frame.sunlight * (max(dot(normal, frame.sun), 0.0) * posture.diffuse * sunlit) + firelight;
}

fn hazed(light: vec3f, position: vec3f) -> vec4f {
    return vec4f(pack_light(mix(light, frame.horizon * 1.1 + frame.zenith * 0.3, posture.haze)), nearness(distance(position, frame.eye)));
}

// Scales, horn and bone.
@fragment
fn hide(in: Surface) -> @location(0) vec4f {
    let material = round(in.paint.w);
    let view = normalize(in.position - frame.eye);
    let normal = normalize(in.normal);

    // Scales are diamonds that overlap toward the tail, and fade out before they are small enough to sparkle.
    let rows = in.uv * vec2f(20.0, 120.0) + vec2f(0.0, 0.8 * abs(fract(in.uv.x * 4.0) - 0.5));
    let staggered = rows.y * 0.6 + vec2f(rows.x, -rows.x);
    let scale = fract(staggered);
    let scaly = f32(material == SCALES || material == WING_BONE) * fade(0.35, 0.9, fwidth(rows.y));
    // The pale belly has broad plates in their place.
    let belly = f32(material == SCALES) * saturate(in.paint.r * 14.0 - 1.6);
    let plate = fract(in.uv.y * 70.0);
    let relief = mix(max(1.0 + scaly * (0.8 - 1.25 * max(scale.x, scale.y) + 0.6 * (cell_chance(staggered) - 0.5)), 0.15), 0.25 + 3.4 * plate * (1.0 - plate), belly);

    let mirrored = reflect(view, normal);
    let grazing = 1.0 - abs(dot(normal, view));
    let gloss = pow(max(dot(mirrored, frame.sun), 1e-4), posture.shininess) * smoothstep(-0.1, 0.15, dot(normal, frame.sun));
    // From behind, the sun catches the edges that face its way.
    let rim = smoothstep(0.25, 0.95, grazing) * saturate(0.55 + 3.0 * dot(normal, frame.sun - view) + 0.5 * normal.y);
    // The bright cloud behind it outlines the other edges, more thinly.
    let outline = smoothstep(0.55, 1.0, grazing) * posture.jointed;
    // The tail points away from the eye, so nearly all of it is edge.
    let behind = smoothstep(0.1, 0.9, dot(in.position - posture.placement[3].xyz, view)) * posture.jointed;
    let sun = (gloss + ((1.3 - 0.5 * posture.jointed) * rim * rim + 0.7 * outline * outline) * saturate(dot(view, frame.sun))) * (1.0 - 0.75 * behind);
    let overhead = saturate(mirrored.y);
    let sheen = frame.sunlight * sun + frame.horizon * (0.04 + 0.5 * grazing * grazing * grazing + 0.5 * overhead * overhead * relief);
    // A finger that is only a pixel thick stays dark, since its lit side would show as dashes.
    let steady = 1.0 - f32(material == WING_BONE) * posture.jointed * 0.96 * smoothstep(0.06, 0.2, fwidth(in.uv.x));
    // Paint that is darker than the scales lies in a hollow, which has less sheen too.
    let light = (in.paint.rgb * diffuse_light(in.position, normal, view, 1.0) + sheen * (posture.specular * select(0.7, 0.25, material == WING_BONE) * saturate(in.paint.g * 15.0))) * relief * steady;
    // The eye has a slit for a pupil. Horn grows in rings.
    let iris = in.paint.rgb * 3.0 * smoothstep(0.004, 0.014, abs(in.uv.y - 0.11)) * fade(0.0, 0.085, abs(in.uv.y - 0.11)) * (1.0 - grazing);
    let rings = 1.0 + f32(material == HORN) * (0.4 * fract(rows.y * 0.6) - 0.2) * fade(0.5, 1.2, fwidth(rows.y));
    // Its fire shows between the plates of its chest and its throat, and swells as it comes out.
    let furnace = smoothstep(0.62, 0.8, in.uv.y) * fade(0.88, 1.06, in.uv.y) * saturate(in.paint.r * 12.0 - 1.0) * f32(material == SCALES) * posture.jointed;
    let heat = furnace * saturate(1.1 - 0.95 * relief) * (1.0 - 0.5 * grazing) * (1.0 + min(posture.fire.w, 1.0));
    return hazed(select(light * rings + vec3f(2.6, 0.25 + 1.1 * heat, 0.1 * heat) * (heat * heat + 0.006 * furnace), iris, material == EYE), in.position);
}

// Thin skin lets the sun through, and most where the sun is right behind it.
@fragment
fn skin(in: Surface) -> @location(0) vec4f {
    let view = normalize(in.position - frame.eye);
    let normal = facing_normal(in);
    let thin = select(0.25 + 0.6 * saturate(in.uv.y) * (0.4 + 2.4 * in.uv.x * (1.0 - in.uv.x)), thinness(in.uv, in.paint.b * 90.0), round(in.paint.w) == MEMBRANE);
    let ahead = 1.0 / (1.0 + 9.0 * (1.0 - dot(view, frame.sun)));
    let through = (0.5 + 0.5 * saturate(0.3 - dot(normal, frame.sun))) * (0.05 + ahead * ahead * (0.8 + 0.9 * ahead * ahead)) * thin * thin * thin;
    let grazing = 1.0 - abs(dot(normal, view));
    let sheen = (frame.horizon * (0.04 + 0.5 * grazing * grazing * grazing) + frame.sunlight * 0.5 / (1.0 + 4.0 * posture.shininess * (1.0 - dot(reflect(view, normal), frame.sun)))) * (0.25 * posture.specular);
    let light = in.paint.rgb * diffuse_light(in.position, normal, view, 1.0 - 0.85 * posture.jointed) + sheen;
    return hazed(light + (frame.sunlight + frame.horizon) * vec3f(0.44, 0.075 + 0.26 * thin * thin, 0.16) * (posture.diffuse * through), in.position);
}

// A visitor's model. `paint.w` is as in src/data/model.rs. The sun is behind it, so a lamp over the eye's shoulder shows its colours.
@fragment
fn model(in: Surface) -> @location(0) vec4f {
    let cell = round(in.paint.w) - 1.0;
    let row = floor((cell + 0.5) / posture.atlas_cells);
    // A texture repeats within its cell, and is read no nearer than half a texel to the next.
    let margin = 0.5 * posture.atlas_cells / f32(textureDimensions(atlas).x);
    let uv = (vec2f(cell - row * posture.atlas_cells, row) + clamp(fract(in.uv), vec2f(margin), vec2f(1.0 - margin))) / posture.atlas_cells;
    let texel = select(vec4f(1.0), textureSampleGrad(atlas, mipped, uv, dpdx(in.uv) / posture.atlas_cells, dpdy(in.uv) / posture.atlas_cells), cell >= 0.0);
    if texel.a < 0.4 {
        discard;
    }
    let view = normalize(in.position - frame.eye);
    let normal = facing_normal(in);
    let lamp = normalize(0.55 * normalize(frame.up) - 0.45 * normalize(frame.right) - frame.forward);
    let facing = dot(normal, frame.sun);
    let direct = frame.sunlight * max(facing, 0.0) + vec3f(1.25, 1.15, 1.0) * max(dot(normal, lamp), 0.0) * fade(0.3, 0.6, frame.sun.y);
    let gloss = pow(max(dot(reflect(view, normal), frame.sun), 1e-4), posture.shininess) * smoothstep(-0.1, 0.15, facing);
    let light = in.paint.rgb * from_srgb(texel.rgb) * (skylight(normal) * 2.0 * posture.ambient + direct * posture.diffuse) + frame.sunlight * gloss * posture.specular;
    return vec4f(pack_light(light), nearness(distance(in.position, frame.eye)));
}

@vertex
fn shadow_vertex(in: Vertex) -> Screen {
    let size = length(posture.placement[0].xyz);
    let point = from_the_sun((posed(in).position_u.xyz - posture.placement[3].xyz) / size);
    return Screen(vec4f(2.0 * point.x, -2.0 * point.y, 0.5, 1.0), vec2f(1.0, point.z + 0.5));
}

@fragment
fn shadow(in: Screen) -> @location(0) vec4f {
    return vec4f(in.uv, 0.0, 0.0);
}

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

// It also clears the rim, which every point outside the map reads.
@fragment
fn soften(in: Screen) -> @location(0) vec4f {
    let step = vec2f(1.0, -1.0) / 256.0;
    let sum = read(hard_shadow, in.uv + step.xx) + read(hard_shadow, in.uv + step.xy) + read(hard_shadow, in.uv + step.yx) + read(hard_shadow, in.uv + step.yy);
    return sum * 0.25 * fade(0.46, 0.49, max(abs(in.uv.x - 0.5), abs(in.uv.y - 0.5)));
}
