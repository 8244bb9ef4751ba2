//! Builds what is seen from the camera's home: the window and all round it, and bare walls.

use super::{Layout, interior::Measures};
use crate::data::{
    mesh::{Mesh, Vertex, spline},
    noise::perlin,
};
use glam::{Affine3A, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use std::f32::consts::TAU;

/// The materials of `shaders/world/room.wgsl`, in `paint.w`. Wood's grain runs along x or y.
pub const PLASTER: f32 = 0.0;
pub const WOOD_X: f32 = 1.0;
pub const WOOD_Y: f32 = 2.0;
pub const BOARDS: f32 = 3.0;
const CLOTH: f32 = 4.0;
const WAX: f32 = 5.0;
const GLAZE: f32 = 6.0;
const PAGES: f32 = 7.0;

pub const OAK: Vec3 = vec3(0.18, 0.105, 0.062);
const BRASS: Vec4 = vec4(0.5, 0.3, 0.09, PLASTER);
const GILT: Vec4 = vec4(1.0, 0.66, 0.2, PLASTER);
const BLACK: Vec4 = vec4(0.04, 0.02, 0.01, PLASTER);
const KNOB: [Vec2; 5] =
    [vec2(0.0, -0.035), vec2(0.027, -0.022), vec2(0.036, 0.0), vec2(0.027, 0.022), vec2(0.0, 0.035)];
/// Of the sash, as a share of the layout's scale.
pub const SASH: f32 = 0.03;
/// Each candle's x from the first, z, radius and height, in the same measure.
const CANDLES: [[f32; 4]; 2] = [[0.0, 0.1, 0.021, 0.098], [0.054, 0.13, 0.018, 0.056]];

/// The solids, and the glass that has frost. The walls are left out where the interior takes their place.
pub fn meshes(layout: &Layout, furnished: bool, has_walls: bool) -> [Mesh; 2] {
    let [mut solids, mut frost]: [Mesh; 2] = Default::default();
    window(&mut solids, layout, furnished);
    if furnished {
        curtains(&mut solids, layout);
        frosty_corners(&mut frost, layout);
        snow_on_the_bars(&mut frost, layout);
        candles(&mut solids, layout);
        mug(&mut solids, layout);
    }
    if furnished && has_walls {
        panelling(&mut solids, layout);
    }
    if has_walls {
        walls(&mut solids, layout);
        door(&mut solids, layout);
    }
    [solids, frost]
}

pub fn is_wood(vertex: &Vertex) -> bool {
    (WOOD_X..=BOARDS).contains(&vertex.paint[3])
}

/// Which of the room's programs draws it. What usually stands in front comes first.
pub fn program_of(vertex: &Vertex) -> usize {
    if vertex.paint[3] == CLOTH { 0 } else { 2 - usize::from(is_wood(vertex)) }
}

pub fn measures(layout: &Layout) -> Measures {
    let (half, scale, wall) = (layout.half, layout.scale, layout.wall_z());
    let sill = -half.y - SASH * scale;
    Measures {
        walls: layout.walls(),
        opening: half + SASH * scale + 0.002,
        cross: layout.cross(),
        candles: candlelight(layout),
        curtain: [
            vec3(half.x, -half.y - 0.88, wall + 0.11 * scale),
            (half + vec2(0.33, 0.17) * scale).extend(wall + 0.14 * scale),
        ],
        sill: [
            vec3(-half.x - 0.1 * scale, sill - 0.028 * scale, 0.0),
            vec3(half.x + 0.1 * scale, sill, wall + 0.085 * scale),
        ],
    }
}

/// `CANDLES` at this layout's size.
fn candle_sizes(layout: &Layout) -> [[f32; 4]; 2] {
    let size = layout.candle_size;
    CANDLES.map(|[x, z, radius, height]| [x * size, z, radius * size, height * size])
}

/// The centre of each candle's flame.
pub fn flames(layout: &Layout) -> [Vec3; 2] {
    candle_sizes(layout).map(|[x, z, _, height]| {
        candle_place(layout) + vec3(x, height + 0.016 * layout.candle_size, z) * layout.scale
    })
}

/// Where the candles stand on the sill.
fn candle_place(layout: &Layout) -> Vec3 {
    vec3(-layout.half.x * 0.8, -layout.half.y - SASH * layout.scale, 0.0)
}

pub fn candlelight(layout: &Layout) -> Vec3 {
    candle_place(layout) + (vec2(0.022, 0.125) * layout.candle_size).extend(0.125) * layout.scale
}

/// The foot and the radius of each candle, and of the mug.
pub fn feet(layout: &Layout) -> [Vec4; 3] {
    let [first, second] = candle_sizes(layout)
        .map(|[x, z, radius, _]| candle_place(layout).extend(0.0) + vec4(x, 0.0, z, radius) * layout.scale);
    [
        first,
        second,
        (candle_place(layout) * vec3(-0.92, 1.0, 1.0)).extend(0.0)
            + vec4(0.0, 0.0, 0.135 - 0.028 * layout.candle_size, 0.018 * layout.candle_size) * layout.scale,
    ]
}

/// The top of the mug, and the size of its steam.
pub fn steam(layout: &Layout) -> Vec4 {
    let foot = feet(layout)[2];
    foot + vec4(0.0, 4.4, 0.0, -0.3) * foot.w
}

fn walls(mesh: &mut Mesh, layout: &Layout) {
    let [low, high] = layout.walls();
    let (opening, wall) = (layout.half + SASH * layout.scale + 0.002, vec4(0.42, 0.3, 0.2, PLASTER));
    let front = |x: f32, y: f32| vec3(x, y, low.z);
    let behind = Vec3::Z * low.z;
    mesh.cuboid(low, front(-opening.x, high.y) - behind, wall);
    mesh.cuboid(front(opening.x, low.y), front(high.x, high.y) - behind, wall);
    mesh.cuboid(front(-opening.x, low.y), front(opening.x, -opening.y) - behind, wall);
    mesh.cuboid(front(-opening.x, opening.y), front(opening.x, high.y) - behind, wall);
    mesh.cuboid(low, high.with_x(low.x - 0.1), wall);
    mesh.cuboid(low.with_x(high.x + 0.1), high, wall);
    mesh.cuboid(low.with_z(high.z + 0.1), high, wall);
    mesh.cuboid(low, high.with_y(low.y - 0.1), (OAK * 0.8).extend(BOARDS));
    mesh.cuboid(low.with_y(high.y + 0.1), high, vec4(0.55, 0.48, 0.4, PLASTER));

    let (wood, skirting) = (OAK.extend(WOOD_X), high.with_y(low.y + 0.12));
    mesh.cuboid(low, skirting.with_z(low.z + 0.02), wood);
    mesh.cuboid(low.with_z(high.z - 0.02), skirting, wood);
    mesh.cuboid(low, skirting.with_x(low.x + 0.02), wood);
    mesh.cuboid(low.with_x(high.x - 0.02), skirting, wood);
    for beam in 1..5 {
        let z = low.z + (high.z - low.z) * beam as f32 / 5.0;
        mesh.cuboid(vec3(low.x, high.y - 0.12, z - 0.06), high.with_z(z + 0.06), wood);
    }
}

/// A fan in some corners of the panes. It reaches only as far as the frost's shader can show any, since that is costly for
/// each pixel. Its `uv` is the distance to the two edges, at the usual size of frost, and its paint is a seed.
fn frosty_corners(mesh: &mut Mesh, layout: &Layout) {
    // `shaders/world/room.wgsl` ends the frost before the product of the distances to the two edges is this.
    const EDGE: f32 = 0.021;
    const OFFSET: Vec2 = vec2(0.012, 0.006);
    const REACH: f32 = 0.42;
    let (half, cross) = (layout.half, layout.cross());
    for (corner, inward) in [
        (-half, vec2(0.9, 0.85)),
        (half * vec2(1.0, -1.0), vec2(-1.35, 1.2 * layout.candle_size)),
        (cross.with_y(-half.y), vec2(0.9, 0.6)),
        (cross.with_x(half.x), vec2(-0.95, -0.85)),
    ] {
        let nearest = EDGE / (REACH + OFFSET.y);
        let curve = (0..=10).map(|step| {
            let x = nearest * ((REACH + OFFSET.x) / nearest).powf(step as f32 / 10.0);
            vec2(x, EDGE / x) - OFFSET
        });
        let outline = [Vec2::ZERO, Vec2::Y * REACH].into_iter().chain(curve).chain([Vec2::X * REACH]);
        let place = |uv: Vec2| (corner + uv * inward * layout.scale).extend(0.0);
        let corners: Vec<_> =
            outline.map(|uv| mesh.vertex(place(uv), Vec3::Z, uv, Vec4::X * 9.0 * inward.x)).collect();
        mesh.indices.extend(corners[1..].windows(2).flat_map(|pair| [corners[0], pair[0], pair[1]]));
    }
}

/// A strip along the foot of each pane, in which the shader heaps snow. Its `uv` runs along the pane and up from the bar.
fn snow_on_the_bars(mesh: &mut Mesh, layout: &Layout) {
    let (half, cross) = (layout.half, layout.cross());
    for (y, height) in [(-half.y, 0.05), (cross.y + 0.5 * layout.bar_half_width(), 0.032)] {
        for (from, to) in [(-half.x, cross.x), (cross.x, half.x)] {
            let width = to - from;
            mesh.sheet(1, 1, vec4(width / layout.scale, 0.0, 0.0, 1.0), &|uv| {
                vec3(from + width * uv.x, y + height * layout.scale * uv.y, 0.0)
            });
        }
    }
}

/// Under the window.
fn panelling(mesh: &mut Mesh, layout: &Layout) {
    let [low, high] = layout.walls();
    // On a very long, low screen the boards are wider, so that their number has a limit.
    let (width, top) =
        ((0.11 * layout.scale).max((high.x - low.x) / 300.0), -layout.half.y - 0.05 * layout.scale);
    for board in (low.x / width) as i32..(high.x / width) as i32 {
        let (x, shade) =
            ((board as f32 + 0.5) * width, 1.7 + 0.6 * perlin(vec3(board as f32 * 0.7, 0.5, 0.5)));
        moulding(mesh, vec2(x, low.y), vec2(x, top), 0.49 * width, [low.z, low.z + 0.008], OAK * shade);
    }
}

fn door(mesh: &mut Mesh, layout: &Layout) {
    let [low, high] = layout.walls();
    mesh.placement = Affine3A::from_translation(vec3(0.4, low.y, high.z))
        * Affine3A::from_rotation_y(std::f32::consts::PI);
    mesh.cuboid(vec3(-0.45, 0.0, 0.0), vec3(0.45, 2.03, 0.03), (OAK * 0.7).extend(WOOD_Y));
    for (x, half_width, depth) in
        [(-0.5, 0.05, 0.08), (0.5, 0.05, 0.08), (-0.38, 0.06, 0.05), (0.38, 0.06, 0.05), (0.0, 0.045, 0.045)]
    {
        moulding(mesh, vec2(x, 0.0), vec2(x, 2.03), half_width, [0.0, depth], OAK);
    }
    for (y, half_length, depth) in
        [(2.07, 0.56, 0.085), (1.95, 0.44, 0.048), (0.9, 0.44, 0.048), (0.08, 0.44, 0.048)]
    {
        moulding(mesh, vec2(-half_length, y), vec2(half_length, y), 0.07, [0.0, depth], OAK);
    }
    mesh.lathe(vec3(-0.37, 1.0, 0.085), &KNOB, 12, BRASS);
}

/// A strip of wood with rounded edges, standing from `z[0]` to `z[1]`.
fn moulding(mesh: &mut Mesh, from: Vec2, to: Vec2, half_width: f32, z: [f32; 2], color: Vec3) {
    let across = (to - from).normalize().perp();
    let round = (0.42 * half_width).min(0.6 * (z[1] - z[0]));
    let side = [
        vec2(0.0, z[0] - z[1]),
        vec2(0.0, -round),
        vec2(0.3, -0.3) * round,
        vec2(round, 0.0),
        vec2(1.3 * round, 0.0),
    ];
    let grain = if across.x.abs() < 0.5 { WOOD_X } else { WOOD_Y };
    mesh.sheet(1, 9, color.extend(grain), &|uv| {
        let index = (uv.y * 9.0).round() as usize;
        let (point, sign) = if index < 5 { (side[index], -1.0) } else { (side[9 - index], 1.0) };
        (from.lerp(to, uv.x) + across * sign * (half_width - point.x)).extend(z[1] + point.y)
    });
}

fn window(mesh: &mut Mesh, layout: &Layout, furnished: bool) {
    let (half, cross, scale, wall) = (layout.half, layout.cross(), layout.scale, layout.wall_z());
    let bar = layout.bar_half_width();
    moulding(mesh, vec2(cross.x, -half.y), vec2(cross.x, half.y), bar, [0.0, 0.016 * scale], OAK);
    moulding(mesh, vec2(-half.x, cross.y), vec2(half.x, cross.y), bar, [0.0, 0.0145 * scale], OAK * 0.94);
    // The bead against the glass, the sash, and the casing on the wall: inner and outer edge, depths, shade.
    for (inner, outer, z, shade) in [
        (-0.002, 0.009, [0.0, 0.011 * scale], 0.85),
        (0.007, SASH + 0.004, [0.0, 0.024 * scale], 1.0),
        (SASH, SASH + 0.042, [0.0, wall + 0.012 * scale], 0.9),
    ]
    .into_iter()
    .take(if furnished { 3 } else { 2 })
    {
        let (middle, end) = (half + (inner + outer) / 2.0 * scale, half + outer * scale);
        let (half_width, color) = ((outer - inner) / 2.0 * scale, OAK * shade);
        for sign in [-1.0, 1.0] {
            moulding(mesh, vec2(sign * middle.x, -end.y), vec2(sign * middle.x, end.y), half_width, z, color);
            let lower = [z[0], z[1] - 0.001 * scale];
            moulding(
                mesh,
                vec2(-end.x, sign * middle.y),
                vec2(end.x, sign * middle.y),
                half_width,
                lower,
                color * 1.06,
            );
        }
    }
    if furnished {
        // The latch.
        let at = vec3(cross.x, -0.15 * half.y, 0.017 * scale);
        mesh.cuboid(at - vec3(0.005, 0.02, 0.002) * scale, at + vec3(0.005, 0.02, 0.002) * scale, BLACK);
        let lever = [
            vec4(0.0, 0.008, 0.004, 0.007),
            vec4(0.004, -0.002, 0.016, 0.003),
            vec4(0.022, -0.032, 0.016, 0.0055),
            vec4(0.026, -0.037, 0.016, 0.0),
        ];
        mesh.tube(&lever.map(|point| at.extend(0.0) + point * scale), 8, 9, BRASS);
    }
    let (thickness, end, nose) = (0.014 * scale, half.x + 0.1 * scale, wall + 0.085 * scale);
    let y = -half.y - SASH * scale - thickness + 0.0005;
    moulding(mesh, vec2(-end, y), vec2(end, y), thickness, [0.0, nose], OAK * vec3(1.1, 0.9, 0.7));
    for x in [-end, end] {
        mesh.cuboid(
            vec3(x, y - thickness, 0.0),
            vec3(x * 0.995, y + thickness * 0.9, nose - 0.004),
            OAK.extend(WOOD_X),
        );
    }
}

fn curtains(mesh: &mut Mesh, layout: &Layout) {
    let (half, scale) = (layout.half, layout.scale);
    let (top, bottom, z) = (half.y + 0.17 * scale, -half.y - 0.88, layout.wall_z() + 0.125 * scale);
    // From home, the glass's edge is seen behind this x.
    let edge = half.x * (1.0 - z / layout.home.pose.eye.z);
    for side in [-1.0, 1.0] {
        // A cord of two twisted strands ties it back.
        let cord = [
            vec4(0.082, -0.02, -0.014, 0.0),
            vec4(0.069, -0.022, 0.016, 0.0),
            vec4(0.2, 0.0, 0.028, 0.0),
            vec4(0.32, 0.04, 0.026, 0.0),
            vec4(0.35, 0.08, -0.12, 0.0),
        ];
        mesh.sheet(12, 130, BRASS * vec4(0.7, 0.6, 0.5, 1.0), &|uv| {
            let round = Vec2::from_angle(side * uv.x * TAU)
                * (0.0048 + 0.0011 * (2.0 * uv.x * TAU + 150.0 * uv.y).sin());
            let at = (spline(&cord, uv.y).truncate() + vec3(0.0, round.x, round.y)) * scale;
            vec3(side * (edge + at.x), bottom + 0.46 * (top - bottom) + at.y, z + at.z)
        });
        mesh.sheet(130, 16, vec4(0.2, 0.028, 0.024, CLOTH), &|uv| {
            // Tied back a little below the middle.
            let gathered = (-((uv.y - 0.46) / 0.24).abs().powf(1.5)).exp();
            let inner = edge + (0.032 + 0.045 * gathered) * scale;
            let phase = 48.0 * uv.x.powf(0.8) + 8.0 * perlin(vec3(uv.x * 5.0, uv.y * 2.6, side * 3.5));
            let x = inner + (uv.x * (0.4 - 0.15 * gathered) + 0.007 * phase.cos()) * scale;
            vec3(side * x, bottom + (top - bottom) * uv.y, z + 0.02 * scale * phase.sin())
        });
    }
    let end = half.x + 0.5 * scale;
    mesh.rod(vec3(-end, top, z), vec3(end, top, z), Vec2::splat(0.014), BLACK);
    // A bracket holds each end to the wall, behind a knob.
    for x in [-end, end] {
        mesh.rod(
            vec3(0.96 * x, top - 0.03, layout.wall_z()),
            vec3(0.96 * x, top, z),
            vec2(0.024, 0.014),
            BLACK,
        );
        mesh.lathe(vec3(x, top, z), &KNOB, 12, BLACK);
    }
}

fn candles(mesh: &mut Mesh, layout: &Layout) {
    mesh.placement =
        Affine3A::from_translation(candle_place(layout)) * Affine3A::from_scale(Vec3::splat(layout.scale));
    for [x, z, radius, height] in candle_sizes(layout) {
        let foot = vec3(x, 0.0, z);
        let dish = [vec2(1.5, 0.0), vec2(1.55, 0.004), vec2(1.48, 0.007), vec2(1.3, 0.005), vec2(0.9, 0.003)];
        mesh.lathe(foot, &dish.map(|point| point * vec2(radius, 1.0)), 32, BRASS * vec4(0.3, 0.3, 0.4, 1.0));
        // The rim has melted unevenly, and wax has run down from it. The shader lights it from within by its row.
        mesh.sheet(48, 20, vec4(0.8, 0.66, 0.46, WAX), &|uv| {
            let round = -Vec2::from_angle(-uv.x * TAU).perp();
            let noise = |fineness: f32| perlin((round * fineness).extend(40.0 * x + 0.5));
            let (up, inward) = ((uv.y / 0.85).min(1.0), ((uv.y - 0.85) / 0.15).max(0.0));
            let run = (3.0 * (noise(3.4) + up - 0.85)).clamp(0.0, 1.0) * noise(3.4).max(0.0);
            let at = round * radius * (1.0 + 0.45 * run) * (1.0 - inward * inward);
            foot + vec3(at.x, up * (height + 0.007 * noise(1.2) * (1.0 - inward)) - 0.005 * inward, at.y)
        });
        let wick = foot + Vec3::Y * height;
        mesh.rod(
            wick - Vec3::Y * 0.005,
            wick + vec3(0.0006, 0.007, 0.0),
            Vec2::splat(0.0008),
            vec4(0.01, 0.01, 0.01, PLASTER),
        );
    }
    mesh.placement = Affine3A::IDENTITY;
}

/// Someone has left it on the sill, on two books.
fn mug(mesh: &mut Mesh, layout: &Layout) {
    let foot = feet(layout)[2];
    let on_sill = Affine3A::from_translation(foot.truncate()) * Affine3A::from_scale(Vec3::splat(foot.w));
    for (y, turn, half, cover) in [
        (0.0, 0.12, vec2(3.7, 1.95), vec3(0.05, 0.11, 0.1)),
        (0.9, -0.2, vec2(3.1, 1.75), vec3(0.24, 0.05, 0.035)),
    ] {
        mesh.placement =
            on_sill * Affine3A::from_translation(vec3(-0.8, y, 0.0)) * Affine3A::from_rotation_y(turn);
        let low = vec3(-half.x, 0.0, -half.y);
        // The upper one has its round spine toward the room.
        if y > 0.0 {
            let spine = [-1.0, 1.0].map(|side| vec4(side * half.x, 0.45, half.y - 0.1, 0.46));
            mesh.tube(&spine, 10, 1, cover.extend(PLASTER));
            // Gilt bands, and a black label between them.
            for (x, half_width, paint) in [
                (-2.6, 0.06, GILT),
                (-1.3, 0.06, GILT),
                (-0.4, 0.6, BLACK),
                (0.5, 0.06, GILT),
                (2.6, 0.06, GILT),
            ] {
                let ends = [-half_width, half_width].map(|end| vec4(x + end, 0.45, half.y - 0.08, 0.48));
                mesh.tube(&ends, 10, 1, paint);
            }
        }
        mesh.cuboid(low + 0.1, vec3(half.x - 0.12, 0.8, half.y - 0.14), vec4(0.9, 0.78, 0.58, PAGES));
        for (from, to) in [
            (0.0, vec3(half.x, 0.12, half.y)),
            (0.78, vec3(half.x, 0.9, half.y)),
            (0.0, vec3(0.2 - half.x, 0.9, half.y)),
        ] {
            mesh.cuboid(low.with_y(from), to, cover.extend(PLASTER));
        }
    }
    mesh.placement = on_sill * Affine3A::from_translation(Vec3::Y * 1.8);
    let glaze = vec4(0.95, 0.92, 0.88, GLAZE);
    let side = [
        (0.8, 0.0),
        (1.2, 0.2),
        (1.45, 0.7),
        (1.5, 1.3),
        (1.42, 2.0),
        (1.42, 2.45),
        (1.35, 2.52),
        (1.28, 2.45),
        (1.28, 2.1),
    ];
    mesh.lathe(Vec3::ZERO, &side.map(Vec2::from), 24, glaze);
    mesh.lathe(Vec3::ZERO, &[vec2(1.3, 2.15), vec2(0.0, 2.16)], 24, BLACK);
    let handle =
        [(1.35, 2.0, 0.0, 0.2), (2.15, 1.9, 0.3, 0.15), (2.15, 1.1, 0.3, 0.15), (1.35, 0.7, 0.0, 0.2)];
    mesh.tube(&handle.map(Vec4::from), 8, 12, glaze);
    mesh.placement = Affine3A::IDENTITY;
}
