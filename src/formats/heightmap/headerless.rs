//! Squares of heights with no header, which only their length gives away: SRTM, and the RAW files of game tools.

use super::{EARTHLY, raster::checked, survey::Survey};
use crate::data::{
    error::{Error, Result},
    grid::Grid,
};

const SRTM_VOIDS: [i16; 4] = [i16::MIN, -i16::MAX, i16::MAX, -9_999];
/// The mean step between neighbours, in the bytes of a file with no name to go by, past which it is no land.
const ROUGHEST: f64 = 12.0;

/// The mean step between neighbours.
fn roughness(values: impl Iterator<Item = i32> + Clone) -> f64 {
    let steps = values.clone().zip(values.skip(1)).map(|(a, b)| f64::from(a.abs_diff(b)));
    steps.clone().sum::<f64>() / steps.count().max(1) as f64
}

/// `ending` is that of the file's name, in lower case.
pub fn read(bytes: &[u8], ending: &str) -> Result<Survey> {
    let is_raw = ["raw", "r16", "r8"].contains(&ending);
    let side_of = |count: usize| Some(count.isqrt()).filter(|side| *side >= 2 && side * side == count);
    let size = |side: usize| checked(side as u32, side as u32);
    let refusal = match (
        bytes,
        side_of(bytes.len()),
        side_of(bytes.len() / 2).filter(|_| bytes.len().is_multiple_of(2)),
    ) {
        ([0x1f, 0x8b, 8, ..], ..) => "This is a gzip archive: unpack it first.",
        ([b'<', b'!' | b'h' | b'H' | b'?', b'a'..=b'z' | b'A'..=b'Z', ..], ..) if !is_raw => {
            "This is a page of HTML, not a heightmap."
        }
        (_, Some(side), _) => {
            let size = size(side)?;
            if is_raw || (side > 8 && roughness(bytes.iter().map(|&byte| byte.into())) < ROUGHEST) {
                return Ok(Survey::unscaled(
                    Grid { size, values: bytes.iter().map(|&byte| byte.into()).collect() },
                    "raw",
                ));
            }
            "This is not a heightmap."
        }
        (_, _, Some(side)) => {
            let (size, pairs) = (size(side)?, bytes.as_chunks::<2>().0);
            let is_height = |metres: i16| metres > -9_000 && EARTHLY.contains(&metres.into());
            let metres = || pairs.iter().map(|&pair| i16::from_be_bytes(pair));
            let strays =
                metres().filter(|metres| !is_height(*metres) && !SRTM_VOIDS.contains(metres)).count();
            let is_srtm = !is_raw && strays <= pairs.len() / 20;
            let [little, big] = [u16::from_le_bytes, u16::from_be_bytes]
                .map(|read| roughness(pairs.iter().map(move |&pair| read(pair).into())));
            if is_srtm && (ending == "hgt" || [1201, 3601].contains(&side) || big <= little) {
                let values =
                    metres().map(|metres| if is_height(metres) { metres.into() } else { f32::NAN }).collect();
                return Ok(Survey::unscaled(Grid { size, values }, "hgt"));
            }
            if is_raw || (ending != "hgt" && little.min(big) < 256.0 * ROUGHEST) {
                let read = if little <= big { u16::from_le_bytes } else { u16::from_be_bytes };
                return Ok(Survey::unscaled(
                    Grid { size, values: pairs.iter().map(|&pair| read(pair).into()).collect() },
                    "raw",
                ));
            }
            "This is not a heightmap in big-endian metres."
        }
        _ if is_raw => "This RAW file is not a square of 8 or 16 bits, so its width cannot be told.",
        _ => "This is not a heightmap, or it is cut off.",
    };
    Err(Error::new(format!(
        "{refusal} Use a GeoTIFF, an ASCII grid, an SRTM .hgt file, a square RAW, or a grey, Terrarium or Terrain-RGB picture."
    )))
}
