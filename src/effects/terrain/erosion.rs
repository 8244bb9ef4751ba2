//! Our own lands: rock that rises while rivers cut it down, by the stream power law.
//!
//! The valleys form on a coarse grid, and each finer one adds their gullies. The land runs from −1 to 1.

use crate::data::{
    grid::Grid,
    noise::{Random, layered, perlin, smoothstep},
};
use glam::{UVec2, Vec2, vec2};
use std::{f32::consts::SQRT_2, hint::select_unpredictable};

/// Each grid's side, its steps of erosion, and their length in time.
const SCHEDULE: [(u32, u32, f32); 5] =
    [(64, 110, 1.3), (128, 30, 0.6), (256, 12, 0.33), (512, 5, 0.19), (1024, 1, 0.11)];
/// In a unit of time.
const UPLIFT: f32 = 0.0072;
const ERODIBILITY: f32 = 0.3;
/// Rock stands no steeper than this.
const TALUS: f32 = 1.3;

pub const SUMMIT: Vec2 = vec2(0.12, -0.3);

/// How fast the rock rises, from 0 in the main valley, which drains the rest.
fn uplift(p: Vec2, is_canyon: bool) -> f32 {
    let river =
        0.2 * (p.y * 3.4 - 1.2).sin() + 0.25 * perlin(vec2(p.y * 3.0, 0.5).extend(0.5)) + 0.25 * p.y.min(0.2)
            - 0.08;
    let banks = smoothstep(
        0.02,
        0.1,
        (p.x - river).abs() + if is_canyon { 0.0 } else { 0.3 * (-p.y - 0.1).max(0.0) },
    );
    if is_canyon {
        return banks;
    }
    let basin = smoothstep(
        0.9,
        1.5,
        ((p - vec2(0.0, 0.42)) / vec2(0.2, 0.3)).length() + 0.5 * perlin(p.extend(0.1) * 5.0),
    );
    let summit = 1.0 / (1.0 + 16.0 * p.distance_squared(SUMMIT));
    // Further out, valleys along the zeros of a noise part the ranges.
    let valleys =
        smoothstep(0.035, 0.14, perlin((p * 1.9).extend(0.35)).abs() + 0.3 * smoothstep(0.12, 0.3, summit));
    banks * basin * valleys * (0.7 + 0.35 * perlin(p.extend(0.7) * 2.9) + 1.0 * summit)
}

pub fn alpine() -> Grid {
    eroded(false)
}

/// The same, under a flat cap and in layers of hard and soft rock.
pub fn canyon() -> Grid {
    let mut land = eroded(true);
    let cap = 0.52 * land.range().y;
    for height in &mut land.values {
        let depth = (*height / cap).min(1.0);
        let cliffs = [(0.05, 0.12), (0.4, 0.2), (0.68, 0.1), (0.92, 0.17)]
            .map(|(at, tall)| tall * smoothstep(at, at + 0.06, depth));
        *height = 0.13 * (0.4 * depth + cliffs.iter().sum::<f32>() + 0.3 * (*height / cap - 1.0).max(0.0));
    }
    land
}

fn eroded(is_canyon: bool) -> Grid {
    let mut random = Random::new(5);
    let rising = Grid::new(UVec2::splat(128), &mut |uv| uplift(uv * 2.0 - 1.0, is_canyon));
    let mut land = Grid::new(UVec2::splat(64), &mut |uv| {
        rising.at(uv) * (0.1 + 0.07 * layered(perlin, uv.extend(0.3) * 5.0, 3, 0.5))
    });
    for (side, steps, time) in SCHEDULE {
        let (size, cell) = (UVec2::splat(side), 2.0 / side as f32);
        let rising = Grid::new(size, &mut |uv| rising.at(uv));
        land = land.resized(size);
        for (height, rising) in land.values.iter_mut().zip(&rising.values) {
            *height += rising.min(0.7) * cell.min(0.008) * random.between(-0.3, 0.3);
        }
        (0..steps).for_each(|_| erode(&mut land, &rising.values, time, &mut random));
    }
    land
}

/// Where a cell's water goes, and how far that is in cells. A hollow drains to itself.
type Drain = (u32, f32);

/// By chance it is more often a steep neighbour: always the steepest would line the valleys up with the grid.
///
/// A browser optimises a function only between its calls, so this and `erode` are not inlined.
#[inline(never)]
fn drain(heights: &[f32], side: usize, [x, y]: [usize; 2], mut luck: u32) -> Drain {
    const STEPS: [(usize, usize, f32); 8] = [
        (0, 0, SQRT_2),
        (1, 0, 1.0),
        (2, 0, SQRT_2),
        (0, 1, 1.0),
        (2, 1, 1.0),
        (0, 2, SQRT_2),
        (1, 2, 1.0),
        (2, 2, SQRT_2),
    ];
    let index = y * side + x;
    // Positive floats are in the order of their bits, and a choice between integers needs no branch.
    let (mut best, mut below, mut way) = (0, index, 1);
    for (step, &(to_x, to_y, length)) in STEPS.iter().enumerate() {
        let (other_x, other_y) = ((x + to_x).wrapping_sub(1), (y + to_y).wrapping_sub(1));
        let other = if other_x < side && other_y < side { other_y * side + other_x } else { index };
        let pull =
            ((heights[index] - heights[other]) * (9 + (luck & 15) as i32) as f32 / length).to_bits() as i32;
        let is_better = pull > best;
        below = select_unpredictable(is_better, other, below);
        way = select_unpredictable(is_better, step, way);
        best = best.max(pull);
        luck >>= 4;
    }
    (below as u32, STEPS[way].2)
}

#[inline(never)]
fn erode(land: &mut Grid, rising: &[f32], time: f32, random: &mut Random) {
    let (side, heights) = (land.size.x as usize, &mut land.values[..]);
    let cell = 2.0 / side as f32;
    let (mut drains, mut sources) = (Vec::with_capacity(heights.len()), vec![0_u8; heights.len()]);
    for y in 0..side {
        for x in 0..side {
            let (below, length) = drain(heights, side, [x, y], random.bits());
            sources[below as usize] += u8::from(below as usize != drains.len());
            drains.push((below, length * cell));
        }
    }
    // From the ridges down, so that a cell comes after all that drain into it.
    let mut order: Vec<u32> =
        (0..heights.len() as u32).filter(|&index| sources[index as usize] == 0).collect();
    let (mut areas, mut next) = (vec![cell * cell; heights.len()], 0);
    while let Some(&index) = order.get(next) {
        let (index, below) = (index as usize, drains[index as usize].0 as usize);
        if below != index {
            areas[below] += areas[index];
            sources[below] -= 1;
            if sources[below] == 0 {
                order.push(below as u32);
            }
        }
        next += 1;
    }
    for &index in order.iter().rev() {
        let (index, (below, length)) = (index as usize, drains[index as usize]);
        let (floor, cut) = (heights[below as usize], time * ERODIBILITY * areas[index].sqrt() / length);
        // A hollow silts up until it overflows.
        let silt = if below as usize == index { 0.1 * cell } else { 0.0 };
        let risen = heights[index] + time * UPLIFT * rising[index] + silt * (1.0 + cut);
        let height = (risen + cut * floor) / (1.0 + cut);
        heights[index] =
            if rising[index] == 0.0 { 0.0 } else { height.min(0.5 * (height + floor + TALUS * length)) };
    }
}
