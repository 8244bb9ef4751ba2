//! Drips and their tracks, as instances for `shaders/pane/drops.wgsl`.

use crate::effects::pane::{
    Pane,
    sim::drips::{Drop, LARGEST_BEAD, TRACK_LIFE},
};
use glam::{Vec4, vec4};

/// Each has its centre, radius and seed, and then its tail as a lobe.
pub fn drips(pane: &Pane) -> Vec<[Vec4; 3]> {
    let entry = |drop: &Drop| {
        let tail = (0.1 * drop.radius + 0.009 * drop.speed).min(1.7);
        let lobe = vec4((drop.seed - 0.5) * 0.4, -tail, 0.55, 0.0);
        [drop.at.extend(drop.radius * pane.glass.css_pixel).extend(drop.seed), lobe, Vec4::ZERO]
    };
    pane.drips.drops().iter().map(entry).collect()
}

/// The newest drips that are large enough to take in beads, as `PaneUniforms` holds them.
pub fn largest<const COUNT: usize>(pane: &Pane) -> [Vec4; COUNT] {
    let mut large = pane.drips.drops().iter().rev().filter(|drop| drop.radius > LARGEST_BEAD);
    let entry = |drop: &Drop| {
        drop.at.extend(drop.radius * pane.glass.css_pixel).extend((drop.radius - LARGEST_BEAD).min(1.0))
    };
    std::array::from_fn(|_| large.next().map_or(Vec4::ZERO, entry))
}

/// Each piece has its two ends, and then their radii, its age from 0 to 1, and 1 if it is on the outside.
pub fn tracks(pane: &Pane) -> Vec<[Vec4; 3]> {
    let pieces = pane.tracks.iter().map(|track| (track.ends, ((pane.time - track.time) / TRACK_LIFE) as f32));
    pieces
        .map(|([from, to], age)| {
            [vec4(from.at.x, from.at.y, to.at.x, to.at.y), vec4(from.radius, to.radius, age, 0.0), Vec4::ZERO]
        })
        .collect()
}
