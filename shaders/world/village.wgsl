// The village outside, in linear light. Lengths are in metres.
import package::lib::frame::{Screen, camera_ray, fade, frame, on_screen, screen_corner};
import package::lib::mesh::{Surface, Vertex, facing_normal, project};
import package::lib::noise::{cell_chance, cell_random, clouds, perlin};
import package::lib::present::{HDR_SCALE, graded, vignette};
import package::lib::spruce::spruce_at;

// As in src/effects/village/mod.rs.
const MAX_LAMPS = 14;
const PLANKS = 1.0;
const LIT = 3.0;
const LAMPLIGHT = vec3f(1.0, 0.54, 0.13);
// No lamp's light gets this far down the street.
const LAMPS_REACH = 160.0;
// Toward where the sun has set.
const AFTERGLOW = vec3f(0.42, 0.1, -0.9);

struct VillageUniforms {
    // Position and power.
    lamps: array<vec4f, MAX_LAMPS>,
}

@group(1) @binding(0) var<uniform> village: VillageUniforms;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

@vertex
fn vertex(in: Vertex) -> Surface {
    return project(in);
}

fn clear_sky(direction: vec3f) -> vec3f {
    let up = max(direction.y - 0.15, 0.0);
    let toward = pow(saturate(dot(direction, AFTERGLOW)), 7.0);
    let blue = mix(vec3f(0.002, 0.01, 0.045), vec3f(0.027, 0.102, 0.255), exp(-up * 6.8));
    let afterglow = toward * exp(-up * 17.0);
    return blue * (1.0 - vec3f(0.0, 0.35, 0.7) * afterglow) + vec3f(0.9, 0.44, 0.08) * afterglow + vec3f(0.02, 0.055, 0.04) * toward * exp(-up * 6.0);
}

// As the picture holds it. `place` is from -1 to 1 each way.
fn stored(light: vec3f, place: vec2f) -> vec3f {
    return graded(light * 0.86 * vignette(place)) / HDR_SCALE;
}

// Haze lies thickest low in the valley.
fn through_air(light: vec3f, position: vec3f) -> vec3f {
    let ray = position - frame.eye;
    let rise = max(ray.y, 0.1) / 42.0;
    // Banks of mist part the woods from the mountains.
    let mist = smoothstep(500.0, 1100.0, -position.z) * fade(60.0, 330.0, position.y + 110.0 * perlin(position.xy * vec2f(0.003, 0.012)));
    let depth = max(length(ray) - 18.0, 0.0) * (0.002 * (1.0 - exp(-rise)) / rise + 0.00002) + 2.0 * mist;
    let air = mix(vec3f(0.016, 0.056, 0.148) * (1.0 + 1.1 * mist), clear_sky(normalize(ray)), 0.1);
    return stored(mix(air, light, exp(-depth)), on_screen(position));
}

fn skylight(normal: vec3f) -> vec3f {
    let dome = mix(vec3f(0.007, 0.02, 0.05), vec3f(0.016, 0.06, 0.16), normal.y * 0.5 + 0.5);
    return dome + vec3f(0.025, 0.05, 0.08) * saturate(dot(normal, vec3f(0.75, 0.4, -0.5)));
}

fn lamplight(position: vec3f, normal: vec3f) -> vec3f {
    var sum = 0.0;
    for (var i = 0; i < MAX_LAMPS && position.z > -LAMPS_REACH; i++) {
        let to_lamp = village.lamps[i].xyz - position;
        let squared = dot(to_lamp, to_lamp);
        // Snow throws some light on what faces away. Each pool ends early, so that blue lies between them.
        let facing = max(dot(normal, to_lamp) * inverseSqrt(squared), 0.0) + 0.04;
        sum += village.lamps[i].w * facing / (1.5 + squared + squared * squared / (village.lamps[i].w * 1.7 + 1.0));
    }
    return LAMPLIGHT * sum;
}

// An eye that is used to the lamps sees less of the blue beside them. With all of it their pools would be pink.
fn on_snow(from_sky: vec3f, lamps: vec3f) -> vec3f {
    return from_sky / (1.0 + vec3f(0.0, 0.4, 0.9) * lamps.r) + lamps * vec3f(1.0, 0.88, 0.9) * min(0.5 + 3.0 * lamps.r, 1.45);
}

@fragment
fn sky(in: Screen) -> @location(0) vec4f {
    let direction = normalize(camera_ray(in.uv));
    var light = clear_sky(direction);
    let layer = direction.xz / (direction.y + 0.08);
    let cloud = smoothstep(0.0, 0.9, clouds(layer * vec2f(0.9, 2.1) + perlin(layer * 2.0) * 0.25 + 4.0));
    light = mix(light, light * vec3f(1.3, 0.75, 0.6) + vec3f(0.016, 0.018, 0.028) + vec3f(0.3, 0.1, 0.04) * pow(saturate(dot(direction, AFTERGLOW)), 14.0) * fade(0.4, 1.1, cloud), cloud * 0.9);

    let chart = direction.xy / -direction.z * 30.0;
    let luck = cell_random(vec2i(floor(chart)));
    let star = fade(0.0, 0.07, distance(fract(chart), 0.15 + 0.7 * luck)) * pow(fract(luck.x * 91.0), 9.0);
    // A young moon, with its lit side toward the sunset.
    let moon = (chart - vec2f(5.2, 7.8)) * 2.2;
    light += vec3f(1.0, 0.9, 0.7) * (fade(0.9, 1.0, length(moon)) * (0.015 + 2.5 * smoothstep(1.0, 1.2, length(moon + vec2f(0.24, -0.24)))) + 0.05 / (1.5 + 0.3 * dot(moon, moon)));
    light += vec3f(1.6, 1.7, 2.0) * star * smoothstep(0.2, 0.4, direction.y) * (1.0 - cloud);
    return vec4f(stored(light, in.uv * 2.0 - 1.0), 1.0);
}

// The paint holds the shade, and the offset from the road.
@fragment
fn land(in: Surface) -> @location(0) vec4f {
    let p = in.position;
    let far = smoothstep(300.0, 900.0, -p.z);
    let at = select(p.xz * 1.1, vec2f(p.x + p.y * in.normal.x * 0.15, p.y * 0.55) * 85.0 / (1000.0 - p.z), -p.z > 300.0);
    let bump = vec2f(clouds(at), clouds(at + 31.7));

    let side = in.paint.y + 0.16 * perlin(vec2f(p.z * 0.2, 3.5));
    let road = fade(1.9, 2.7, abs(side)) * fade(100.0, 110.0, -p.z);
    let across = abs(side) - 0.8;
    let rut = fade(0.05, 0.3, abs(across) + 0.07 * bump.y) * road * (0.9 + 0.7 * bump.x);
    // Sledges have left finer tracks, and someone has walked up the right side.
    let tracks = perlin(vec2f(side * 5.0 + bump.y * 0.5, p.z * 0.12)) * road;
    let stride = p.z * 1.5;
    let print = fade(0.06, 0.17, length(vec2f(side - 1.65 - 0.55 * fract(floor(stride) * 0.5) - 0.2 * sin(p.z * 0.3), (fract(stride) - 0.5) * 0.6)));
    // The plough has left crumbs on the road, and most along its edges.
    let crumbs = perlin(p.xz * vec2f(5.5, 2.2)) * (fade(0.2, 1.3, abs(abs(side) - 2.4)) + 0.45 * road);
    let lean = vec3f(bump.x * 0.9 + crumbs - rut * across * sign(side) * 9.0 + tracks * 0.45, 0.0, bump.y * 0.9 + crumbs) * (1.0 - 0.72 * far);
    // Ribs and gullies run down the mountains, and their two sides meet in a sharp edge.
    let ribs = clamp(5.0 * perlin(vec2f(at.x * 1.7 + 0.3 * bump.y + at.y, at.y * 1.1)), -1.0, 1.0) * far;
    let normal = normalize(normalize(in.normal) + lean * (1.0 + 2.0 * far) + vec3f(0.24 * ribs, 0.0, 0.0));

    // Snow stays on the ledges of a cliff, and in its gullies.
    let rock = far * smoothstep(0.27, 0.36, min(1.0 - normalize(in.normal).y, 0.4) + 0.17 * bump.y - 0.04 * ribs + 0.14 * perlin(vec2f(at.x * 5.0, at.y * 9.0 + at.x * 3.5)));
    let forest = smoothstep(450.0, 700.0, -p.z) * fade(160.0, 290.0, p.y + 90.0 * bump.x);
    let albedo = mix(0.92 + 0.16 * crumbs - (0.1 - 0.2 * tracks) * road - 0.36 * rut - 0.45 * print, 0.13, max(rock * 0.92, forest));
    let last_sun = vec3f(3.0, 0.95, 0.12) * saturate(dot(normal, vec3f(0.95, 0.1, -0.1))) * smoothstep(360.0, 640.0, p.y);
    let lamps = lamplight(p, normal);
    let light = on_snow(skylight(normal) * in.paint.x * (0.7 + 0.35 * smoothstep(12.0, 42.0, -p.z) + far * (0.6 + 1.3 * normal.x)), lamps) + lamps * 3.2 * step(0.995, cell_chance(in.pixel.xy)) + last_sun;
    return vec4f(through_air(albedo * light, p), 1.0);
}

@fragment
fn solid(in: Surface) -> @location(0) vec4f {
    let p = in.position;
    let mottle = perlin(vec2f(p.x + p.z, p.y) * 1.3);
    var albedo = in.paint.rgb * (1.0 + 0.16 * mottle);
    let material = round(in.paint.w);
    if material == PLANKS {
        // Stone, which alone is pale, lies in blocks that are shorter than logs.
        let is_stone = min(in.paint.r, in.paint.b) > 0.22;
        let along = vec2f(p.x + p.z, p.y) * select(vec2f(0.5, 3.6), vec2f(1.9, 3.0), is_stone);
        // Each has weathered in its own way, and the wind has packed snow into some of the joints.
        let streaks = perlin(vec2f(along.x, floor(along.y) * 7.3)) * select(1.0, 0.35, is_stone);
        let rise = select(fract(along.y), 0.5, is_stone);
        albedo = mix(albedo * (0.45 + 0.7 * rise) * (1.0 + 0.7 * streaks), vec3f(0.4), saturate(streaks + mottle - 0.6) * rise);
    }
    // Snow is lumpy, and lies in the layers that each fall has left.
    let lumps = vec3f(1.3 * clouds(vec2f(0.7 * (p.x - p.z), 1.5 * p.y)), 0.0, 0.5 * mottle) * step(material, 0.5);
    albedo *= 1.0 + 0.13 * lumps.x;
    let normal = normalize(facing_normal(in) + 0.4 * lumps);
    // Snow takes light from the bright sky along the horizon too.
    // Where it has drifted against a wall, it is lit as the ground is.
    let lamps = lamplight(p, normal);
    let as_snow = on_snow(skylight(normal) * (1.0 + (0.5 + 0.4 * lumps.x + 0.5 * normal.x) * smoothstep(1.0, 3.0, p.y)), lamps);
    let reflected = albedo * select(skylight(normal) + lamps, as_snow, material < 0.5);
    return vec4f(through_air(select(reflected, in.paint.rgb * pow(vec3f(1.0 + 0.7 * perlin(vec2f(p.x + p.z, p.y * 0.4) * 3.1)), vec3f(1.0, 1.4, 1.8)), material == LIT), p), 1.0);
}

// The paint holds a seed and the height. Many cards lie over each other, so the lamps' light is worked out here, into its z.
@vertex
fn spruce_vertex(in: Vertex) -> Surface {
    var card = project(in);
    card.paint.z = min(lamplight(card.position + vec3f(-card.uv.x * card.paint.y * 0.2, 0.5, 1.0), vec3f(0.0, 0.7, 0.7)).r, 0.35);
    return card;
}

@fragment
fn spruce(in: Surface) -> @location(0) vec4f {
    let down = 0.5 - 0.5 * in.uv.y;
    let tree = spruce_at(in.uv, in.paint.x, 5.0 + in.paint.y * select(1.05, 0.6, in.position.z < -100.0));
    let snow = tree.y;
    let normal = normalize(vec3f(tree.z, 0.3 + snow, 0.7));
    let albedo = mix(vec3f(0.022, 0.045, 0.04), vec3f(0.8), snow * select(1.35, 0.4, in.position.z < -100.0));
    let light = albedo * (skylight(normal) + LAMPLIGHT * in.paint.z) * (1.0 - 0.35 * down);
    return vec4f(through_air(light, in.position), 1.0) * tree.x;
}

// The paint holds the light, and 1 for a halo. For a shadow it holds its strength, and -1.
@fragment
fn glow(in: Surface) -> @location(0) vec4f {
    if in.paint.w < -0.5 {
        // It leaves the snow with the sky's light alone.
        return vec4f(stored(skylight(vec3f(0.0, 1.0, 0.0)) * 0.5, on_screen(in.position)), 1.0) * saturate(fade(0.1, 0.5, abs(in.uv.x - 0.5)) * in.paint.x);
    }
    let squared = dot(in.uv, in.uv);
    let inside = saturate(1.0 - squared);
    return vec4f(in.paint.rgb * inside * inside / (1.0 + in.paint.w * 42.0 * squared) / HDR_SCALE, 0.0);
}
