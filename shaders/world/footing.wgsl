// Light on a flat ground, seen from above. Red is shadow, green lamplight, blue shelter from the sky,
// and alpha the shadow of the trees alone.
import package::lib::footing::{SUNSET, footprint};
import package::lib::frame::{fade, frame, quad_corner};

struct Mark {
    @builtin(position) pixel: vec4f,
    // Metres from the middle: along the shadow, and across it.
    @location(0) offset: vec2f,
    // Radius; a shadow's half length and taper, or a pool's taper and light; and height above the ground.
    @location(1) shape: vec4f,
    // For a lantern: the way that one of its panes faces, and the half side of the shadow of what it stands on.
    @location(2) lantern: vec3f,
}

fn mark(centre: vec2f, along: vec2f, offset: vec2f, shape: vec4f) -> Mark {
    let at = (centre + along * offset.x + vec2f(-along.y, along.x) * offset.y) / footprint.half;
    return Mark(vec4f(at.x, -at.y, 0.0, 1.0), offset, shape, vec3f(0.0));
}

fn is_lamplit(taper: f32) -> bool {
    return taper == 0.0 && frame.sun.y < SUNSET;
}

@vertex
fn shadow_corner(@builtin(vertex_index) index: u32, @location(0) body: vec4f, @location(1) form: vec4f) -> Mark {
    // The lit spruce stands at the origin, where its own light would have no direction.
    let run = select(-frame.sun.xz / max(frame.sun.y, 0.05), body.xz * 0.3, is_lamplit(form.y) && form.z == 0.0);
    let half_length = form.x * length(run);
    let offset = quad_corner(index) * vec2f(half_length + 2.0 * body.w, 2.0 * body.w + 0.5 * body.y);
    // A lantern casts none.
    return mark(body.xz + run * body.y, normalize(run), offset, vec4f(body.w * (1.0 - 9.0 * form.z), half_length, form.y, body.y));
}

@fragment
fn shadow(in: Mark) -> @location(0) vec4f {
    let along = clamp(in.offset.x / in.shape.y, -1.0, 1.0);
    let radius = in.shape.x * (1.0 - in.shape.z * (0.45 + 0.5 * along));
    let blur = 0.14 + 0.2 * sqrt(in.shape.y) * (1.0 + along) * 0.5 * min(in.shape.w, 2.5);
    let edge = distance(in.offset, vec2f(along * in.shape.y, 0.0)) - radius;
    // Only trees taper, and only they stand above the low fog.
    // The afterglow is so wide that it leaves little shadow on the snow.
    return vec4f(select(1.0 - 0.7 * fade(0.0, 0.07, frame.sun.y), (0.85 - 0.25 * along) * fade(-0.017, SUNSET, frame.sun.y), is_lamplit(in.shape.z)), 0.0, 0.0, in.shape.z) * (fade(-blur, blur, edge) / (1.0 + 0.45 * blur));
}

@vertex
fn pool_corner(@builtin(vertex_index) index: u32, @location(0) body: vec4f, @location(1) form: vec4f, @location(2) lantern: vec4f) -> Mark {
    var pool = mark(body.xz, vec2f(1.0, 0.0), quad_corner(index) * min(8.0 * body.w + 9.0 * form.z, 9.0), vec4f(body.w, form.y, form.z, body.y - form.x));
    pool.lantern = lantern.xyz;
    return pool;
}

@fragment
fn pool(in: Mark) -> @location(0) vec4f {
    let away = length(vec3f(in.offset, max(in.shape.w, 0.0) * (1.0 - 0.4 * in.shape.z))) / in.shape.x;
    let reach = fade(2.0, 9.0, length(in.offset));
    // A crate shelters the snow only at its foot. Under a tree the shade thins out slowly.
    let shelter = 1.0 / (0.85 + away * away * mix(0.1 * away * away * away, 0.03 * away * away, in.shape.y));
    // A lantern's four posts cast rays of shadow, and its crate shades the snow round its own foot.
    let turned = abs(vec2f(dot(in.offset, in.lantern.xy), dot(in.offset, in.lantern.yx * vec2f(-1.0, 1.0))));
    let posts = 0.5 + 0.5 * smoothstep(0.03, 0.17, abs(turned.x - turned.y) / (turned.x + turned.y + 0.01));
    let open = select(1.0, 1.4 * posts * (0.2 + 0.8 * smoothstep(0.75, 1.2, length(turned * turned) / (in.lantern.z * in.lantern.z))), in.lantern.z > 0.0);
    // Lamplight is stored as a root, which keeps its faint edge smooth in 8 bits.
    return vec4f(0.0, in.shape.z * open * 0.82 / max(away, 0.82) * (1.15 - 0.4 * smoothstep(1.5, 6.0, away)), (1.0 - in.shape.z) * shelter, 0.0) * reach;
}
