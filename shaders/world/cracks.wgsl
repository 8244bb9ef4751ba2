// What lies in and on the ice. Light gathers in rgb, and alpha keeps the deepest snow.
import package::lib::frame::{Screen, fade, frame, mipped, screen_corner};
import package::lib::mesh::Vertex;
import package::lib::noise::cell_chance;
import package::lib::sky::skylight;

const WIND = vec2f(0.83, -0.56);

struct CrackUniforms {
    // A pixel in clip space.
    pixel: vec2f,
    crack_width: f32,
    crack_depth: f32,
    index: f32,
    bubbles: f32,
    snow_level: f32,
    snow_spread: f32,
}

@group(1) @binding(0) var<uniform> material: CrackUniforms;
@group(1) @binding(1) var grain: texture_2d<f32>;

// As `add_point` in src/effects/ice/tracer.rs writes it. Each point has one for side 0 and one for side 1.
struct CrackPoint {
    @location(0) at_side_along: vec4f,
    @location(1) angle_depth_presence_strength: vec4f,
    @location(2) grain_snow_cell: vec4f,
}

struct Spread {
    @builtin(position) pixel: vec4f,
    @location(0) uv: vec4f,
    @location(1) light: vec3f,
}

// As the share of dark that it takes away: blended by "screen" such shares add up as light does, and 8 bits
// still resolve the faintest. `ice_light` in shaders/lib/ice.wgsl reads it back.
fn stored(light: vec3f) -> vec4f {
    return vec4f(1.0 - exp(-2.2 * light), 0.0);
}

fn on_ice(at: vec2f, below: f32) -> vec4f {
    return frame.world_to_clip * vec4f(at.x, -below, at.y, 1.0);
}

// Refraction makes things look shallower, the more so at a grazing angle.
fn apparent(depth: f32, at: vec2f) -> f32 {
    let cosine = normalize(frame.eye - vec3f(at.x, 0.0, at.y)).y;
    return depth * cosine * inverseSqrt(material.index * material.index - 1.0 + cosine * cosine);
}

// What is left of white light that has been this deep, from 0 to 1 of a sheet.
fn absorbed(depth: f32) -> vec3f {
    return 1.0 / (1.0 + depth * vec3f(9.5, 2.2, 1.4) * (0.35 + depth));
}

// A crack that lies between the eye and the sun scatters its light forward, and glows.
fn sun_glare(at: vec2f) -> vec3f {
    let aside = 1.0 - dot(normalize(at - frame.eye.xz + 1e-6), normalize(frame.sun.xz));
    return frame.sunlight * vec3f(0.9, 0.85, 0.3) * fade(0.1, 0.4, frame.sun.y) * fade(0.25, 0.7, normalize(frame.eye - vec3f(at.x, 0.0, at.y)).y) / (1.0 + 150.0 * aside);
}

@vertex
fn sheet_vertex(in: CrackPoint) -> Spread {
    let side = in.at_side_along.z;
    let along = in.at_side_along.w;
    let shape = in.angle_depth_presence_strength;
    // One that would look thinner than two pixels is drawn that thick, and the fainter for it.
    let away = frame.eye - vec3f(in.at_side_along.x, 0.0, in.at_side_along.y);
    let least = 2.0 * material.pixel.y * length(frame.up) * length(away) / apparent(1.0, in.at_side_along.xy);
    let true_depth = shape.y * material.crack_depth;
    let normal = vec2f(-sin(shape.x), cos(shape.x));
    // Seen edge on it would fold over itself in steps, so there its line stands for it.
    let turned = abs(dot(normal, normalize(away.xz + 1e-6)));
    let strength = shape.z * shape.w * shape.w * min(true_depth / least, 1.0) * min(0.15 + 2.0 * turned, 1.0) - 0.02;
    let depth = max(true_depth, least) * side * saturate(strength * 40.0);
    // A sheet leans, and twists slowly along its length.
    let lean = vec2f(sin(along * 1.3), cos(along * 0.9)) * 0.2;
    let at = in.at_side_along.xy + lean * depth;
    // It catches the sun where it stands across the sun's rays.
    let across = abs(dot(normal, normalize(frame.sun.xz)));
    // Each kink of the crack is a facet, which is brighter or darker than the next.
    let facet = 1.0 + 0.45 * sin(shape.x * 14.0);
    let light = (skylight(vec3f(0.0, 1.0, 0.0)) * vec3f(5.2, 4.9, 3.3) + frame.sunlight * (0.01 + 0.05 * across * across * across * across)) * facet;
    let glare = sun_glare(at);
    return Spread(on_ice(at, apparent(depth, at)), vec4f(along, side, depth / in.grain_snow_cell.w, saturate(5.0 * glare.r)), (light + glare * facet * (1.0 - side)) * max(strength, 0.0));
}

@fragment
fn sheet(in: Spread) -> @location(0) vec4f {
    // The break ran in jerks, and each left an arc. Between the arcs lie facets, of which some are clear and some mirror the sky.
    let broad = textureSample(grain, mipped, vec2f(in.uv.x * 0.42 + 0.2 * in.uv.z, in.uv.z * 0.4));
    let ribs = textureSample(grain, mipped, vec2f(in.uv.x * 2.6 + in.uv.y * in.uv.y * 0.07 + broad.r * 0.1, in.uv.z * 0.35));
    let hem = 1.7 * broad.r - 0.05 + 0.16 * (ribs.r - 0.5);
    let left = min(hem, 1.0) - in.uv.y;
    let pixel = fwidth(in.uv.y);
    let edges = saturate(left / max(fwidth(left), 0.02)) * saturate(in.uv.y / pixel + 0.2);
    let arcs = 3.0 * left + 2.0 * broad.r;
    let smooth_cell = vec2f(in.uv.x * 12.0 + 1.3 * ribs.r + (1.2 + 6.0 * (broad.r - 0.5)) * in.uv.y, arcs);
    let cell = smooth_cell + vec2f(0.37 * floor(arcs), 0.0);
    let chance = cell_chance(cell);
    let within = fract(cell);
    // Each fades to the mean within a pixel of its sides, which smooths them and hides those too small to show.
    let off_sides = saturate(min(within, 1.0 - within) / fwidth(smooth_cell));
    let clear_of_sides = off_sides.x * off_sides.y;
    let facet = mix(0.36, (0.04 + 1.25 * chance * chance * chance) * (0.25 + within.x) * (1.25 - within.y), clear_of_sides);
    let top = saturate(1.0 - in.uv.y * 4.0);
    // It has left fine hackles too.
    let hackles = max(1.0 + 1.3 * ribs.g + 0.6 * (ribs.a - 0.5), 0.1);
    let body = (0.02 + facet * saturate(2.4 * broad.r - 0.3) + 0.22 * saturate(1.0 - left * 18.0) + 0.8 * top * top * top) * hackles * hackles;
    // A crack so long that its ribs are blurred would look like a ribbon, so it is fainter.
    let sharp = saturate(0.15 + 1.15 * fwidth(in.uv.x) / material.pixel.y);
    // A few facets catch the sun.
    let flash = vec3f(7.0, 1.0, -0.6) * (in.uv.w * facet * saturate(8.0 * fract(chance * 7.0) - 5.6) * clear_of_sides);
    return stored(in.light * absorbed(in.uv.y) * (body + 0.5 * flash) * (edges * sharp * sharp));
}

// A line keeps its width on screen. One that would be thinner than a pixel is fainter instead.
@vertex
fn line_vertex(in: CrackPoint) -> Spread {
    let shape = in.angle_depth_presence_strength;
    let here = on_ice(in.at_side_along.xy, 0.0);
    let step = frame.world_to_clip * vec4f(cos(shape.x), 0.0, sin(shape.x), 0.0);
    let direction = normalize((step.xy * here.w - here.xy * step.w) / material.pixel + 1e-9);
    let width = material.crack_width * (0.5 + 1.1 * shape.w);
    let drawn = max(width, 1.0);
    let side = (in.at_side_along.z * 2.0 - 1.0) * (drawn * 0.5 + 0.75);
    let offset = vec2f(-direction.y, direction.x) * side * material.pixel * here.w;
    let light = skylight(vec3f(0.0, 1.0, 0.0)) * vec3f(5.0, 4.3, 2.9) + frame.sunlight * 0.025 + 0.55 * sun_glare(in.at_side_along.xy);
    return Spread(here + vec4f(offset, 0.0, 0.0), vec4f(side, drawn * 0.5, shape.w * width / drawn, in.at_side_along.w), light);
}

fn line_coverage(in: Spread) -> f32 {
    return saturate((in.uv.y - abs(in.uv.x)) / 1.5 + 0.5) * in.uv.z;
}

@fragment
fn line(in: Spread) -> @location(0) vec4f {
    let chipped = max(0.58 + 0.3 * sin(in.uv.w * 43.0) * sin(in.uv.w * 11.3) + 0.36 * sin(in.uv.w * 4.9), 0.08);
    return stored(in.light * (line_coverage(in) * chipped * 0.9));
}

@fragment
fn mask(in: Spread) -> @location(0) vec4f {
    return vec4f(vec3f(saturate(2.0 * line_coverage(in))), 1.0);
}

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

@fragment
fn black(in: Screen) -> @location(0) vec4f {
    return vec4f(0.0, 0.0, 0.0, 1.0);
}

// `position` is the centre with its depth as y; `paint` is the radius, the strength, and the depth from 0 to 1.
@vertex
fn bubble_vertex(in: Vertex) -> Spread {
    let corner = vec2f(in.position_u.w, in.normal_v.w);
    let centre = in.position_u.xz;
    let middle = on_ice(centre, apparent(in.position_u.y, centre));
    // On screen it is an ellipse. It is drawn at least a pixel across, and the fainter for it.
    let flatness = mix(normalize(frame.eye - vec3f(centre.x, 0.0, centre.y)).y, 1.0, 0.16);
    let radii = in.paint.x * vec2f(1.0, flatness) / (middle.w * length(frame.up) * material.pixel.y);
    let drawn = max(radii, vec2f(1.2));
    let light = (skylight(vec3f(0.0, 1.0, 0.0)) * vec3f(10.0, 9.2, 6.2) + frame.sunlight * 0.05) * absorbed(0.08 + in.paint.z * 0.7) / (1.0 + 2.5 * in.paint.z);
    let strength = in.paint.y * material.bubbles * radii.x * radii.y / (drawn.x * drawn.y);
    return Spread(middle + vec4f(corner * drawn * material.pixel * middle.w, 0.0, 0.0), vec4f(corner, drawn.y, in.paint.z * 40.0), light * strength);
}

@fragment
fn bubble(in: Spread) -> @location(0) vec4f {
    let lumpy = in.uv.xy * (1.2 + 0.085 * sin(in.uv.yx * vec2f(2.1, 3.3) + in.uv.w * 3.0) + 0.035 * sin(in.uv.x * 6.0 + in.uv.y * 4.0 + in.uv.w * 7.0));
    let radius = length(lumpy);
    // It is a thin dome, silver at its rim and on its crown. Its frost lies in rings, as the gas came day by day.
    let crown = lumpy - vec2f(0.15, 0.35);
    let rim = radius * radius * radius * radius;
    let frosted = 0.1 + (0.35 + 0.45 * lumpy.y) * rim + 0.7 / (1.0 + 6.0 * dot(crown, crown)) + 0.06 * sin(radius * 9.0 + in.uv.w * 5.0 + lumpy.x * 2.0);
    // Too small to show that, it would sparkle.
    let shown = mix(0.5, frosted, saturate(in.uv.z * 0.25 - 0.5));
    return stored(in.light * (shown * saturate((1.0 - radius) * in.uv.z / (1.0 + 0.04 * in.uv.w)) * 0.6));
}

// Snow catches on a crack and trails downwind of it.
@vertex
fn drift_vertex(in: CrackPoint) -> Spread {
    let side = in.at_side_along.z;
    let offset = WIND * mix(-0.05, 0.45, side) * material.snow_spread;
    let grain_at = in.grain_snow_cell.xy + offset;
    let uv = vec2f(dot(grain_at, WIND) * 0.2, dot(grain_at, vec2f(-WIND.y, WIND.x)) * 0.8);
    return Spread(on_ice(in.at_side_along.xy + offset * in.grain_snow_cell.w, 0.0), vec4f(uv, side, sqrt(in.grain_snow_cell.z) * material.snow_level), vec3f(0.0));
}

@fragment
fn drift(in: Spread) -> @location(0) vec4f {
    let tongues = textureSample(grain, mipped, in.uv.xy).r;
    let streaks = textureSample(grain, mipped, in.uv.xy * vec2f(1.6, 7.0) + vec2f(0.0, tongues * 0.5)).r;
    // A lip lies all along the crack, and tongues of thinner snow reach downwind.
    let lee = 1.0 - in.uv.z;
    let reach = saturate(lee * lee * lee * 0.75 + lee * (tongues * 1.9 - 0.85));
    let depth = smoothstep(0.0, 0.12, in.uv.z) * reach * (streaks * 1.5 - 0.62 + 0.55 * reach);
    return vec4f(0.0, 0.0, 0.0, min(depth * in.uv.w - 0.005, 0.2 + 0.5 * streaks));
}
