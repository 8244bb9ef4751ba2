//! A model's textures, gathered into the cells of one picture.

use super::{File, find};
use crate::data::{error::quoted, picture::Picture};
use image::{ImageReader, Limits, RgbaImage, imageops};
use std::io::Cursor;

const MAX_TEXTURES: usize = 64;
const MAX_WARNINGS: usize = 4;
/// Pixels a side: of a texture in its file, of a cell, and of the whole.
const MAX_FILE_SIDE: u32 = 8192;
const MAX_CELL_SIDE: u32 = 1024;
const MAX_SIDE: u32 = 2048;

#[derive(Default)]
pub struct Atlas {
    cells: Vec<RgbaImage>,
    /// By name, the cell of each texture that has been asked for, or `None` if it could not be had.
    known: Vec<(String, Option<u32>)>,
    pub warnings: Vec<String>,
}

impl Atlas {
    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The cell of the texture at `path`, if it is among the `files`.
    pub fn add_file(&mut self, path: &str, files: &[File], is_cut_out: bool) -> Option<u32> {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
        self.add(name, find(files, path).map(|file| file.bytes), is_cut_out)
    }

    /// What `add` gave for this name, if it has been asked.
    pub fn cell_of(&self, name: &str) -> Option<Option<u32>> {
        self.known.iter().find(|(known, _)| known == name).map(|(_, cell)| *cell)
    }

    /// Returns its cell. Its alpha counts only if it `is_cut_out`.
    pub fn add(&mut self, name: &str, bytes: Option<&[u8]>, is_cut_out: bool) -> Option<u32> {
        if let Some(cell) = self.cell_of(name) {
            return cell;
        }
        let picture = match bytes {
            _ if self.known.len() == MAX_TEXTURES => {
                self.warn(format!(
                    "The model has more than {MAX_TEXTURES} textures, so some of it is plain."
                ));
                return None;
            }
            None => {
                Err("is missing, so its part of the model is plain. Pick it together with the model".into())
            }
            Some([0xab, b'K', b'T', b'X', ..]) => {
                Err("is a KTX2 file, which fogpane does not read. Save it as PNG or JPEG".into())
            }
            Some(bytes) => decode(bytes)
                .map_err(|cause| format!("could not be read, so its part of the model is plain: {cause}")),
        };
        let cell = picture.as_ref().ok().map(|_| self.cells.len() as u32);
        match picture {
            Ok(mut picture) => {
                picture.pixels_mut().filter(|_| !is_cut_out).for_each(|pixel| pixel[3] = 255);
                self.cells.push(picture);
                self.shrink();
            }
            Err(cause) => self.warn(format!("The texture {} {cause}.", quoted(name))),
        }
        self.known.push((name.to_owned(), cell));
        cell
    }

    fn cells_a_side(&self) -> u32 {
        (self.cells.len() as f32).sqrt().ceil().max(1.0) as u32
    }

    /// Gives every cell the size that it will have, which bounds the memory that many large textures take.
    fn shrink(&mut self) {
        let most = (MAX_SIDE / self.cells_a_side().next_power_of_two()).min(MAX_CELL_SIDE);
        for cell in self.cells.iter_mut().filter(|cell| cell.width().max(cell.height()) > most) {
            *cell = imageops::thumbnail(cell, cell.width().min(most), cell.height().min(most));
        }
    }

    /// With the number of its cells a side. Both that and its side are powers of two.
    pub fn picture(&mut self) -> Option<(Picture, u32)> {
        let cell =
            self.cells.iter().map(|cell| cell.width().max(cell.height())).max()?.next_power_of_two().max(64);
        let count = self.cells_a_side().next_power_of_two();
        let mut whole = RgbaImage::new(cell * count, cell * count);
        for (index, picture) in (0..).zip(std::mem::take(&mut self.cells)) {
            // A palette of a few texels keeps its sharp edges.
            let filter = if picture.width() <= 32 { imageops::Nearest } else { imageops::Triangle };
            let [x, y] = [index % count, index / count].map(|place| i64::from(place * cell));
            imageops::replace(&mut whole, &imageops::resize(&picture, cell, cell, filter), x, y);
        }
        Some((Picture::new(whole.width(), whole.height(), whole.into_raw()).ok()?, count))
    }
}

fn decode(bytes: &[u8]) -> image::ImageResult<RgbaImage> {
    // TGA has no first bytes to know it by.
    let mut reader = ImageReader::with_format(
        Cursor::new(bytes),
        image::guess_format(bytes).unwrap_or(image::ImageFormat::Tga),
    );
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(MAX_FILE_SIDE), Some(MAX_FILE_SIDE));
    reader.limits(limits);
    let picture = reader.decode()?;
    if picture.width() * picture.height() == 0 {
        return Err(std::io::Error::other("it is empty").into());
    }
    let [width, height] = [picture.width(), picture.height()].map(|side| side.min(MAX_CELL_SIDE));
    Ok(if (width, height) == (picture.width(), picture.height()) {
        picture
    } else {
        picture.thumbnail_exact(width, height)
    }
    .into_rgba8())
}
