//! Heightmaps: grey PNG, Terrarium, Terrain-RGB and SRTM.

mod raster;
#[cfg(test)]
mod tests;

use crate::data::{
    error::{Error, Result},
    grid::{Grid, Heightmap},
};
use glam::{IVec2, UVec2, Vec2};
use raster::Raster;

/// The most that is kept a side.
const KEPT_SIDE: u32 = 1024;
/// Metres. Anything else marks missing data.
const EARTHLY: std::ops::Range<f32> = -11_500.0..9_500.0;
const SRTM_VOIDS: [i16; 4] = [i16::MIN, -i16::MAX, i16::MAX, -9_999];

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

/// `encoding` is a value of the setting of that name.
pub fn read(bytes: &[u8], encoding: &str) -> Result<Decoded> {
    let (heights, name, is_doubtful) = heights(bytes, encoding)?;
    let (size, range) = (heights.size, heights.range());
    let unit = if name.starts_with("grey") { "" } else { " m" };
    let doubt = if is_doubtful { " · the encoding is a guess: choose it if this looks wrong" } else { "" };
    let caption = format!(
        "{name} · {} × {} · {} to {}{unit}{doubt}",
        size.x,
        size.y,
        range.x.round() as i32,
        range.y.round() as i32
    );
    Ok(Decoded {
        map: Heightmap { heights: shrunk(heights), span: None, surroundings: None, caption },
        size,
        range,
        encoding: name,
    })
}

/// With NaN where there is no data, the encoding's name, and whether that is in doubt.
pub fn heights(bytes: &[u8], encoding: &str) -> Result<(Grid, &'static str, bool)> {
    let (grid, name, is_doubtful) = match Raster::read(bytes).transpose()? {
        Some(raster) => {
            let (encoding, is_doubtful) = match encoding {
                "grey" => (Encoding::Grey, false),
                "terrarium" => (Encoding::Terrarium, false),
                "terrain-rgb" => (Encoding::TerrainRgb, false),
                _ => Encoding::of(&raster)?,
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
            (grid, name, is_doubtful)
        }
        None => (srtm(bytes)?, "hgt", false),
    };
    if grid.values.iter().all(|height| height.is_nan()) {
        return Err(Error::new(format!(
            "Read as {name}, the heightmap has no heights: all of it is missing or out of range."
        )));
    }
    Ok((grid, name, is_doubtful))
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

/// A square of big-endian 16-bit metres, with no header: only its length gives it away.
fn srtm(bytes: &[u8]) -> Result<Grid> {
    let side = (bytes.len() / 2).isqrt();
    let metres = || bytes.as_chunks().0.iter().map(|&pair| i16::from_be_bytes(pair));
    let is_height = |metres: i16| metres > -9_000 && EARTHLY.contains(&metres.into());
    let strays = || metres().filter(|metres| !is_height(*metres) && !SRTM_VOIDS.contains(metres)).count();
    let refusal = match bytes {
        [0xff, 0xd8, 0xff, ..] => "This is a JPEG photo, not a heightmap.",
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, 8, ..] => "This is an archive: unpack it first.",
        [b'<', ..] => "This is a page of HTML, not a heightmap.",
        _ if side < 2 || side * side * 2 != bytes.len() => "This is not a heightmap, or it is cut off.",
        _ if side > raster::MAX_SIDE as usize => "The heightmap is too large: the most is 4097 a side.",
        _ if strays() > side * side / 20 => "This is not a heightmap in big-endian metres.",
        _ => {
            let values =
                metres().map(|metres| if is_height(metres) { metres.into() } else { f32::NAN }).collect();
            return Ok(Grid { size: UVec2::splat(side as u32), values });
        }
    };
    Err(Error::new(format!(
        "{refusal} Use a grey, Terrarium or Terrain-RGB PNG, a lossless WebP, or an SRTM .hgt file."
    )))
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
pub fn filled(mut grid: Grid) -> Grid {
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
