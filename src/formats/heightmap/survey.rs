//! What the formats of GIS tools have in common: heights, and how large their cells are on the ground.

use crate::data::grid::Grid;
use glam::{DVec2, Vec2, dvec2};

/// Along a meridian.
const METRES_PER_DEGREE: f64 = 111_132.0;

pub struct Survey {
    /// With NaN where there is no data.
    pub heights: Grid,
    pub encoding: &'static str,
    /// Another encoding is likely too.
    pub is_doubtful: bool,
    /// Metres from one cell to the next, toward the east and the south.
    pub cell: Option<Vec2>,
}

impl Survey {
    pub fn unscaled(heights: Grid, encoding: &'static str) -> Self {
        Self { heights, encoding, is_doubtful: false, cell: None }
    }

    /// A size that no ground has is passed over.
    pub fn with_cell(self, metres: Option<DVec2>) -> Self {
        let is_likely =
            |cell: &DVec2| cell.is_finite() && cell.min_element() > 1e-3 && cell.max_element() < 1e6;
        Self { cell: metres.map(DVec2::abs).filter(is_likely).map(|cell| cell.as_vec2()), ..self }
    }
}

pub fn degrees_in_metres(cell: DVec2, latitude: f64) -> DVec2 {
    cell * dvec2(latitude.to_radians().cos(), 1.0) * METRES_PER_DEGREE
}

/// For a file that does not say. No survey in metres has cells this small, and lies so near its origin.
pub fn looks_like_degrees(cell: DVec2, corner: DVec2) -> bool {
    cell.abs().max_element() < 0.05 && corner.x.abs() <= 360.0 && corner.y.abs() <= 90.0
}

/// NaN for the file's `void`, and for the marks that tools use without saying so.
pub fn height(value: f64, void: Option<f64>) -> f32 {
    let is_void = void.is_some_and(|void| value as f32 == void as f32)
        || [-9999.0, -32_767.0, -32_768.0].contains(&value);
    if is_void || value.abs() > 1e6 { f32::NAN } else { value as f32 }
}
