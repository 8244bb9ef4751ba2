//! ESRI's ASCII grid: a few lines of names and values, and then the heights, row by row from the north.

use super::{
    raster::checked,
    survey::{self, Survey},
};
use crate::{
    data::{
        error::{Error, Result, quoted},
        grid::Grid,
    },
    formats::{progress, text},
};
use glam::dvec2;

const NAMES: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "xllcenter",
    "yllcorner",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];

fn named(line: &str) -> Option<(&'static str, &str)> {
    let (name, value) = line.trim().split_once([' ', '\t', ',', ';'])?;
    Some((
        NAMES.into_iter().find(|known| known.eq_ignore_ascii_case(name))?,
        value.trim_matches([' ', '\t', ',', ';']),
    ))
}

pub fn is_one(bytes: &[u8]) -> bool {
    text::decode(&bytes[..bytes.len().min(256)])
        .is_some_and(|start| start.trim_start().lines().next().and_then(named).is_some())
}

pub fn read(bytes: &[u8]) -> Result<Survey> {
    let refusal = |cause: String| Error::new(format!("The ASCII grid {cause}."));
    let text = text::decode(bytes).unwrap_or_default();
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).peekable();
    let mut header = Vec::new();
    while let Some((name, value)) =
        lines.peek().and_then(|(_, line)| named(line)).filter(|_| header.len() < NAMES.len())
    {
        header.push((name, text::number(value)));
        lines.next();
    }
    let given =
        |start: &str| header.iter().find(|(name, _)| name.starts_with(start)).and_then(|(_, value)| *value);
    let side = |name| {
        given(name)
            .filter(|side| *side >= 1.0)
            .ok_or_else(|| refusal(format!("has no usable {name} in its header")))
    };
    let size = checked(side("ncols")? as u32, side("nrows")? as u32)?;
    let count = size.element_product() as usize;

    // A comma is a decimal one, unless the heights come out too few that way.
    let words = |commas_part: bool| {
        let parts = move |character: char| {
            character.is_ascii_whitespace() || character == ';' || (commas_part && character == ',')
        };
        lines.clone().flat_map(move |(number, line)| {
            line.split(parts).filter(|word| !word.is_empty()).map(move |word| (number, word))
        })
    };
    let commas_part = words(false).count() != count;
    let found = words(commas_part).count();
    if found != count {
        let doubt = if text.contains(',') {
            ". Its commas may be decimal or may part the heights, and neither fits"
        } else {
            ""
        };
        return Err(refusal(format!(
            "has {found} heights, and its header says {} × {}{doubt}",
            size.x, size.y
        )));
    }
    let void = given("nodata");
    let height = |(done, (line, word)): (usize, (usize, &str))| {
        progress::report(done, count);
        let word = word.trim_end_matches(',');
        let value = text::number(word).or_else(|| word.parse().ok());
        value
            .map(|value| survey::height(value, void))
            .ok_or_else(|| refusal(format!("has {} on line {line}, which is not a number", quoted(word))))
    };
    let values = words(commas_part).enumerate().map(height).collect::<Result<_>>()?;
    let corner = dvec2(given("xll").unwrap_or(0.0), given("yll").unwrap_or(0.0));
    let cell =
        given("cellsize").or(given("dx")).zip(given("cellsize").or(given("dy"))).map(|(x, y)| dvec2(x, y));
    let metres = cell.map(|cell| match survey::looks_like_degrees(cell, corner) {
        true => survey::degrees_in_metres(cell, corner.y + cell.y * f64::from(size.y) / 2.0),
        false => cell,
    });
    Ok(Survey::unscaled(Grid { size, values }, "asc").with_cell(metres))
}
