//! A visitor's model, ready to draw.

use super::{mesh::Mesh, picture::Picture};

/// `paint.w` of a vertex with no texture. One more stands for the atlas's first cell, and so on, row by row.
pub const UNTEXTURED: f32 = 0.0;

pub struct Model {
    /// Centred on the origin, and within 1.5 of it.
    pub mesh: Mesh,
    /// All its textures in one square, and how many cells a side that has.
    pub atlas: Option<(Picture, u32)>,
    /// As its format has it.
    pub is_z_up: bool,
}
