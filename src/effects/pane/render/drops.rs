//! Drips and their tracks, as instances for `shaders/pane/drops.wgsl`.

use crate::effects::pane::{
    Pane,
    sim::drips::{Drop, LARGEST_BEAD, TRACK_LIFE},
};
use glam::{Vec4, vec2, vec4};

/// Each has its centre, radius and seed, and then its tail as a lobe.
pub fn drips(pane: &Pane) -> Vec<[Vec4; 3]> {
    let entry = |drop: &Drop| {
        let tail = (0.1 * drop.radius + 0.009 * drop.speed).min(1.7);
        let lobe = vec4((drop.seed - 0.5) * 0.4, -tail, 0.55, 0.0);
        [drop.at.extend(drop.radius * pane.glass.css_pixel).extend(drop.seed), lobe, Vec4::ZERO]
    };
    pane.drips.drops().iter().map(entry).collect()
}

/// The drips that take in beads, as `PaneUniforms` holds them. Those that run come first, and then the newest.
pub fn sweeping<const COUNT: usize>(pane: &Pane) -> [Vec4; COUNT] {
    let (mut entries, mut count) = ([Vec4::ZERO; COUNT], 0);
    for runs in [true, false] {
        for drop in pane.drips.drops().iter().rev() {
            if drop.is_running() == runs && drop.radius > LARGEST_BEAD && count < COUNT {
                // It starts from nothing, so that no bead goes or comes back at once.
                let reach = drop.radius.min(4.0 * (drop.radius - LARGEST_BEAD));
                let sizes = vec2(reach, drop.fallen) * pane.glass.css_pixel;
                entries[count] = vec4(drop.at.x, drop.at.y, sizes.x, sizes.y);
                count += 1;
            }
        }
    }
    entries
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
