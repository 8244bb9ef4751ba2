//! The report's hidden image: handprints, fingerprints and letters, drawn as strokes.

use crate::{
    effects::lettering,
    rect::Rect,
    stroke::{Dab, Stroke},
};
use glam::{Vec2, vec2};

/// `half` is the glass's.
pub fn image(half: Vec2) -> Vec<Stroke> {
    let mut strokes = hand(vec2(-0.2, -0.05) * half, 0.36, -0.2, 1.0);
    strokes.extend(hand(vec2(0.62, 0.3) * half, 0.3, 0.3, -1.0));
    for (x, y, turn) in
        [(0.3, -0.3, 0.3), (0.46, -0.38, 0.6), (-0.8, 0.2, -0.4), (0.15, 0.2, 0.0), (0.75, -0.8, 0.2)]
    {
        strokes.push(fingerprint(vec2(x, y) * half, turn));
    }
    for (text, centre) in [("brrr", vec2(0.0, -0.8)), ("let it snow", vec2(0.0, 0.72))] {
        let space = Rect::centred(centre * half, vec2(0.27, 0.08));
        strokes.extend(lettering::write(text, space, None).strokes);
    }
    strokes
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
        radius: pad[2] * length,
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
