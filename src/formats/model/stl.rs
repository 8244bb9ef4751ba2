//! STL, binary and text.

use super::surface::{Corner, NONE, Surface, check_size};
use crate::{
    data::error::{Error, Result},
    formats::{progress, text},
};
use std::{collections::HashMap, io::Cursor};

/// Bytes of a binary file: its header with the count, and each triangle.
const HEADER: usize = 84;
const TRIANGLE: usize = 50;

fn claimed_triangles(bytes: &[u8]) -> Option<usize> {
    Some(u32::from_le_bytes(bytes.get(80..HEADER)?.try_into().ok()?) as usize)
}

/// Only its length tells: many binary files begin with `solid`, as text files do.
pub fn is_binary(bytes: &[u8]) -> bool {
    let spare = claimed_triangles(bytes)
        .filter(|&count| count > 0)
        .and_then(|count| (bytes.len() - HEADER).checked_sub(count.checked_mul(TRIANGLE)?));
    spare.is_some_and(|spare| spare < TRIANGLE)
}

/// Text in the one form that `stl_io` reads: one solid, in lower case, with decimal points, and no normal that is NaN.
fn tidied(text: &str) -> Vec<u8> {
    let mut tidy = String::from("solid ");
    for line in text.lines().map(|line| line.trim().to_ascii_lowercase()) {
        match line.split_ascii_whitespace().next() {
            None | Some("solid" | "endsolid" | "end" | "color") => {}
            Some("facet") => tidy += "\nfacet normal 0 0 0",
            Some(_) => tidy.extend(["\n", &line.replace(',', ".")]),
        }
    }
    (tidy + "\nendsolid\n").into_bytes()
}

pub fn read(bytes: &[u8]) -> Result<Surface> {
    let text = (!is_binary(bytes)).then(|| text::decode(bytes)).flatten();
    let is_facet =
        |line: &&str| line.trim_start().get(..5).is_some_and(|word| word.eq_ignore_ascii_case("facet"));
    let count = text.as_ref().map_or(bytes.len() / TRIANGLE, |text| text.lines().filter(is_facet).count());
    check_size("STL", 0, count.saturating_sub(usize::from(text.is_none())))?;
    // With its first byte changed, a binary file is not taken for text.
    let file = text.map_or_else(|| [&[0], bytes.get(1..).unwrap_or_default()].concat(), |text| tidied(&text));

    let (mut surface, mut known, mut file) = (Surface::default(), HashMap::new(), Cursor::new(file));
    let damaged = |done: usize, cause: std::io::Error| {
        let cause: String = cause.to_string().chars().take(100).collect();
        Error::new(format!("The STL model is damaged or cut off at triangle {}: {cause}.", done + 1))
    };
    for (done, triangle) in
        stl_io::create_stl_reader(&mut file).map_err(|cause| damaged(0, cause))?.enumerate()
    {
        progress::report(done, count);
        let corners = triangle.map_err(|cause| damaged(done, cause))?.vertices.map(|vertex| {
            let position = *known.entry(vertex.0.map(f32::to_bits)).or_insert_with(|| {
                surface.positions.push(vertex.0.map(f64::from).into());
                surface.positions.len() as u32 - 1
            });
            Corner { position, normal: NONE, uv: NONE }
        });
        surface.triangles.push((corners, NONE));
        check_size("STL", surface.positions.len(), 0)?;
    }
    if surface.triangles.is_empty() {
        Err(Error::new("The STL model has no triangles."))
    } else {
        Ok(surface)
    }
}
