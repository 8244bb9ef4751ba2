// The room away from the window. Its light is in its vertices' colours, so a pixel only adds its material's pattern.
import package::lib::frame::{fade, frame};
import package::lib::mesh::{Surface, Vertex, project};
import package::lib::noise::{cell_chance, perlin};
import package::lib::present::{graded, present, vignette};
import package::lib::room::room;
import package::lib::wood::wood_figure;

// As in src/effects/room/furnish.rs and interior/mod.rs.
const WOOD_Y = 2.0;
const BOARDS = 3.0;
const PLAID = 4.0;
const GLOWING = 5.0;
const RUG = 6.0;
const PAINTING = 7.0;
const GLOSSY = 8.0;
const STONE = 9.0;
const KNIT = 11.0;
const FUR = 12.0;
const BAUBLE = 14.0;
const WRAPPING = 15.0;
const EMBERS = 16.0;
const LEATHER = 17.0;
const HALO = 18.0;
const CONTACT = 19.0;
const FLAME = 20.0;
// As in src/effects/room/interior/arrangement.rs.
const NARROW = 2.15;
// A radius, in metres.
const WIDE_HALO = 0.7;

@vertex
fn vertex(in: Vertex) -> Surface {
    var surface = project(Vertex(in.position_u * vec4f(room.stretch, 1.0), in.normal_v, in.paint));
    surface.paint = vec4f(in.paint.rgb * 1.1 * vignette(surface.pixel.xy / max(surface.pixel.w, 0.01)), in.paint.w);
    return surface;
}

// From 0 at whole numbers to 1 half way between.
fn zigzag(p: vec2f) -> vec2f {
    return 1.0 - abs(fract(p) * 2.0 - 1.0);
}

// `blur` is half the width of the pattern's edges, which grows with the pixels.
fn rug(uv: vec2f, blur: f32) -> vec3f {
    let inward = (0.5 - abs(uv - 0.5)) * vec2f(1.6, 2.2);
    let edge = min(inward.x, inward.y);
    let in_field = step(0.22, edge);
    let waves = zigzag(mix(inward * 9.0, (uv - 0.5) * vec2f(5.2, 7.0), in_field));
    let diamond = zigzag(vec2f((waves.x + waves.y) * mix(0.5, 1.5, in_field), edge * 9.0));
    // Small flowers fill what the diamonds leave.
    let petals = zigzag(inward * 18.0);
    let flower = fade(0.3 - 2.0 * blur, 0.35 + 2.0 * blur, petals.x * petals.y * 2.0 + abs(petals.x + petals.y - 0.6));
    let figure = mix(vec3f(0.3, 0.17, 0.07), vec3f(0.04, 0.04, 0.045), smoothstep(-blur, blur, diamond.x - 0.78));
    let ground = mix(mix(vec3f(0.16, 0.016, 0.012), vec3f(0.025, 0.045, 0.055), in_field), vec3f(0.44, 0.24, 0.1), 0.6 * flower);
    return mix(ground, figure, max(smoothstep(-blur, blur, diamond.x - 0.64), (1.0 - in_field) * fade(-blur, blur, diamond.y - 0.15)));
}

// Mountains at dusk, in oils under old varnish.
fn painting(at: vec2f, seed: f32) -> vec3f {
    let strokes = perlin(vec2f(at.x + at.y, at.y) * vec2f(22.0, 47.0));
    let uv = at + 0.008 * strokes;
    var color = mix(vec3f(1.0, 0.6, 0.25), vec3f(0.08, 0.26, 0.6), smoothstep(0.4, 1.0, uv.y + 0.25 * perlin(uv * vec2f(3.0, 9.0))));
    for (var range = 0.0; range < 3.0; range += 1.0) {
        let crags = perlin(uv * vec2f(13.0, 6.0) + range * 5.0);
        let below = 0.68 - 0.2 * range - 0.3 * abs(perlin(vec2f(uv.x * (2.5 + range), seed + range * 3.3))) + 0.035 * crags - uv.y;
        // Snow lies under the crests of the far ranges.
        let snow = smoothstep(0.0, 0.3, crags + 0.6 - 6.0 * below - range);
        let rock = vec3f(0.12, 0.22, 0.42) / (1.0 + vec3f(2.5, 1.3, 4.0) * range * range) * (1.0 + crags) + vec3f(0.9, 0.8, 0.9) * snow + vec3f(0.4, 0.4, 0.4) * saturate(below);
        color = mix(color, rock, smoothstep(-0.008, 0.008, below));
    }
    return color * (1.0 + 0.22 * strokes) * (1.0 - 1.3 * dot(at - 0.5, at - 0.5));
}

fn highlight(p: vec3f, mirrored: vec3f, source: vec3f) -> f32 {
    let lobe = 1.0 / (1.0 + 22.0 * (1.0 - dot(mirrored, normalize(source - p))));
    return lobe * lobe;
}

// The same on a floor, whose boards draw a light out toward the eye.
fn streak(p: vec3f, mirrored: vec3f, source: vec3f) -> f32 {
    let miss = mirrored - normalize(source - p);
    let lobe = 1.0 / (1.0 + 60.0 * (dot(miss, miss) - 0.93 * miss.y * miss.y));
    return lobe * lobe;
}

// What a waxed surface shows of the window, the fir and the fire. They stand as in interior/arrangement.rs.
fn mirrored_lights(p: vec3f, normal: vec3f) -> vec3f {
    let mirrored = reflect(normalize(p - frame.eye), normal);
    let off_glass = abs(p.xy + mirrored.xy * p.z / max(-mirrored.z, 0.01)) - room.glass_half;
    let corner = vec3f(room.high.x, room.low.yz);
    let is_narrow = room.high.x < NARROW;
    let fir = 0.6 * highlight(p, mirrored, corner + select(vec3f(-0.62, 0.9, 0.62), vec3f(-1.05, 0.9, 0.8), is_narrow));
    let fire = 1.6 * highlight(p, mirrored, room.low + select(vec3f(0.5, 0.28, 0.67), vec3f(1.28, 0.4, 0.86), is_narrow));
    return vec3f(0.012, 0.05, 0.095) * fade(-0.25, 0.2, off_glass.x) * fade(-0.4, 0.5, off_glass.y) + vec3f(0.22, 0.12, 0.045) * fir + vec3f(0.24, 0.1, 0.03) * fire;
}

@fragment
fn baked_wood(in: Surface) -> @location(0) vec4f {
    let p = in.position;
    let material = round(in.paint.w);
    let luck = cell_chance(vec2f(p.x / 0.14, 1.0));
    let seams = zigzag(vec2f(p.x / 0.14, p.z / 1.7 + luck * 7.0)) * vec2f(0.07, 0.85);
    let board = (0.72 + 0.56 * luck) * (1.0 - 0.7 * fade(0.001, 0.004 + fwidth(p.x), min(seams.x, seams.y)));
    var fibre = select(vec2f(p.x - p.z, p.y + 0.85 * step(0.97, abs(in.normal.y)) * p.z), vec2f(p.y, p.x + p.z), material == WOOD_Y);
    fibre = select(fibre, vec2f(p.z + luck * 40.0, p.x), material == BOARDS);
    // The fibres part round each knot, and the wood is stained in patches.
    let knots = fibre * vec2f(1.3, 4.76) + vec2f(0.37 * floor(fibre.y * 4.76), 0.0);
    let chance = cell_chance(knots);
    let off_knot = (fract(knots) - vec2f(0.25, 0.4) - vec2f(0.5, 0.2) * fract(chance * vec2f(37.0, 91.0))) * vec2f(2.4, 1.0);
    let knot = step(0.6, chance) * fade(0.1, 0.4, length(off_knot)) / (1.0 + (600.0 - 520.0 * chance) * dot(off_knot, off_knot));
    let grained = wood_figure(fibre * 0.36 - vec2f(0.0, knot * off_knot.y * 0.4));
    // It has split here and there as it dried.
    let split = fade(0.0, 0.05, abs(fract(knots.y + 0.3 * grained.g) - 0.5) + 0.2 * abs(fract(knots.x * 0.5) - 0.5)) * f32(material < WOOD_Y);
    let figure = grained * select(grained, 0.55 + 0.4 * grained, material == BOARDS) * (1.0 - 0.8 * split) * (1.0 - vec3f(0.7, 0.8, 0.85) * knot) * select(1.0, board, material == BOARDS);
    // Waxed wood that faces up mirrors the lights, and each board lies at a slant of its own.
    var sheen = vec3f(0.0);
    if in.normal.y > 0.9 {
        let normal = vec3f(0.03 * (luck - 0.5), 1.0, 0.04 * (figure.g - 1.0));
        // It stands as in interior/arrangement.rs.
        let lantern = streak(p, reflect(normalize(p - frame.eye), normal), vec3f(room.high.x - 2.4, room.low.y + 0.14, room.low.z + 0.72)) * f32(room.high.x >= NARROW);
        sheen = (mirrored_lights(p, normal) * 0.7 + vec3f(0.5, 0.2, 0.04) * lantern) * (0.15 + 0.65 * figure.g) * min(0.1 + in.paint.g * 110.0, 1.0);
    }
    return vec4f(present(graded(in.paint.rgb * figure + sheen), in.pixel.xy), 1.0);
}

@fragment
fn baked(in: Surface) -> @location(0) vec4f {
    let p = in.position;
    let material = round(in.paint.w);
    // The fireplace stands across a corner, along which x + z hardly changes.
    let on_wall = vec2f(p.x + p.z * select(1.0, -1.4, material == STONE || material == EMBERS), p.y);
    let grain = 0.14 * perlin((on_wall + p.zx * vec2f(0.3, 0.8)) * 130.0) * fade(0.003, 0.009, length(fwidth(p)));
    // All materials share it, since a software GPU works out every branch.
    let patches = perlin((on_wall + p.zx * vec2f(0.4, 0.7)) * select(9.0, 24.0, material == STONE || material == EMBERS));
    let pixel = fwidth(in.uv.y);
    // How fast a rough surface swells upward. Where it does, it faces the fire, which is low down.
    let upward = dpdy(p);
    let overhang = dpdy(0.011 * patches + 0.014 * patches * patches) * upward.y / (dot(upward, upward) + 1e-9);
    var pattern = vec3f(1.0 + grain);
    var sheen = vec3f(0.0);
    if material == GLOSSY || material == LEATHER {
        // It is worn in patches, and creased.
        let creased = normalize(in.normal + vec3f(0.1, 0.16, -0.08) * patches + vec3f(0.5, -0.4, 0.3) * grain);
        let turned = 1.0 - abs(dot(creased, normalize(frame.eye - p)));
        let behind = vec3f(0.1, 0.065, 0.03) * highlight(p, reflect(normalize(p - frame.eye), creased), room.high - vec3f(0.8, 0.6, 1.5));
        sheen = (mirrored_lights(p, creased) * (0.3 + 1.5 * turned * turned) + behind) * (pattern * pattern * (0.9 + 0.5 * patches)) * min(in.paint.g * select(50.0, 110.0, material == LEATHER), 1.0);
        pattern *= pattern * (1.0 + vec3f(0.6, 0.45, 0.3) * patches);
    } else if material == BAUBLE {
        // Mirror glass is dark but for the lamps round it and the window.
        let mirrored = reflect(normalize(p - frame.eye), normalize(in.normal));
        let lamps = saturate(1.0 - 3.0 * length(fract(mirrored.xy * 1.1 + p.xy * 9.0) - 0.5));
        pattern = vec3f(0.35 + 1.6 * saturate(-mirrored.z) + 9.0 * lamps * lamps * lamps);
        sheen = vec3f(1.0, 0.7, 0.4) * saturate(dot(mirrored, vec3f(0.5, 0.3, 0.81)) * 14.0 - 13.0) + vec3f(0.02, 0.05, 0.12) * saturate(-2.0 * mirrored.x - 1.2);
    } else if material == WRAPPING {
        let dots = zigzag(vec2f(in.uv.x + in.uv.y, in.uv.x - in.uv.y) * 22.0);
        // From 0 for dots to 1 for stripes.
        let print = (in.paint.w - WRAPPING) / 0.4;
        pattern *= mix(1.0 + vec3f(1.2, 3.0, 1.6) * fade(0.2, 0.4, dots.x + dots.y * (1.0 - 1.7 * print)), mix(vec3f(0.6, 0.1, 0.1), vec3f(1.0), smoothstep(0.3, 0.45, dots.x)), step(0.9, print));
        // Paper is never quite flat.
        pattern *= 0.8 + 0.5 * abs(patches) + 0.35 * patches;
    } else if material == PLAID {
        let bands = smoothstep(vec2f(0.45), vec2f(0.55), zigzag(in.uv * vec2f(4.0, 7.0)));
        let threads = smoothstep(vec2f(0.82), vec2f(0.95), zigzag(in.uv * vec2f(4.0, 7.0) + 0.5));
        pattern = (1.0 - 0.4 * (bands.x + bands.y)) + vec3f(0.3, 3.0, 2.6) * (threads.x + threads.y);
    } else if material == GLOWING {
        let facing = abs(dot(normalize(in.normal), normalize(frame.eye - p)));
        pattern = mix(vec3f(1.3, 1.5, 1.6), vec3f(0.3, 0.16, 0.1), saturate(abs(in.uv.y - 0.35) * 1.35)) * (0.3 + facing * facing);
    } else if material == KNIT {
        let waves = zigzag(in.uv * vec2f(16.0, 9.0));
        let band = fade(0.13, 0.14, abs(in.uv.y - 0.5));
        let stitches = zigzag(in.uv * vec2f(40.0, 44.0));
        pattern *= pattern * (1.0 + 0.5 * (abs(stitches.x - stitches.y) - 0.33) * fade(0.005, 0.014, pixel));
        pattern *= mix(vec3f(1.0), vec3f(0.5, 0.09, 0.09), band * smoothstep(0.9, 1.1, waves.x + waves.y) + fade(0.008, 0.014, abs(abs(in.uv.y - 0.5) - 0.17)));
    } else if material == FUR {
        pattern *= 1.0 - 0.5 * smoothstep(-0.2, 0.9, sin(in.uv.y * 70.0 + 2.6 * sin(in.uv.x * 19.0))) * (0.7 + patches);
    } else if material == RUG {
        // It has faded where it is walked on, and its knots do not lie quite in line.
        pattern *= pattern * (1.0 + (0.6 * cell_chance(in.uv * vec2f(260.0, 420.0)) - 0.3) * fade(0.001, 0.003, pixel)) * rug(in.uv + 0.003 * patches + 0.008 * grain, 0.03 + 30.0 * pixel) * (0.4 + 0.17 * patches) * (0.85 + 0.3 * cell_chance(in.uv * vec2f(45.0, 1.0)));
    } else if material == PAINTING {
        pattern = painting(in.uv, floor(in.normal.x * 2.0 + 0.5) * 7.0);
    } else if material == STONE {
        // It is mottled and pitted, and has flaked off in thin layers.
        let layers = fract(1.6 * patches + 2.0 * grain);
        pattern *= pattern * pattern * (1.0 + vec3f(0.5, 0.4, 0.3) * patches) * (0.84 + 0.24 * sqrt(layers)) * (1.0 + vec3f(1.7, 1.4, 1.0) * clamp(overhang, -0.42, 0.5));
    } else if material == EMBERS {
        // Charcoal glows in its cracks, and underneath.
        let heat = saturate(0.55 - 2.2 * abs(patches + 3.0 * grain) + 0.6 * patches - 0.3 * in.normal.y + 3.0 * grain);
        pattern = vec3f(0.012, 0.006, 0.004) + vec3f(1.8, 0.4 * heat, 0.02) * heat * heat;
    }
    return vec4f(present(graded(in.paint.rgb * pattern + sheen), in.pixel.xy), 1.0);
}

// A halo faces the eye, and stands nearer than its light so that the lamp does not cut it. A shadow lies flat,
// and is the fainter the nearer its material is to `HALO`.
@vertex
fn soft_corner(in: Vertex) -> Surface {
    let radius = in.normal_v.x;
    let offset = vec2f(in.position_u.w, in.normal_v.w) * radius;
    let centre = in.position_u.xyz * room.stretch;
    let to_eye = frame.eye - centre;
    // It shrinks as it comes nearer, to look the same. A wide one comes half way, or the floor and the walls would cut it.
    let nearer = select(min(radius * 1.5, 0.22) / length(to_eye), 0.5, radius > WIDE_HALO) * f32(in.paint.w == HALO);
    let facing = (normalize(frame.right) * offset.x + normalize(frame.up) * offset.y) * (1.0 - nearer) + to_eye * nearer;
    let spread = select(facing, vec3f(offset.x, 0.0, offset.y), in.paint.w > HALO && in.paint.w <= CONTACT);
    return project(Vertex(vec4f(centre + spread, in.position_u.w), in.normal_v, in.paint));
}

@fragment
fn soft_spot(in: Surface) -> @location(0) vec4f {
    if round(in.paint.w) == FLAME {
        // The paint holds its brightness, a seed and its height. A tall one wavers and tears.
        let up = in.uv.y * 0.5 + 0.5;
        let torn = perlin(in.uv * vec2f(4.5, 2.2) + in.paint.y) * in.paint.z * 1.2;
        let heat = saturate((1.0 - up) * smoothstep(0.0, 0.2, up) * (1.0 + torn) - 2.4 * abs(in.uv.x + 0.5 * torn * up));
        return vec4f(vec3f(2.6, 0.55 + 1.9 * heat, 0.03 + 1.5 * heat * heat) * heat * in.paint.x, 0.0);
    }
    let inside = saturate(1.0 - length(in.uv));
    return vec4f(in.paint.rgb, (in.paint.w - HALO) * (2.2 - 1.3 * inside)) * inside * inside;
}
