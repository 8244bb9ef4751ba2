// Lays the frozen lake where the land left room, and lights the lamps. The camera is in the ice's units.
import package::lib::fog::exp_fog;
import package::lib::frame::{Screen, camera_ray, fade, frame, nearness, quad_corner, read, screen_corner, tiled};
import package::lib::ice::{IceUniforms, find_spot, ice_light, spot_grain, spot_mirrored, spot_position, spot_view};
import package::lib::mesh::Vertex;
import package::lib::noise::perlin;
import package::lib::present::{dither, pack_light, unpack_light};
import package::lib::sky::{lamps_shown, sky, skylight};

// Its place from the eye and its half size, in the land's units, as in src/effects/shore.rs.
const ISLET = vec4f(0.033, -0.115, 0.024, 0.012);
// As in src/effects/terrain/mod.rs.
const MIRRORED_HEIGHT = 0.77;

struct ValleyUniforms {
    ice: IceUniforms,
    // The eye in the land's units, and the ice's units in one of those.
    eye: vec3f,
    ice_units: f32,
    valley_fog: f32,
    haze: f32,
    padding: vec2f,
}

@group(1) @binding(0) var<uniform> valley: ValleyUniforms;
@group(1) @binding(1) var grain: texture_2d<f32>;
// The near trees have this in its place.
@group(1) @binding(1) var boughs: texture_2d<f32>;
@group(1) @binding(2) var land: texture_2d<f32>;
@group(1) @binding(3) var mirrored: texture_2d<f32>;
@group(1) @binding(4) var inside: texture_2d<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

struct Layers {
    @location(0) light: vec4f,
    // Red is how much of a pixel mirrors nothing that is far off. Blue and alpha are how far the swell bends its ray.
    @location(1) matte: vec4f,
}

@fragment
fn lake(in: Screen) -> Layers {
    find_spot(grain, camera_ray(in.uv), valley.ice.even, valley.ice.odd, valley.ice.swell, valley.ice.roughness);
    let shift = (spot_mirrored - spot_view * vec3f(1.0, -1.0, 1.0)).xy;
    // Ice is a rough mirror, which draws what it shows out toward the eye.
    var reflected = vec3f(0.0);
    // The reads start a texel lower, because the mirrored picture has bright sky just above its shore.
    let lower = 0.0016 + 1.0 / f32(textureDimensions(mirrored).y);
    for (var i = -4.0; i <= 4.0; i += 1.0) {
        reflected += unpack_light(read(mirrored, in.uv + shift + vec2f(0.0, lower + i * (0.0004 - 0.001 * spot_view.y))).rgb) / 9.0;
    }
    // Brighter than life far off, and dark near the eye. The mountain's sunlit faces are dimmed, or they would show without its outline.
    reflected *= max(1.4 + 3.2 * spot_view.y, 0.3) / (1.0 + 1.2 * saturate(reflected.r - reflected.b));
    let away = distance(spot_position, frame.eye);
    let ice = mix(ice_light(valley.ice.index, valley.ice.reflection, inside, in.uv, reflected), sky(spot_view), exp_fog(away / valley.ice_units, valley.haze + 2.0 * valley.valley_fog));

    // Snow has blown across the lake and lies against the far shore and round the islet.
    let tongues = textureSample(grain, tiled, spot_position.xz * vec2f(0.07, 0.3) + spot_position.x * vec2f(0.0, 0.05)).r - 0.66 + 0.2 * spot_grain.r + 0.12 * spot_grain.b;
    let across_wind = vec2f(spot_position.x + 0.5 * spot_position.z, spot_position.z - 0.22 * spot_position.x);
    let streaks = textureSample(grain, tiled, across_wind * vec2f(0.3, 1.1) + tongues * 0.2).r - 0.66 + 0.6 * tongues - 0.06 * fade(0.06, 0.1, away / valley.ice_units) + 0.1 * spot_grain.a;
    let lee = saturate(1.0 - 0.42 * length((spot_position.xz / valley.ice_units - ISLET.xy) / ISLET.zw));
    // A storm, which has the thickest haze, covers most of it.
    let storm = 0.3 * smoothstep(0.4, 2.8, valley.haze);
    let drifted = max(saturate((away / valley.ice_units - 0.24) * 9.0 + spot_grain.r * 2.5) * 0.6, saturate(max(tongues + 0.75 * lee + storm, 2.6 * streaks) * 3.5) * (0.7 + 0.5 * spot_grain.a));
    // At the shore a pixel is part land, and its nearness is that share of the ice's.
    let solid = textureLoad(land, vec2i(in.pixel.xy), 0);
    let open = f32(spot_view.y < 0.0) * saturate(1.0 - 1.1 * solid.a / nearness(away));
    // The rest of such a pixel is the sky under the land, so the land's colour is taken from the pixel above.
    let above = textureLoad(land, max(vec2i(in.pixel.xy) - vec2i(0, 1), vec2i(0)), 0);
    let bank = select(solid.rgb, above.rgb, open > 0.0 && above.a > solid.a);
    // The islet's image and the cracks lie before the images of far things.
    let shows_far = fade(nearness(0.24 * valley.ice_units), nearness(0.18 * valley.ice_units), read(mirrored, in.uv + shift).a);
    let uncracked = saturate(1.15 - 2.4 * read(inside, in.uv).g);
    let matte = vec4f(1.0 - open * (1.0 - drifted) * shows_far * uncracked * (0.9 + 0.5 * spot_grain.b), 0.0, shift * 40.0 + 0.5);
    return Layers(vec4f(pack_light(mix(unpack_light(bank), mix(ice, frame.horizon * (1.1 + 1.2 * saturate(streaks)) + frame.glow * vec3f(0.03, 0.012, 0.02), drifted), open)) + dither(in.pixel.xy), mix(solid.a, nearness(away), open)), matte);
}

struct Glow {
    @builtin(position) pixel: vec4f,
    // The corner, the strength of the glow, and that of the flame in it.
    @location(0) shape: vec4f,
    // Land with a greater nearness hides it.
    @location(1) hiding_nearness: f32,
}

fn glow(index: u32, lamp: vec4f, centre: vec3f, half: vec2f, strengths: vec2f) -> Glow {
    let corner = quad_corner(index);
    let at = centre - valley.eye + (normalize(frame.right) * corner.x * half.x + vec3f(0.0, corner.y * half.y, 0.0)) * lamp.w;
    // Lamps pale by day and sink into a blizzard.
    let seen = exp(-valley.haze * distance(centre, valley.eye)) * saturate(1.25 - 3.0 * frame.horizon.g) * lamps_shown();
    return Glow(frame.world_to_clip * vec4f(frame.eye + at * valley.ice_units, 1.0), vec4f(corner, strengths * seen), nearness(0.7 * length(at) * valley.ice_units));
}

@vertex
fn lamp_corner(@builtin(vertex_index) index: u32, @location(0) lamp: vec4f, @location(1) lantern: vec4f) -> Glow {
    return glow(index, lamp, lamp.xyz, vec2f(3.4), vec2f(0.1 + 0.13 * lantern.x, 0.3 * lantern.x));
}

@vertex
fn streak_corner(@builtin(vertex_index) index: u32, @location(0) lamp: vec4f, @location(1) lantern: vec4f) -> Glow {
    return glow(index, lamp, vec3f(lamp.x, -MIRRORED_HEIGHT * lamp.y - (0.8 + 1.0 * lantern.x) * lamp.w, lamp.z), vec2f(0.9, 3.0 + 2.0 * lantern.x), vec2f(0.24 + 0.14 * lantern.x, 0.0));
}

@fragment
fn lamp(in: Glow) -> Layers {
    let away = dot(in.shape.xy, in.shape.xy);
    let inside = saturate(1.0 - away);
    let falloff = in.shape.z * inside * inside / (1.0 + 14.0 * away);
    // The flame is far brighter than a screen can show, so that breath swells it into a halo.
    let flame = 110.0 * in.shape.w * exp(-5500.0 * away);
    let shown = step(textureLoad(land, vec2i(in.pixel.xy), 0).a, in.hiding_nearness);
    let light = pack_light(vec3f(3.4, 1.1, 0.04) * falloff * falloff + vec3f(0.5, 0.32, 0.05) * flame) * shown;
    return Layers(vec4f(light, 0.0), vec4f(light.r, 0.0, 0.0, 0.0));
}

struct Bough {
    @builtin(position) pixel: vec4f,
    @location(0) stored: vec4f,
    // Its place in the noise, and the way from the crest of its snow.
    @location(1) place: vec4f,
}

// For `picture` in src/effects/near_trees.rs, from a little above.
@vertex
fn bough_corner(in: Vertex) -> Bough {
    let p = in.position_u.xyz;
    let side = 0.5 + (abs(p.x) - 0.5) * sign(p.x) * 0.9 / (1.1 - p.y) + 0.3 * in.normal_v.x * in.paint.x;
    return Bough(vec4f(p.x, p.y - 0.25 * p.z, 0.5 - 0.5 * p.z, 1.0), vec4f(in.paint.x, saturate(side), 0.0, 1.0), vec4f(p.xy + 0.3 * p.z, in.position_u.w, in.normal_v.w));
}

@fragment
fn bough(in: Bough) -> @location(0) vec4f {
    // The snow lies in clumps, and twigs stick through it.
    let clumps = 0.4 * perlin(in.place.xy * 45.0) + 0.3 * perlin(in.place.xy * 130.0);
    return vec4f(saturate(min(3.0 * in.stored.r, 0.6 - 0.85 * dot(in.place.zw, in.place.zw) + clumps) * 4.0) * (0.12 + in.stored.r), in.stored.gba);
}

struct Tree {
    @builtin(position) pixel: vec4f,
    @location(0) uv: vec2f,
    // The side of the window that it stands on, and how near it is from 0 to 1.
    @location(1) form: vec2f,
}

@vertex
fn tree_corner(@builtin(vertex_index) index: u32, @location(0) card: vec4f, @location(1) form: vec4f) -> Tree {
    let corner = quad_corner(index);
    return Tree(vec4f(card.xy + corner * card.zw, 0.0, 1.0), corner * vec2f(0.25, -0.5) + vec2f(0.25 + 0.5 * form.x, 0.5), form.yz);
}

@fragment
fn tree(in: Tree) -> @location(0) vec4f {
    let stored = read(boughs, in.uv);
    let tree = stored.rg / max(stored.a, 0.01);
    let side = tree.y * 2.0 - 1.0;
    // The glow of the sky falls on one side of it, and the window's own light on the other side of the nearest.
    let falling = skylight(vec3f(0.0, 1.0, 0.0)) * vec3f(0.6, 0.8, 0.9) * (1.0 - 0.6 * in.uv.y) + frame.glow * 0.07 * saturate(side * frame.sun.x) + vec3f(0.09, 0.05, 0.012) * saturate(-side * in.form.x) * in.form.y;
    let light = mix(vec3f(0.03, 0.055, 0.05), vec3f(1.0), tree.x) * falling + frame.horizon * 0.04 * (1.0 - in.form.y);
    return vec4f(pack_light(light), 1.0) * stored.a;
}
