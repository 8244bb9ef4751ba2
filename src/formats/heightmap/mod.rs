//! Heightmaps: grey pictures, Terrarium, Terrain-RGB, GeoTIFF, ASCII grids, SRTM and RAW.

mod ascii_grid;
mod geotiff;
mod headerless;
mod raster;
mod survey;
#[cfg(test)]
mod survey_tests;
#[cfg(test)]
mod tests;

use crate::data::{
    error::{Error, Result},
    grid::{Grid, Heightmap},
};
use glam::{IVec2, UVec2, Vec2};
use raster::Raster;
use std::io::{Cursor, Read};
use survey::Survey;

/// The most that is kept a side.
const KEPT_SIDE: u32 = 1024;
/// Metres. Anything else marks missing data.
const EARTHLY: std::ops::Range<f32> = -11_500.0..9_500.0;
/// Bytes that a file in an archive may unpack to.
const MAX_UNPACKED: u64 = 100_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    Grey,
    Terrarium,
    TerrainRgb,
}

pub struct Decoded {
    pub map: Heightmap,
    /// The original's size, and its lowest and highest point.
    pub size: UVec2,
    pub range: Vec2,
    pub encoding: &'static str,
}

impl Encoding {
    /// NaN where there is no data.
    fn height(self, pixel: Option<[u16; 3]>) -> f32 {
        let Some([red, green, blue]) = pixel.map(|pixel| pixel.map(f64::from)) else { return f32::NAN };
        let metres = match self {
            Self::Grey => return ((red + green + blue) / 3.0) as f32,
            _ if red + green + blue == 0.0 => f64::NAN,
            Self::Terrarium => red * 256.0 + green + blue / 256.0 - 32_768.0,
            Self::TerrainRgb => (red * 65_536.0 + green * 256.0 + blue) / 10.0 - 10_000.0,
        } as f32;
        if EARTHLY.contains(&metres) { metres } else { f32::NAN }
    }

    /// The two colour encodings put the Earth's heights in reds far apart, so the range tells them apart.
    /// It also says whether another reading is likely.
    fn of(raster: &Raster) -> Result<(Self, bool)> {
        let count = raster.size.element_product() as usize;
        let sample = || {
            (1..count.max(2))
                .step_by((count / 50_000) | 1)
                .filter_map(|index| Some((raster.pixel(index - 1)?, raster.pixel(index % count)?)))
        };
        let share = |test: &dyn Fn([u16; 3], [u16; 3]) -> bool| {
            sample().filter(|&(a, b)| test(a, b)).count() as f32 / sample().count().max(1) as f32
        };
        let missing = share(&|a, _| a == [0; 3]);
        if share(&|[red, green, blue], _| red != green || green != blue) == 0.0 {
            return Ok((Self::Grey, false));
        }
        for encoding in [Self::Terrarium, Self::TerrainRgb].into_iter().filter(|_| !raster.is_deep) {
            let height = |pixel| encoding.height(Some(pixel));
            let (earthly, jumps) =
                (share(&|a, _| !height(a).is_nan()), share(&|a, b| (height(a) - height(b)).abs() > 200.0));
            if earthly + missing > 0.97 && jumps < 0.2 {
                return Ok((encoding, jumps > 0.04));
            }
        }
        if share(&|[red, green, blue], _| {
            red.abs_diff(green).max(green.abs_diff(blue)) > if raster.is_deep { 1024 } else { 4 }
        }) < 0.02
        {
            return Ok((Self::Grey, true));
        }
        Err(Error::new(
            "This looks like a colour photo, not a heightmap. If it is one, choose its encoding and load it again.",
        ))
    }
}

/// `name` is the file's, and may be empty. `encoding` is a value of the setting of that name, and counts only for pictures.
pub fn read(bytes: &[u8], name: &str, encoding: &str) -> Result<Decoded> {
    let Survey { heights, encoding, is_doubtful, cell } = match bytes {
        [b'P', b'K', 3, 4, ..] => {
            unpacked(bytes).and_then(|(bytes, name)| survey(&bytes, &name, encoding))?
        }
        _ => survey(bytes, name, encoding)?,
    };
    let (size, range) = (heights.size, heights.range());
    let unit = if encoding.starts_with("grey") || encoding == "raw" { "" } else { " m" };
    let doubt = if is_doubtful { " · the encoding is a guess: choose it if this looks wrong" } else { "" };
    let (extent, mut heights) = (cell.map(|cell| cell * size.as_vec2()), shrunk(heights));
    let wide = extent.map_or(String::new(), |extent| format!(" · {:.1} km wide", extent.x / 1000.0));
    if let Some(extent) = extent.filter(|_| cell.is_some_and(|cell| cell.x != cell.y)) {
        // The land's cells are square.
        heights = heights
            .resized((extent / extent.max_element() * KEPT_SIDE as f32).round().as_uvec2().max(UVec2::ONE));
    }
    let caption = format!(
        "{encoding} · {} × {}{wide} · {} to {}{unit}{doubt}",
        size.x,
        size.y,
        range.x.round() as i32,
        range.y.round() as i32
    );
    let map = Heightmap { heights, span: extent.map(Vec2::max_element), surroundings: None, caption };
    Ok(Decoded { map, size, range, encoding })
}

/// The bytes and the name of the first file in a ZIP archive that may hold heights.
fn unpacked(archive: &[u8]) -> Result<(Vec<u8>, String)> {
    let failed = |cause: &dyn std::fmt::Display| {
        Error::new(format!("The ZIP archive could not be unpacked: {cause}."))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).map_err(|cause| failed(&cause))?;
    let names: Vec<String> = (0..archive.len())
        .map(|index| {
            archive
                .by_index_raw(index)
                .ok()
                .and_then(|file| Some(file.name().ok()?.to_lowercase()))
                .unwrap_or_default()
        })
        .collect();
    let with_ending =
        |ending| names.iter().position(|name| name.ends_with(ending) && !name.contains("__macosx"));
    let index = [".hgt", ".tif", ".tiff", ".asc", ".r16", ".raw", ".png"].into_iter().find_map(with_ending);
    let index = index.ok_or_else(|| {
        Error::new("The ZIP archive holds no heightmap: no .hgt, GeoTIFF, ASCII grid, RAW or PNG.")
    })?;
    let (file, mut bytes) = (archive.by_index(index).map_err(|cause| failed(&cause))?, Vec::new());
    let is_too_large = file.size() > MAX_UNPACKED;
    if is_too_large
        || file.take(MAX_UNPACKED + 1).read_to_end(&mut bytes).map_err(|cause| failed(&cause))? as u64
            > MAX_UNPACKED
    {
        return Err(Error::new("The ZIP archive unpacks to too much: the most is 100 MB."));
    }
    Ok((bytes, names[index].clone()))
}

fn survey(bytes: &[u8], name: &str, encoding: &str) -> Result<Survey> {
    let survey = match Raster::read(bytes).transpose()? {
        Some(raster) => of_picture(&raster, encoding)?,
        None if geotiff::is_one(bytes) => match geotiff::read(bytes)? {
            geotiff::Contents::Heights(survey) => survey,
            geotiff::Contents::Colors(raster) => of_picture(&raster, encoding)?,
        },
        None if ascii_grid::is_one(bytes) => ascii_grid::read(bytes)?,
        None => headerless::read(bytes, &name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase())?,
    };
    if survey.heights.values.iter().all(|height| height.is_nan()) {
        let name = survey.encoding;
        return Err(Error::new(format!(
            "Read as {name}, the heightmap has no heights: all of it is missing or out of range."
        )));
    }
    Ok(survey)
}

/// The heights of a Terrarium tile, with its gaps filled.
pub fn tile(bytes: &[u8]) -> Result<Grid> {
    let raster = Raster::read(bytes).ok_or_else(|| {
        Error::new(if bytes.trim_ascii_start().starts_with(b"<") {
            "It is a page of HTML, not a picture."
        } else {
            "It is not a picture."
        })
    })??;
    let UVec2 { x, y } = raster.size;
    if x != y || ![256, 512].contains(&x) {
        return Err(Error::new(format!("It has {x} × {y} pixels, and a tile has 256 or 512 a side.")));
    }
    let heights = of_picture(&raster, "terrarium")?.heights;
    match heights.values.iter().all(|height| height.is_nan()) {
        true => Err(Error::new("Read as terrarium, it has no heights.")),
        false => Ok(filled(heights)),
    }
}

fn of_picture(raster: &Raster, encoding: &str) -> Result<Survey> {
    let (encoding, is_doubtful) = match encoding {
        "grey" => (Encoding::Grey, false),
        "terrarium" => (Encoding::Terrarium, false),
        "terrain-rgb" => (Encoding::TerrainRgb, false),
        _ => Encoding::of(raster)?,
    };
    let values =
        (0..raster.size.element_product() as usize).map(|index| encoding.height(raster.pixel(index)));
    let name = match encoding {
        Encoding::Grey if raster.is_deep => "grey16",
        Encoding::Grey => "grey8",
        Encoding::Terrarium => "terrarium",
        Encoding::TerrainRgb => "terrain-rgb",
    };
    let mut grid = Grid { size: raster.size, values: values.collect() };
    if name == "grey16" {
        drop_grey_voids(&mut grid.values);
    }
    Ok(Survey { is_doubtful, ..Survey::unscaled(grid, name) })
}

/// Grey has no mark for missing data, so tools write black or white. Either is taken for that where it
/// stands far from all of the land's many other levels.
fn drop_grey_voids(values: &mut [f32]) {
    let mut is_used = vec![false; 1 << 16];
    values.iter().filter(|value| !value.is_nan()).for_each(|&value| is_used[value as usize] = true);
    let levels: Vec<f32> =
        (1..u16::MAX).filter(|&level| is_used[usize::from(level)]).map(f32::from).collect();
    if let [lowest, .., highest] = levels[..]
        && levels.len() > 16
    {
        let margin = (highest - lowest) / 4.0;
        let is_void = |value: &&mut f32| !(lowest - margin..=highest + margin).contains(*value);
        values.iter_mut().filter(is_void).for_each(|value| *value = f32::NAN);
    }
}

/// The mean of each block's known cells.
fn averaged(grid: &Grid, size: UVec2) -> Grid {
    Grid::new(size, &mut |uv| {
        // In whole numbers, so that no cell falls between two blocks.
        let [first, end] =
            [0, 1].map(|next| (((uv * size.as_vec2()).as_uvec2() + next) * grid.size / size).as_ivec2());
        let cells = (first.y..end.y).flat_map(|y| (first.x..end.x).map(move |x| grid.cell(IVec2::new(x, y))));
        let (sum, count) = cells
            .filter(|height| !height.is_nan())
            .fold((0.0, 0.0), |(sum, count), height| (sum + height, count + 1.0));
        sum / count
    })
}

/// With its gaps filled. Only whole blocks are averaged, since uneven ones would leave stripes.
fn shrunk(grid: Grid) -> Grid {
    let (size, longest) = (grid.size, grid.size.max_element());
    if longest <= KEPT_SIDE {
        return filled(grid);
    }
    let blocks = averaged(&grid, (size / (longest / KEPT_SIDE)).max(UVec2::ONE));
    drop(grid);
    filled(blocks).resized((size * KEPT_SIDE / longest).max(UVec2::ONE))
}

/// Fills the gaps smoothly from what surrounds them. At least one cell must be known.
fn filled(mut grid: Grid) -> Grid {
    if grid.values.iter().any(|height| height.is_nan()) && grid.values.len() > 1 {
        let coarse = filled(averaged(&grid, (grid.size + 1) / 2)).resized(grid.size);
        grid.values
            .iter_mut()
            .zip(coarse.values)
            .filter(|(height, _)| height.is_nan())
            .for_each(|(height, guess)| *height = guess);
    }
    grid
}
