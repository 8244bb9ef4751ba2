//! The cracks and bubbles that the lake has by itself, at every scale.
//!
//! Each level is a grid a third as coarse as the last, with one forked crack in every cell. A level shows
//! where its cells look large enough, so the work is the same at any zoom.

use super::tracer::{Crack, Tracer, VISIBLE_FROM};
use crate::data::noise::{Random, scramble};
use glam::{DVec2, I64Vec2, Vec3Swizzles};

/// Metres.
const COARSEST_CELL: f64 = 108.0;
const LEVEL_RATIO: f64 = 3.0;
const LARGEST_CELL_WITH_BUBBLES: f64 = 4.5;
/// In cells: as far as anything lies from its cell's middle.
const REACH: f64 = 2.6;
const SHEET_DEPTH: f64 = 0.34;

pub fn trace(tracer: &mut Tracer, seed: u32) {
    let view = tracer.view;
    let eye = view.camera.pose.eye;
    let (below, height) = (view.place(eye.xz()), f64::from(eye.y) * view.unit);
    let (mut cell, mut level) = (COARSEST_CELL, 0);
    while cell > height * f64::from(VISIBLE_FROM) {
        let span = ((cell / f64::from(VISIBLE_FROM)).min(tracer.farthest) / cell + REACH) as i64 + 1;
        let middle = (below / cell).floor().as_i64vec2();
        for offset in (-span..=span).flat_map(|y| (-span..=span).map(move |x| I64Vec2::new(x, y))) {
            let index = middle + offset;
            let centre = (index.as_dvec2() + 0.5) * cell;
            if tracer.may_see(centre, REACH * cell, cell) {
                let halves = [index.x, index.x >> 32, index.y, index.y >> 32, level];
                let mut random = Random::new(
                    halves.iter().fold(seed, |key, &half| scramble(key.wrapping_add(1)) ^ half as u32),
                );
                add_crack(tracer, centre, cell, &mut random);
                if cell < LARGEST_CELL_WITH_BUBBLES {
                    add_bubbles(tracer, centre, cell, &mut random);
                }
            }
        }
        (cell, level) = (cell / LEVEL_RATIO, level + 1);
    }
}

fn scatter(random: &mut Random) -> DVec2 {
    DVec2::new(random.unit().into(), random.unit().into()) - 0.5
}

/// Three steps from `start` that turn a little at each.
fn wander(start: DVec2, mut step: DVec2, random: &mut Random) -> [DVec2; 4] {
    let mut at = start;
    [0, 1, 2, 3].map(|_| {
        let here = at;
        step += step.perp() * f64::from(random.between(-0.2, 0.2));
        at += step;
        here
    })
}

fn add_crack(tracer: &mut Tracer, centre: DVec2, cell: f64, random: &mut Random) {
    let step = scatter(random).normalize_or(DVec2::X) * cell * f64::from(random.between(0.45, 1.0));
    let path = wander(centre + scatter(random) * cell - 1.5 * step, step, random);
    let boldness = 0.36 + 0.64 * random.unit().powi(2);
    let snow = (random.unit() * 2.4 - 1.4).max(0.0);
    tracer.add_crack(&Crack {
        path: &path,
        cell,
        boldness,
        depth: SHEET_DEPTH,
        snow,
        seed: random.bits(),
        is_rooted: false,
        grown: 1.0,
    });
    for root in [1, 2] {
        let aside = step.perp() * f64::from(random.between(-0.8, 0.8));
        let fork = wander(path[root], (step * (2.0 * root as f64 - 3.0) + aside) * 0.36, random);
        tracer.add_crack(&Crack {
            path: &fork,
            cell: cell * 0.5,
            boldness,
            depth: SHEET_DEPTH,
            snow: 0.0,
            seed: random.bits(),
            is_rooted: true,
            grown: 1.0,
        });
    }
}

/// Gas that rises at one spot is caught again each night, so flat bubbles lie in stacks, among specks.
fn add_bubbles(tracer: &mut Tracer, centre: DVec2, cell: f64, random: &mut Random) {
    if !tracer.may_see(centre, cell, cell * 0.13) {
        return;
    }
    let spring = centre + scatter(random) * cell;
    for _ in 0..4 + random.bits() % 9 {
        let (stack, size) = (spring + scatter(random) * cell * 0.42, 0.005 + 0.018 * random.unit().powi(2));
        for layer in 0..5 + random.bits() % 4 {
            let depth = 0.012 + 0.021 * (layer as f32 + 0.6 * random.unit());
            tracer.add_bubble(
                stack + scatter(random) * cell * 0.018,
                cell,
                size * random.between(0.45, 1.1),
                depth,
            );
        }
    }
    for _ in 0..110 {
        let at = spring + scatter(random) * cell * f64::from(random.unit());
        tracer.add_bubble(at, cell, random.between(0.001, 0.003), random.between(0.0, 0.12));
    }
}
