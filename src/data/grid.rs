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
        let centre = |index: u32| (uvec2(index % size.x, index / size.x).as_vec2() + 0.5) / size.as_vec2();
        Self { size, values: (0..size.element_product()).map(|index| value(centre(index))).collect() }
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

    /// Grows by doubling, which rounds off the cells' corners.
    pub fn resized(&self, size: UVec2) -> Self {
        let step = Self::new(size.min(self.size * 2), &mut |uv| self.at(uv));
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
