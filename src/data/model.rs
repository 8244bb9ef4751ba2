//! A visitor's model, ready to draw.

use super::{mesh::Mesh, picture::Picture};

pub struct Model {
    /// Centred on the origin, and within 1.5 of it. A vertex's `paint.w` is its cell of the atlas, row by row from 1, or 0
    /// for no texture.
    pub mesh: Mesh,
    /// All its textures in one square, and how many cells a side that has.
    pub atlas: Option<(Picture, u32)>,
    /// As its format has it.
    pub is_z_up: bool,
}
