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
        let rising = rising.resampled(size);
        land = land.resized(size);
        for (height, rising) in land.values.iter_mut().zip(&rising.values) {
            *height += rising.min(0.7) * cell.min(0.008) * random.between(-0.3, 0.3);
        }
        (0..steps).for_each(|_| erode(&mut land, &rising.values, time, &mut random));
    }
    land
}

/// The ways that water can leave a cell, in cells across and down. A hollow drains to itself, by the last.
const WAYS: [(isize, isize); 9] =
    [(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1), (0, 0)];
const HOLLOW: u8 = 8;

#[inline(always)]
fn length_of(way: u8) -> f32 {
    [SQRT_2, 1.0, SQRT_2, 1.0, 1.0, SQRT_2, 1.0, SQRT_2, 1.0][usize::from(way)]
}

/// Adds the way of each cell of the middle row. By chance it is more often to a steep neighbour: always the steepest
/// would line the valleys up with the grid.
///
/// A browser optimises a function only between its calls, so this and `erode` are not inlined.
#[inline(never)]
fn drain_row([above, row, below]: [&[f32]; 3], ways: &mut Vec<u8>, random: &mut Random) {
    let (mut left, mut middle) = ([f32::MAX; 3], [above[0], row[0], below[0]]);
    for next in 1..=row.len() {
        let right = if next < row.len() { [above[next], row[next], below[next]] } else { [f32::MAX; 3] };
        let (height, luck) = (middle[1], random.bits());
        // Positive floats are in the order of their bits, and a choice between integers needs no branch.
        let steeper = |(best, chosen): (i32, u8), way: u8, other: f32| {
            let weight = (9 + ((luck >> (4 * way)) & 15) as i32) as f32;
            let pull = ((height - other) * weight / length_of(way)).to_bits() as i32;
            (best.max(pull), select_unpredictable(pull > best, way, chosen))
        };
        // Written out, since a build for size unrolls no loop.
        let best = steeper(steeper(steeper((0, HOLLOW), 0, left[0]), 1, middle[0]), 2, right[0]);
        let best = steeper(steeper(best, 3, left[1]), 4, right[1]);
        ways.push(steeper(steeper(steeper(best, 5, left[2]), 6, middle[2]), 7, right[2]).1);
        (left, middle) = (middle, right);
    }
}

#[inline(never)]
fn erode(land: &mut Grid, rising: &[f32], time: f32, random: &mut Random) {
    let (side, heights) = (land.size.x as usize, &mut land.values[..]);
    let (cell, wall) = (2.0 / side as f32, vec![f32::MAX; side]);
    let mut ways = Vec::with_capacity(heights.len());
    let row = |y: usize| if y < side { &heights[y * side..][..side] } else { &wall };
    (0..side).for_each(|y| drain_row([row(y.wrapping_sub(1)), row(y), row(y + 1)], &mut ways, random));
    let steps = WAYS.map(|(across, down)| across + down * side as isize);
    let below = |index: usize| index.wrapping_add_signed(steps[usize::from(ways[index])]);

    // How many cells have yet to drain into each. One more stands for the scan below, which has yet to reach it.
    let mut awaited = vec![1_u8; heights.len()];
    (0..heights.len()).for_each(|index| awaited[below(index)] += u8::from(ways[index] != HOLLOW));
    // A cell comes after all that drain into it. Rows are taken in turn, which keeps the work in the processor's cache.
    let (mut order, mut areas) = (Vec::with_capacity(heights.len()), vec![cell * cell; heights.len()]);
    for mut index in 0..heights.len() {
        awaited[index] -= 1;
        while awaited[index] == 0 {
            order.push(index as u32);
            if ways[index] == HOLLOW {
                break;
            }
            areas[below(index)] += areas[index];
            index = below(index);
            awaited[index] -= 1;
        }
    }
    for index in order.iter().rev().map(|&index| index as usize) {
        let length = length_of(ways[index]) * cell;
        let (floor, cut) = (heights[below(index)], time * ERODIBILITY * areas[index].sqrt() / length);
        // A hollow silts up until it overflows.
        let silt = if ways[index] == HOLLOW { 0.1 * cell } else { 0.0 };
        let risen = heights[index] + time * UPLIFT * rising[index] + silt * (1.0 + cut);
        let height = (risen + cut * floor) / (1.0 + cut);
        let slid = 0.5 * (height + floor + TALUS * length);
        // `f32::min` minds NaN, and so is a call in wasm.
        let height = select_unpredictable(slid < height, slid, height);
        heights[index] = if rising[index] == 0.0 { 0.0 } else { height };
    }
}
