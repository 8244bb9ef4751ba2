//! A string of small lamps across the top of the window, and boughs of fir with berries above it and at each end of the sill.
//!
//! None of it moves, so its light is worked out here. A vertex's paint is premultiplied sRGB, for `painted` in
//! `shaders/world/room.wgsl`. Lengths are shares of the layout's scale.

use super::{Layout, furnish};
use crate::data::{mesh::Mesh, noise::Random};
use glam::{Affine3A, Vec2, Vec3, Vec4, vec2, vec3, vec4};

const SWAG_WIDTH: f32 = 0.46;
/// On a very long screen the swags are wider, so that their number has a limit.
const MAX_SWAGS: f32 = 8.0;
const BULBS_OF_A_SWAG: u32 = 7;
const TWIGS_OF_A_SWAG: u32 = 120;
const TWIGS_ON_THE_SILL: u32 = 110;
const BULBS_ON_THE_SILL: u32 = 8;
const NEEDLES_OF_A_TWIG: u32 = 40;
const WIRE: Vec4 = vec4(0.05, 0.05, 0.04, 1.0);
const BERRY: [Vec2; 5] =
    [vec2(0.0, -0.004), vec2(0.003, -0.003), vec2(0.004, 0.0), vec2(0.003, 0.003), vec2(0.0, 0.004)];
/// With an alpha of 0, a card adds light.
const GLOW: Vec4 = vec4(1.0, 0.58, 0.16, 0.0);

pub fn mesh(layout: &Layout) -> Mesh {
    let (half, mut random) = (layout.half / layout.scale, Random::new(5));
    let mut mesh = Mesh { placement: Affine3A::from_scale(Vec3::splat(layout.scale)), ..Mesh::default() };
    let swags = (2.0 * half.x / SWAG_WIDTH).round().min(MAX_SWAGS);
    // From 0 to 1 along the window, and how far it sags between two hooks.
    let hanging = |along: f32, sag: f32| {
        let (swag, within) = ((along * swags).floor(), (along * swags).fract());
        let drop = sag * (4.0 + (2.4 * swag).cos()) * within * (1.0 - within);
        vec3((2.0 * along - 1.0) * half.x, half.y + 0.004 - drop, 0.06)
    };
    let count = swags as u32 * BULBS_OF_A_SWAG;
    let mut bulbs: Vec<_> = (0..count)
        .map(|index| hanging((index as f32 + random.between(0.3, 0.7)) / count as f32, 0.085))
        .collect();
    for step in 0..3 * count {
        let [from, to] = [step, step + 1].map(|step| hanging(step as f32 / (3 * count) as f32, 0.085));
        mesh.rod(from, to, Vec2::splat(0.0009), WIRE);
    }

    for bulb in &bulbs {
        mesh.rod(*bulb, bulb - Vec3::Y * 0.007, Vec2::splat(0.0022), WIRE);
    }
    // The paint would fade along each rod.
    mesh.vertices.iter_mut().for_each(|vertex| (vertex.u, vertex.v) = (0.0, 0.0));

    let candles = furnish::candlelight(layout) / layout.scale;
    // One bough runs in from the candles and one from the books.
    let on_sill = |index: u32| {
        let along = (index as f32 * 0.309 + 0.1).fract() * (0.42 * half.x).min(0.3);
        let x = if index.is_multiple_of(2) { candles.x + 0.02 + along } else { 0.64 * half.x - along };
        vec3(x, -half.y - 0.02, 0.06)
    };
    bulbs.extend(
        (0..BULBS_ON_THE_SILL).map(|index| on_sill(index) + vec3(0.0, random.between(0.012, 0.03), 0.03)),
    );
    let twigs = swags as u32 * TWIGS_OF_A_SWAG;
    for index in 0..twigs + TWIGS_ON_THE_SILL {
        let mut stray = || Vec3::from_array([(); 3].map(|()| random.between(-1.0, 1.0)));
        let (root, growth) = if index < twigs {
            let along = (index as f32 * 0.618).fract();
            (
                hanging(along, 0.02) + Vec3::Y * 0.018 + stray() * 0.017,
                stray() * vec3(0.06, 0.024, 0.02) - Vec3::Y * 0.008,
            )
        } else {
            (
                on_sill(index) + stray() * vec3(0.01, 0.006, 0.015),
                stray() * vec3(0.055, 0.018, 0.04) + Vec3::Y * 0.008,
            )
        };
        let near = |lamp: &Vec3, reach: f32| 1.0 / (1.0 + lamp.distance_squared(root + growth) / reach);
        let light = bulbs.iter().map(|bulb| near(bulb, 0.001)).sum::<f32>() + near(&candles, 0.02);
        for needle in 0..NEEDLES_OF_A_TWIG {
            let (foot, out) = (root + growth * needle as f32 / NEEDLES_OF_A_TWIG as f32, stray());
            // Needles stand round their twig, lean toward its end, and are shortest there.
            let leaning = out.reject_from(growth).normalize() + growth.normalize() * 0.8;
            let tip = foot + leaning * (0.011 - 0.0001 * needle as f32);
            let side = (tip - foot).cross(Vec3::Z).normalize_or_zero() * 0.0009;
            let shine = light * (0.45 + 0.3 * out.z - 0.3 * out.y) * needle as f32 / 28.0;
            let color = vec3(0.035, 0.075, 0.06) * (1.0 + 0.6 * out.y)
                + vec3(0.42, 0.33, 0.1) * shine.clamp(0.0, 1.4);
            mesh.face(&[foot - side, foot + side, tip], color.extend(1.0));
        }
        if index % 7 == 0 {
            // A berry, and the lamps' image in it.
            let (berry, red) = (root + growth + Vec3::Z * 0.014, 0.35 + 0.3 * light.min(1.3));
            let first = mesh.vertices.len();
            mesh.lathe(berry, &BERRY, 8, vec4(red, 0.05, 0.05, 1.0));
            mesh.vertices[first..].iter_mut().for_each(|vertex| (vertex.u, vertex.v) = (0.0, 0.0));
            mesh.card(berry + vec3(-0.001, 0.001, 0.005), Vec2::splat(0.005), GLOW);
        }
    }

    // On the sill lie the boughs' shadows and their lamps' light.
    let upright = mesh.placement;
    mesh.placement *= Affine3A::from_translation(Vec3::Y * (0.001 / layout.scale - half.y - furnish::SASH))
        * Affine3A::from_rotation_x(-std::f32::consts::FRAC_PI_2);
    for bulb in &bulbs[count as usize..] {
        mesh.card(vec3(bulb.x, -0.08, 0.0), vec2(0.14, 0.07), Vec4::W * 0.8);
        mesh.card(vec3(bulb.x, -0.125, 0.0), vec2(0.1, 0.05), GLOW * 0.45);
    }
    mesh.placement = upright;

    for bulb in bulbs {
        let (at, power) = (bulb - Vec3::Y * 0.011, random.between(0.7, 1.1));
        let size = if bulb.y < 0.0 { 0.7 } else { 1.0 };
        // Its image in the glass; then its halo, its glass, and its filament.
        mesh.card(at * vec3(1.0, 1.0, -1.0), Vec2::splat(0.02), GLOW * 0.4);
        for (radius, paint) in [(0.085, GLOW * 0.4), (0.02, GLOW * 1.2), (0.007, vec4(6.0, 5.0, 3.6, 0.0))] {
            mesh.card(at + Vec3::Z * 0.004, Vec2::splat(radius * size), paint * power);
        }
    }
    mesh
}
