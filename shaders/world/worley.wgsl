// The report's ice: a texture of Worley cells, worked out for each pixel.
import package::lib::frame::{Screen, camera_ray, clamped, fade, frame, screen_corner};
import package::lib::noise::{cell_random, eased_between, next_layer};
import package::lib::present::{present, unpack_light};

// How far a point may stray in its cell. src/scenes/ice/tests.rs has the same.
const JITTER = 0.96;

struct WorleyUniforms {
    // The camera's origin in cells, and the cells in one of its units.
    origin: vec2f,
    scale: f32,
    padding: f32,
    // Toward the light.
    light: vec3f,
}

@group(1) @binding(0) var<uniform> worley: WorleyUniforms;
@group(1) @binding(1) var surroundings: texture_cube<f32>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> Screen {
    return screen_corner(index);
}

fn point_in(cell: vec2i) -> vec2f {
    return vec2f(cell) + 0.5 + (cell_random(cell + i32(settings.seed) * vec2i(7919, 104729)) - 0.5) * JITTER;
}

// The distances to the nearest point and to the border of its cell. Both searches cover 25 cells, since
// nine can miss the second-nearest point.
fn cell_distances(p: vec2f) -> vec2f {
    var nearest = vec2f(0.0);
    var first = 9.0;
    var second = 9.0;
    for (var i = 0; i < 25; i++) {
        let point = point_in(vec2i(floor(p)) + vec2i(i % 5, i / 5) - 2);
        let away = distance(p, point);
        nearest = select(nearest, point, away < first);
        second = min(second, max(first, away));
        first = min(first, away);
    }
    if settings.border == BORDER_F2_F1 {
        return vec2f(first, (second - first) * 0.5);
    }
    var border = 9.0;
    for (var i = 0; i < 25; i++) {
        let apart = point_in(vec2i(floor(nearest)) + vec2i(i % 5, i / 5) - 2) - nearest;
        let gap = length(apart);
        border = min(border, select(9.0, gap * 0.5 + dot(nearest - p, apart) / max(gap, 1e-3), gap > 1e-3));
    }
    return vec2f(first, border);
}

fn slope_at(p: vec2f, corner: vec2i) -> f32 {
    return dot(cell_random(vec2i(floor(p)) + corner) - 0.5, fract(p) - vec2f(corner));
}

// Perlin's noise, with the same hash as the cells' points.
fn cell_noise(p: vec2f) -> f32 {
    return 3.0 * eased_between(vec4f(slope_at(p, vec2i(0, 0)), slope_at(p, vec2i(1, 0)), slope_at(p, vec2i(0, 1)), slope_at(p, vec2i(1, 1))), fract(p));
}

fn turbulence(p: vec2f) -> f32 {
    let finer = next_layer(p);
    return abs(cell_noise(p)) + 0.5 * abs(cell_noise(finer)) + 0.25 * abs(cell_noise(next_layer(finer)));
}

fn bent(p: vec2f) -> vec2f {
    return p + (vec2f(turbulence(p * 1.3), turbulence(p * 1.3 + 31.0)) - 0.45) * settings.turbulence;
}

// From three close points: this pixel and two of its neighbours, whose heights are known already.
fn bump_normal(p: vec2f, height: f32) -> vec3f {
    let point = vec3f(p.x, height, p.y);
    let normal = cross(dpdx(point) * 1e3, dpdy(point) * 1e3);
    return normalize(normal * sign(normal.y) + vec3f(0.0, 1e-12, 0.0));
}

fn surrounding(direction: vec3f) -> vec3f {
    return unpack_light(textureSampleLevel(surroundings, clamped, direction, 0.0).rgb);
}

@fragment
fn cells(in: Screen) -> @location(0) vec4f {
    let view = normalize(camera_ray(in.uv));
    let flat = (frame.eye + view * frame.eye.y / max(-view.y, 1e-3)).xz * worley.scale;
    let p = bent(worley.origin + flat);
    let distances = cell_distances(p);
    let width = 0.012 * settings.crack_width;
    let pixel = length(fwidth(flat)) * 0.5;
    let crack = fade(width - pixel, width + pixel + 1e-7, distances.y) * min(3.0 * width / pixel, 1.0);
    let crack_normal = bump_normal(flat, 0.03 * smoothstep(0.0, 4.0 * width, distances.y));
    let rough = turbulence((worley.origin + flat) * 9.0);
    let grain_normal = bump_normal(flat, 0.004 * settings.roughness * rough);
    let normal = normalize(crack_normal + grain_normal - vec3f(0.0, 1.0, 0.0));

    // Parallax: the crack again lower down along the refracted ray, and its shadow on the bed along the light.
    let refracted = refract(view, normal, 1.0 / settings.index);
    let down = refracted.xz / max(-refracted.y, 0.2) * 0.05 * settings.crack_depth;
    let wall = fade(0.0, length(down) + width, cell_distances(p + down).y);
    let shadow = fade(0.0, 0.09, cell_distances(p + 2.0 * down + worley.light.xz * 0.2 * settings.crack_depth).y);

    let drifted = cell_noise(p * 2.3) * 0.5 + 0.25 * rough + settings.snow_level * 0.3 - 0.3;
    let snow = smoothstep(0.0, 0.25, drifted) * fade(0.0, 0.25 * settings.snow_spread, distances.y);
    let albedo = mix(mix(vec3f(0.03, 0.3, 0.36) * (1.0 - 0.45 * shadow), vec3f(0.3, 0.62, 0.68), 0.5 * wall), vec3f(0.85), max(crack * 0.7, snow));
    let shine = pow(max(dot(reflect(-worley.light, normal), -view), 1e-4), 40.0);
    var light = albedo * (0.35 + 0.75 * max(dot(normal, worley.light), 0.0)) + 0.5 * shine * (1.0 - snow);
    light = mix(light, surrounding(reflect(view, normal)), settings.reflection * (1.0 - snow));
    light = mix(light, surrounding(refracted), settings.refraction * (1.0 - snow));

    var color = present(select(light, surrounding(view), view.y > -0.02), in.pixel.xy);
    if settings.view == VIEW_WORLEY {
        color = vec3f(distances.x);
    } else if settings.view == VIEW_BORDER_DISTANCE {
        color = vec3f(distances.y * 2.0);
    } else if settings.view == VIEW_BORDERS {
        color = vec3f(crack);
    } else if settings.view == VIEW_CRACK_NORMALS {
        color = crack_normal.xzy * 0.5 + 0.5;
    } else if settings.view == VIEW_GRAIN_NORMALS {
        color = grain_normal.xzy * 0.5 + 0.5;
    }
    return vec4f(color * f32(settings.view == VIEW_FINAL || view.y < -0.02), 1.0);
}
