//! Marks that are no message: the report's hidden image, and the handprints round the page's greeting.

use super::{Glass, sim::climate::breath_radius};
use crate::{
    data::{
        noise::Random,
        rect::Rect,
        stroke::{self, Dab, Stroke},
    },
    effects::lettering,
};
use glam::{Vec2, vec2};
use std::f32::consts::{PI, TAU};

/// The most between two prints, in radii of a breath, so that one breath always reaches one.
const PRINT_SPACING: f32 = 1.26;
/// Glass units: a grown hand's length, a small child's, and the length below which there is room only for a fingerprint.
const HAND: f32 = 0.34;
const SMALLEST_HAND: f32 = 0.23;
const SMALLEST_DOODLE: f32 = 0.1;

/// The report's handprints, fingerprints and letters, except those that would lie on `taken`.
pub fn image(glass: Glass, taken: Option<Rect>) -> Vec<Stroke> {
    let half = glass.half;
    let mut marks =
        vec![hand(vec2(-0.2, -0.05) * half, 0.36, -0.2, 1.0), hand(vec2(0.62, 0.3) * half, 0.3, 0.3, -1.0)];
    for (x, y, turn) in
        [(0.3, -0.3, 0.3), (0.46, -0.38, 0.6), (-0.8, 0.2, -0.4), (0.15, 0.2, 0.0), (0.75, -0.8, 0.2)]
    {
        marks.push(vec![fingerprint(vec2(x, y) * half, turn)]);
    }
    for (text, centre) in [("brrr", vec2(0.0, -0.8)), ("let it snow", vec2(0.0, 0.72))] {
        let space = Rect::centred(centre * half, vec2(0.27, 0.08));
        marks.push(lettering::write(text, space, glass.css_pixel, None).strokes);
    }
    marks.retain(|mark| {
        !stroke::bounds(mark.iter().flatten()).zip(taken).is_some_and(|(mark, taken)| mark.overlaps(&taken))
    });
    marks.concat()
}

/// Hands of several sizes, with hearts and snowflakes between them, on every pane and all round the `greeting`.
pub fn prints_round(greeting: Rect, glass: Glass) -> Vec<Stroke> {
    let (whole, large, greeting) = (glass.area().grown(-0.015), glass.clear, greeting.grown(0.02));
    // The cross lies between these and the large pane.
    let small = large.min - 0.08;
    let parts = [
        Rect { max: large.max.with_y(greeting.min.y), ..large },
        Rect { min: large.min.with_y(greeting.max.y), ..large },
        Rect { min: large.min.with_y(greeting.min.y), max: greeting.max.with_x(greeting.min.x) },
        Rect { min: greeting.min.with_x(greeting.max.x), max: large.max.with_y(greeting.max.y) },
        Rect { min: whole.min.with_x(large.min.x), max: whole.max.with_y(small.y) },
        Rect { min: whole.min.with_y(large.min.y), max: whole.max.with_x(small.x) },
        Rect { min: whole.min, max: small },
    ];
    let (mut random, mut strokes, mut count) = (Random::new(11), Vec::new(), 0);
    for part in parts.into_iter().filter(|part| part.size().min_element() > 0.2 * breath_radius(glass)) {
        // A very long strip has its prints farther apart.
        let cells =
            (part.size() / (PRINT_SPACING * breath_radius(glass))).ceil().clamp(Vec2::ONE, Vec2::splat(12.0));
        let cell = part.size() / cells;
        for index in 0..cells.element_product() as u32 {
            let length = (cell * vec2(1.05, 0.95)).min_element().min(HAND * random.between(0.7, 1.0));
            let middle =
                part.min + (vec2(index as f32 % cells.x, (index as f32 / cells.x).floor()) + 0.5) * cell;
            // Each leans away from the glass's centre, so that the corners have one within reach too.
            let lean = vec2(random.between(-0.1, 0.45), random.between(0.05, 0.45)) * middle.signum();
            let centre = middle + (cell - length).max(Vec2::ZERO) * lean;
            let turn = random.between(0.1, 0.4) * (centre.x - greeting.centre().x).signum();
            count += 1;
            match count % 3 {
                _ if length < SMALLEST_DOODLE => strokes.push(fingerprint(centre, turn)),
                1 | 2 if length > SMALLEST_HAND => {
                    strokes.extend(hand(centre, length, turn, if count % 2 == 1 { 1.0 } else { -1.0 }))
                }
                _ => strokes.push(doodle(centre, 0.38 * length.min(0.21), turn, count % 2 == 1)),
            }
        }
    }
    strokes
}

/// A heart or a snowflake, each in one stroke. `size` is its radius.
fn doodle(centre: Vec2, size: f32, turn: f32, is_heart: bool) -> Stroke {
    let heart = |step: i32| {
        let angle = (step as f32 / 14.0 - 1.0) * PI;
        vec2(angle.sin().powi(3), 0.12 * (3.0 * angle).cos() + 0.33 * (2.0 * angle).cos() - 0.8 * angle.cos())
    };
    // Out along each arm, into its two twigs, and back to the middle.
    let arm = [
        Vec2::ZERO,
        vec2(1.15, 0.0),
        vec2(0.65, 0.0),
        vec2(0.88, 0.27),
        vec2(0.65, 0.0),
        vec2(0.88, -0.27),
        vec2(0.65, 0.0),
    ];
    let flake =
        (0..6).flat_map(|index| arm.map(|point| Vec2::from_angle(index as f32 * TAU / 6.0).rotate(point)));
    let points: Vec<_> =
        if is_heart { (0..=28).map(heart).collect() } else { flake.chain([Vec2::ZERO]).collect() };
    let dab = |point| Dab { at: centre + Vec2::from_angle(turn).rotate(point) * size, radius: 0.1 * size };
    points.into_iter().map(dab).collect()
}

/// `side` is 1 for a right hand and −1 for a left one.
fn hand(centre: Vec2, length: f32, turn: f32, side: f32) -> Vec<Stroke> {
    // Pads that touch the glass: x, y and radius at each end, in hand lengths.
    const PADS: [[f32; 6]; 16] = [
        [-0.13, 0.04, 0.06, 0.02, 0.0, 0.065],
        [0.04, 0.02, 0.07, 0.15, 0.14, 0.08],
        [-0.15, 0.17, 0.06, -0.1, 0.32, 0.09],
        [-0.14, 0.02, 0.055, 0.17, 0.04, 0.06],
        [0.18, 0.08, 0.06, 0.12, 0.36, 0.085],
        [-0.15, 0.24, 0.075, -0.03, 0.38, 0.08],
        [-0.26, 0.2, 0.042, -0.33, 0.13, 0.045],
        [-0.39, 0.06, 0.046, -0.43, 0.0, 0.044],
        [-0.15, -0.1, 0.038, -0.18, -0.22, 0.04],
        [-0.2, -0.32, 0.042, -0.21, -0.37, 0.04],
        [-0.03, -0.11, 0.038, -0.03, -0.27, 0.04],
        [-0.03, -0.38, 0.043, -0.03, -0.44, 0.041],
        [0.09, -0.1, 0.036, 0.11, -0.23, 0.038],
        [0.13, -0.33, 0.041, 0.14, -0.38, 0.039],
        [0.21, -0.06, 0.032, 0.25, -0.13, 0.033],
        [0.29, -0.21, 0.036, 0.305, -0.24, 0.034],
    ];
    let rotation = Vec2::from_angle(turn);
    let dab = |pad: &[f32]| Dab {
        at: centre + rotation.rotate(vec2(pad[0] * side, pad[1])) * length,
        radius: 1.17 * pad[2] * length,
    };
    PADS.iter().map(|pad| pad.chunks(3).map(dab).collect()).collect()
}

/// A whorl: one ridge that spirals outward.
fn fingerprint(centre: Vec2, turn: f32) -> Stroke {
    let dab = |step: i32| {
        let ring = Vec2::from_angle(step as f32 * 0.4) * step as f32 * 0.000_4;
        Dab { at: centre + Vec2::from_angle(turn).rotate(ring * vec2(0.9, 1.25)), radius: 0.0017 }
    };
    (0..84).map(dab).collect()
}
