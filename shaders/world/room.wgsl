// The room, lit by a lamp behind the viewer, the candles, the string of lamps and the blue from outside.
// Lengths are in metres.
import package::lib::frame::{fade, frame, on_screen};
import package::lib::mesh::{Surface, Vertex, facing_normal, project};
import package::lib::noise::{cell_chance, next_layer, perlin};
import package::lib::present::{graded, present, to_srgb, vignette};
import package::lib::room::room;
import package::lib::wood::wood_figure;

// As in src/effects/room/furnish.rs.
const WOOD_X = 1.0;
const WOOD_Y = 2.0;
const BOARDS = 3.0;
const WAX = 5.0;
const GLAZE = 6.0;
const PAGES = 7.0;
const FLAME_COLOR = vec3f(1.0, 0.5, 0.16);

@vertex
fn vertex(in: Vertex) -> Surface {
    return project(in);
}

// Diffuse and glossy light from a point.
fn point_light(p: vec3f, normal: vec3f, source: vec3f, softness: f32) -> vec2f {
    let toward = normalize(source - p);
    let halfway = normalize(toward + normalize(frame.eye - p));
    let facing = saturate(dot(normal, toward) * 0.9 + 0.1);
    // The 36th power, by squaring.
    let aligned = saturate(dot(normal, halfway));
    let fourth = aligned * aligned * aligned * aligned;
    let sixteenth = fourth * fourth * fourth * fourth;
    return vec2f(1.0, sixteenth * sixteenth * fourth) * facing / (dot(source - p, source - p) + softness);
}

// How open a place is to the room's light: less in corners, in the recess and under the sill.
fn openness(p: vec3f, normal: vec3f) -> f32 {
    let to_walls = min(p - room.low, room.high - p) + abs(normal) + vec3f(0.0, 0.0, 0.4 * step(p.z, 0.4));
    let corners = 1.0 - 0.5 * exp(-max(to_walls, vec3f(0.0)) * 5.0);
    let outside = (abs(p.xy) - room.glass_half) / room.scale;
    let in_recess = fade(0.3, 0.9, p.z / room.wall_z) * smoothstep(0.0, 0.034, max(outside.x, outside.y));
    let under_sill = step(p.y, 0.0) * step(0.059, outside.y) * fade(0.06, 0.2, outside.y) * fade(0.08, 0.14, outside.x);
    return corners.x * corners.y * corners.z * (1.0 - 0.6 * in_recess) * (1.0 - 0.55 * under_sill * step(p.z, room.wall_z * 2.0));
}

struct Lit {
    light: vec3f,
    // How open the place is, and the blue light from the window there.
    open: f32,
    outdoors: vec3f,
}

// `figure` is how much the surface's own pattern brightens its `color` here.
fn lit(p: vec3f, color: vec3f, normal: vec3f, figure: vec3f, is_wood: bool, folds: f32) -> Lit {
    let albedo = color * figure;
    let lamp = point_light(p, normal, vec3f(room.low.x * 0.45, room.high.y - 0.7, room.high.z * 0.55), 1.0) * 0.2;
    let above_sill = smoothstep(select(-0.065, -0.5, folds < 0.99), -0.03, (p.y + room.glass_half.y) / room.scale);
    let flame = point_light(p, normal, room.candle, 0.008) * 0.2 * above_sill;
    // The window, as a light at its nearest part.
    let pane = vec3f(clamp(p.xy, -room.glass_half + 0.25, room.glass_half - 0.25), -0.08);
    let outdoors = point_light(p, normal, pane, 0.35) * 0.26 * above_sill;
    let open = openness(p, normal) * folds;

    // Each candle hides its own flame from the sill round its foot, and the books shade it too.
    let off_feet = vec2f(distance(p, room.feet[0].xyz) / room.feet[0].w, distance(p, room.feet[1].xyz) / room.feet[1].w);
    let off_books = length(max(abs((p - room.feet[2].xyz) / room.feet[2].w + vec3f(0.8, 0.0, -0.2)) - vec3f(3.2, 0.0, 2.2), vec3f(0.0))) * 0.8 + 1.1;
    let unshaded = select(1.0, 0.2 + 0.8 * smoothstep(1.45, 2.2, min(min(off_feet.x, off_feet.y), off_books)), is_wood);

    // The string of lamps, as one line along the top of the glass. Some of its light gets down to the sill.
    let to_string = (vec3f(clamp(p.x, -room.glass_half.x, room.glass_half.x), room.glass_half.y, 0.0) - p) / room.scale + vec3f(0.0, -0.06, 0.11);
    let string = saturate(dot(normal, normalize(to_string)) + 0.2) * (0.0065 / (0.002 + dot(to_string, to_string)) + 0.12 * saturate(normal.y) * above_sill);

    let lamp_color = vec3f(1.0, 0.7, 0.46) * open;
    let cold = vec3f(0.22, 0.52, 1.0);
    // The candles' light also comes back from across the sill, on what faces them.
    var light = albedo * (lamp_color * (lamp.x + 0.04) + FLAME_COLOR * (flame.x + string + 0.09 * saturate(-normal.x) * above_sill) + cold * outdoors.x * 0.6);
    let grazing = 1.0 - saturate(dot(normal, normalize(frame.eye - p)));
    let sheen = grazing * grazing * grazing * outdoors.x * (0.03 + 0.04 * saturate(normal.y));
    light += (lamp_color * lamp.y * 0.06 + FLAME_COLOR * flame.y * 0.1 + cold * sheen) * select(0.5 * step(0.99, folds), figure.g, is_wood);
    return Lit(light * unshaded, open, cold * outdoors.x);
}

fn shown(light: vec3f, in: Surface) -> vec4f {
    return vec4f(present(graded(light * 1.12 * vignette(on_screen(in.position))), in.pixel.xy), 1.0);
}

// Each kind of noise has a program of its own, so that no pixel works out another material's.
@fragment
fn wood(in: Surface) -> @location(0) vec4f {
    let p = in.position;
    let material = round(in.paint.w);
    let luck = cell_chance(vec2f(p.x / 0.14, 1.0));
    let board = (0.8 + 0.4 * luck) * (1.0 - 0.6 * smoothstep(0.45, 0.5, abs(fract(p.x / 0.14) - 0.5)));
    // Faces that run away from the eye are seen at a slant, so their grain is wider.
    var fibre = select(vec2f(p.x, p.y + 0.36 * p.z), vec2f(p.y, p.x + 0.42 * p.z), material == WOOD_Y);
    fibre = select(fibre, vec2f(p.z + luck * 40.0, p.x), material == BOARDS);
    // The stain has worn off the rounded edges of a moulding, and dirt lies along its foot.
    let edge = abs(in.uv.y - 0.5);
    let worn = 1.0 + fade(0.0, 0.09, abs(edge - 0.25)) * (0.25 + 0.9 * perlin(fibre * vec2f(23.0, 3.0))) - 0.5 * smoothstep(0.36, 0.5, min(edge, 0.5));
    let normal = facing_normal(in);
    let figure = wood_figure(fibre / room.scale) * select(worn, board, material == BOARDS);
    let surface = lit(p, in.paint.rgb, normal, figure, true, 1.0);
    // Varnish mirrors the evening wherever it turns the eye's ray toward the glass.
    let mirrored = saturate(-1.6 * reflect(normalize(p - frame.eye), normal).z - 0.6);
    return shown(surface.light + surface.outdoors * vec3f(0.03, 0.06, 0.05) * (mirrored * figure.g * figure.g * surface.open), in);
}

// Plaster, brass, paper, glaze and wax.
@fragment
fn smooth_solid(in: Surface) -> @location(0) vec4f {
    let p = in.position;
    let normal = facing_normal(in);
    let material = round(in.paint.w);
    let mottle = perlin(vec2f(p.x + p.z, p.y + 0.1 * p.z) * select(vec2f(110.0, 60.0), vec2f(14.0, 700.0), material == PAGES));
    let surface = lit(p, in.paint.rgb, normal, vec3f(1.0 + select(0.15, 0.4, material > GLAZE) * mottle), false, 1.0);
    // The lamps in the sill's boughs light the books and the mug from the left, and the evening catches their edges.
    let turned = 1.0 - saturate(dot(normal, normalize(frame.eye - p)));
    let boughs = point_light(p, normal, room.feet[2].xyz + vec3f(-6.0, 4.5, 6.0) * room.feet[2].w, 0.002) * (17.0 * room.feet[2].w * room.feet[2].w * step(room.feet[2].y, p.y));
    var light = surface.light + FLAME_COLOR * (in.paint.rgb * boughs.x * (1.0 + 0.4 * mottle) + 0.25 * boughs.y) + surface.outdoors * (0.13 * turned * turned * turned * surface.open);
    if material == GLAZE {
        // The glaze has run, and ends above a bare foot. It mirrors the window along its sides, and the candles.
        let glazed = smoothstep(0.24, 0.27, in.uv.y + 0.05 * mottle);
        let mirrored = reflect(normalize(p - frame.eye), normal);
        let glint = smoothstep(0.93, 1.0, dot(mirrored, normalize(room.candle - p + vec3f(0.0, 0.1, 0.7))) + 0.02 * mottle);
        light = mix(light * vec3f(1.0, 0.55, 0.35), light + vec3f(0.015, 0.03, 0.07) * fade(-0.7, 0.1, mirrored.z) + FLAME_COLOR * glint * glint * glint * 0.4, glazed);
    }
    // The mug shades the book that it stands on.
    let off_mug = (p - room.feet[2].xyz) / room.feet[2].w - vec3f(0.1, 1.8, 0.3);
    light *= 1.0 - 0.85 * fade(0.7, 2.1, length(off_mug)) * fade(0.0, 0.5, off_mug.y);
    // Light goes further through wax the redder it is.
    let height = min(in.uv.y / 0.85, 1.0);
    let within = (vec3f(0.16, 0.035, 0.004) + vec3f(1.4, 0.56 * height, 0.14 * height * height) * height * height * height) * (0.4 + 0.6 * abs(normal.z)) * (1.0 + 0.12 * mottle);
    return shown(select(light, light * 0.12 + within, material == WAX), in);
}

// Velvet is dark where it faces the eye, and shines where it turns away. Its vertices lie close, so they hold its light.
@vertex
fn cloth_vertex(in: Vertex) -> Surface {
    var surface = project(in);
    let p = surface.position;
    let normal = normalize(surface.normal * sign(p.x) + vec3f(0.0, 0.0, 0.3));
    let folds = 0.1 + 0.88 * smoothstep(0.105, 0.145, (p.z - room.wall_z) / room.scale);
    let cloth = lit(p, in.paint.rgb, normal, vec3f(0.4 + 0.7 * folds), false, folds);
    let turned = clamp(1.0 - dot(normal, normalize(frame.eye - p)), 0.0, 0.6);
    // The fire and the fir light it from the sides.
    let beside = point_light(p, normal, vec3f(sign(p.x) * (room.high.x - 0.5), room.low.y + 1.2, 0.8), 0.3).x * folds * 0.45;
    let light = (cloth.light + in.paint.rgb * FLAME_COLOR * beside) * (0.8 + 1.3 * turned) + (in.paint.rgb * 0.25 * cloth.open + cloth.outdoors * 0.06) * turned * turned;
    surface.paint = vec4f(light, 1.0);
    return surface;
}

// Its pile is crushed in patches.
@fragment
fn cloth(in: Surface) -> @location(0) vec4f {
    let crushed = perlin(vec2f(in.uv.x * 110.0, in.position.y * 45.0 / room.scale));
    return shown(in.paint.rgb * (0.85 + 0.25 * crushed + 0.3 * cell_chance(in.position.xy * 700.0)), in);
}

// The paint is premultiplied sRGB. It fades toward a card's rim, and a small face is solid.
@fragment
fn painted(in: Surface) -> @location(0) vec4f {
    let away = dot(in.uv, in.uv);
    let inside = saturate(1.0 - away);
    return in.paint * (inside * inside / (1.0 + 14.0 * away));
}

// The report's room: flat greys, and black woodwork.
@fragment
fn bare(in: Surface) -> @location(0) vec4f {
    let normal = facing_normal(in);
    let material = round(in.paint.w);
    let grey = select(0.2 + 0.07 * normal.y + 0.04 * abs(normal.z), 0.008, material == WOOD_X || material == WOOD_Y);
    return vec4f(to_srgb(vec3f(grey)), 1.0);
}

// How much ice a row of ferns has. `p.x` runs across them, one to a unit, and `p.y` along. They end near a `depth` of 1.
fn ferns(p: vec2f, depth: f32) -> f32 {
    let luck = cell_chance(vec2f(p.x, 3.0));
    let across = abs(fract(p.x) - 0.5);
    // Side branches leave the spine at about 60°, and each has its own length.
    let along = (p.y - 0.6 * across - across * across) * 8.0 + luck * 50.0;
    let length = min(1.25 - 0.5 * luck - depth, 0.6) * (0.55 + 0.4 * cell_chance(vec2f(along, p.x * 2.0)));
    let branch = fade(0.1, 0.42, abs(fract(along) - 0.5)) * saturate((length - across) * 9.0);
    return max(branch, fade(0.01, 0.06, across) * saturate(length * 5.0)) * (1.0 - across) * (0.6 + 0.5 * fract(luck * 7.0));
}

// Frost creeps in from the corners of the panes, and snow lies outside on each bar.
@fragment
fn frost(in: Surface) -> @location(0) vec4f {
    let p = in.position.xy / room.scale;
    let patches = 0.72 * perlin(p * 22.0) + 0.42 * perlin(next_layer(p * 24.0));
    // The candles warm the glass near them, which melts the frost.
    let warmth = 1.0 / (0.012 + dot(in.position.xy - room.candle.xy, in.position.xy - room.candle.xy));
    // What is finer than a pixel fades to its mean.
    let fine = fade(0.0011, 0.0036, fwidth(p.x));
    let grains = perlin(p * 520.0) * fine;
    var alpha: f32;
    var light: vec3f;
    if in.paint.w > 0.5 {
        // The snow has drifted into the corners. Little daylight gets through where it is deep.
        let heap = 0.3 + 0.6 / (1.0 + 26.0 * (0.5 - abs(in.uv.x - 0.5)) * in.paint.x) + 0.07 * sin(p.x * 13.0 + 2.0 * sin(p.x * 7.3 + p.y * 5.0)) + 0.1 * patches + 0.035 * grains;
        alpha = fade(-0.05, 0.03, in.uv.y - heap);
        light = mix(vec3f(0.04, 0.075, 0.16), vec3f(0.17, 0.28, 0.5), saturate(in.uv.y / heap) * saturate(in.uv.y / heap)) * (1.0 + 0.3 * grains + 0.45 * patches + 1.5 * step(0.995, cell_chance(in.pixel.xy)));
    } else {
        let inward = max(in.uv, vec2f(0.0));
        let depth = sqrt((inward.x + 0.012) * (inward.y + 0.006)) / 0.17 + 1.7 * (inward.x + inward.y) + 0.00007 * warmth * warmth;
        let bent = inward + vec2f(0.014, -0.014) * sin(inward.yx * 34.0 + in.paint.x) + 0.011 * patches + 0.0007 * grains + fract(in.paint.x);
        // Two crystals lean toward each other and meet in a seam, over a mat of smaller ones.
        let leaning = select(bent * mat2x2f(44.0, -24.0, 24.0, 44.0), bent * mat2x2f(24.0, -48.0, 48.0, 24.0), inward.x > inward.y + 0.05 * patches);
        let needles = mix(0.4 * fade(0.3, 1.0, depth), max(ferns(leaning, depth), 0.75 * ferns(bent * mat2x2f(70.0, -78.0, 78.0, 70.0), depth * 1.1)), 0.3 + 0.7 * fine);
        alpha = min(needles * saturate(0.95 - 0.6 * depth + 0.25 * grains + 0.4 * patches) + fade(0.45, 1.28, depth + 0.15 * patches + 0.1 * grains) * (0.64 + 0.1 * grains), 0.9);
        light = vec3f(0.17, 0.26, 0.46) * (0.75 + 0.25 * patches + 0.5 * needles + (1.0 + 3.0 * needles) * saturate(grains - 0.4));
        // Each crystal faces its own way, so some catch the room's warm light.
        light += vec3f(0.36, 0.26, 0.15) * (needles * needles * (0.2 + saturate(1.6 * patches + 0.5 * grains)));
        // Past the tips the mist has gathered into beads. Each is a lens: dark above, and bright below.
        let cell = p * mat2x2f(96.0, 40.0, -40.0, 96.0) + 0.4 * patches;
        let luck = cell_chance(cell);
        let radius = 0.42 * luck * luck * smoothstep(0.5, 0.8, depth) * fade(0.95, 1.3, depth);
        let offset = (fract(cell) - 0.5 - (fract(luck * vec2f(37.0, 91.0)) - 0.5) * (0.9 - 2.0 * radius)) / (radius + 1e-3);
        let bead = saturate((1.0 - length(offset)) * radius * 9.0) * (1.0 - needles) * fine;
        let below = saturate(0.2 - dot(offset, vec2f(0.35, 0.85)));
        light = mix(light, vec3f(0.05, 0.09, 0.18) + vec3f(0.8, 0.7, 0.65) * below * below, bead);
        alpha = max(alpha, 0.85 * bead);
    }
    light += FLAME_COLOR * 0.007 * warmth;
    return vec4f(present(graded(light), in.pixel.xy), 1.0) * alpha;
}
