//! Numbers on a rectangular grid, row by row.

use glam::{IVec2, UVec2, Vec2, ivec2, uvec2};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub size: UVec2,
    pub values: Vec<f32>,
}

impl Grid {
    /// `value` is given each cell's centre, from 0 to 1.
    pub fn new(size: UVec2, value: &mut dyn FnMut(Vec2) -> f32) -> Self {
        let mut values = Vec::with_capacity(size.element_product() as usize);
        for y in 0..size.y {
            values.extend((0..size.x).map(|x| value((uvec2(x, y).as_vec2() + 0.5) / size.as_vec2())));
        }
        Self { size, values }
    }

    /// Past the edge it repeats the edge.
    #[inline]
    pub fn cell(&self, at: IVec2) -> f32 {
        let (x, y) = (at.x.max(0).min(self.size.x as i32 - 1), at.y.max(0).min(self.size.y as i32 - 1));
        self.values[(y * self.size.x as i32 + x) as usize]
    }

    /// Between the four nearest cells; `uv` runs from 0 to 1.
    pub fn at(&self, uv: Vec2) -> f32 {
        let place = uv * self.size.as_vec2() - 0.5;
        let (first, share) = (place.floor().as_ivec2(), place - place.floor());
        let row =
            |y| self.cell(first + ivec2(0, y)) * (1.0 - share.x) + self.cell(first + ivec2(1, y)) * share.x;
        row(0) * (1.0 - share.y) + row(1) * share.y
    }

    /// What `at` gives for each cell of a grid of that size. It finds each row's and column's neighbours only once.
    pub fn resampled(&self, size: UVec2) -> Self {
        let between = |index: u32, axis: usize| {
            let place = (index as f32 + 0.5) / size[axis] as f32 * self.size[axis] as f32 - 0.5;
            let cell = |place: f32| (place as usize).min(self.size[axis] as usize - 1);
            (cell(place.floor()), cell(place.floor() + 1.0), place - place.floor())
        };
        let columns: Vec<_> = (0..size.x).map(|x| between(x, 0)).collect();
        let mut values = Vec::with_capacity(size.element_product() as usize);
        for (upper, lower, down) in (0..size.y).map(|y| between(y, 1)) {
            let [upper, lower] = [upper, lower].map(|row| &self.values[row * self.size.x as usize..]);
            values.extend(columns.iter().map(|&(left, right, across)| {
                (upper[left] * (1.0 - across) + upper[right] * across) * (1.0 - down)
                    + (lower[left] * (1.0 - across) + lower[right] * across) * down
            }));
        }
        Self { size, values }
    }

    /// Grows by doubling, which rounds off the cells' corners.
    pub fn resized(&self, size: UVec2) -> Self {
        let step = self.resampled(size.min(self.size * 2));
        if step.size == size { step } else { step.resized(size) }
    }

    /// The least and the greatest.
    pub fn range(&self) -> Vec2 {
        self.values.iter().fold(Vec2::new(f32::MAX, f32::MIN), |range, &value| {
            Vec2::new(range.x.min(value), range.y.max(value))
        })
    }
}

pub const SURROUNDINGS: f32 = 4.0;

/// The visitor's land.
#[derive(Debug)]
pub struct Heightmap {
    pub heights: Grid,
    /// The length of the longer side, in the heights' units, if it is known.
    pub span: Option<f32>,
    /// Coarser heights of the real land round a place. It has the same middle, and is `SURROUNDINGS` times as wide.
    pub surroundings: Option<Grid>,
    /// What it is, for the visitor.
    pub caption: String,
}

#[test]
fn a_resampled_grid_holds_what_is_read_at_its_cells() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..50 {
        let [from, to] = [(); 2].map(|()| uvec2(random.u32(1..20), random.u32(1..20)));
        let grid = Grid::new(from, &mut |_| random.f32());
        assert_eq!(grid.resampled(to), Grid::new(to, &mut |uv| grid.at(uv)));
    }
}
