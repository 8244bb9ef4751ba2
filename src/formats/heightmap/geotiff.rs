//! GeoTIFF: the first band of the first image, with the size of its cells and its mark for missing data.

use super::{
    raster::{Raster, checked},
    survey::{self, Survey},
};
use crate::{
    data::{
        error::{Error, Result},
        grid::Grid,
    },
    formats::text,
};
use glam::{DVec2, UVec2, dvec2};
use std::io::Cursor;
use tiff::{
    ColorType, TiffError,
    decoder::{Decoder, DecodingResult as Samples},
    tags::Tag,
};

/// Keys of the GeoTIFF standard, and those of their values that matter here.
const MODEL_TYPE: u16 = 1024;
const GEOGRAPHIC: u16 = 2;
const PROJECTION: u16 = 3072;
const WEB_MERCATOR: u16 = 3857;
const LINEAR_UNITS: u16 = 3076;
const VERTICAL_UNITS: u16 = 4099;
const FEET: [u16; 2] = [9002, 9003];
/// Metres.
const FOOT: f64 = 0.3048;
const EARTH_RADIUS: f64 = 6_378_137.0;
/// The compressions that the library reads here: none, LZW, Deflate under its two numbers, and PackBits.
const READ: [u32; 5] = [1, 5, 8, 32_946, 32_773];

type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

pub enum Contents {
    Heights(Survey),
    /// Colours, which may stand for heights.
    Colors(Raster),
}

pub fn is_one(bytes: &[u8]) -> bool {
    matches!(bytes, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

fn failed(cause: TiffError) -> Error {
    let cause: String = cause.to_string().chars().take(140).collect();
    Error::new(format!(
        "The GeoTIFF is damaged, cut off, or of a kind that fogpane does not read: {}.",
        cause.trim_end_matches('.')
    ))
}

pub fn read(bytes: &[u8]) -> Result<Contents> {
    let mut tiff = Decoder::new(Cursor::new(bytes)).map_err(failed)?;
    let (width, height) = tiff.dimensions().map_err(failed)?;
    let size = checked(width, height)?;
    if let Some(code) = tiff.get_tag_u32(Tag::Compression).ok().filter(|code| !READ.contains(code)) {
        let names = [
            (6, "JPEG"),
            (7, "JPEG"),
            (34_887, "LERC"),
            (34_925, "LZMA"),
            (50_000, "ZSTD"),
            (50_001, "WebP"),
        ];
        let name = names
            .iter()
            .find(|known| known.0 == code)
            .map_or(format!("method {code}"), |known| known.1.to_owned());
        return Err(Error::new(format!(
            "The GeoTIFF is compressed with {name}, which fogpane does not read. Export it with Deflate, LZW or none."
        )));
    }
    let keys = tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default();
    let key = |wanted: u16| {
        keys.as_chunks::<4>().0.iter().skip(1).find(|key| key[0] == wanted && key[1] == 0).map(|key| key[3])
    };
    let void = tiff
        .get_tag_ascii_string(Tag::GdalNodata)
        .ok()
        .and_then(|void| text::number(void.trim_matches(['\0', ' '])));
    let unit = if key(VERTICAL_UNITS).is_some_and(|units| FEET.contains(&units)) { FOOT as f32 } else { 1.0 };
    let (cell, colors) = (cell_in_metres(&mut tiff, size, &key), tiff.colortype().map_err(failed)?);

    let (samples, count) = (tiff.read_image().map_err(failed)?, size.element_product() as usize);
    let heights = |length: usize, sample: &dyn Fn(usize) -> f64| {
        (0..count.min(length))
            .map(|index| survey::height(sample(index * (length / count)), void) * unit)
            .collect::<Vec<_>>()
    };
    macro_rules! widened {
        ($values:ident) => {
            heights($values.len(), &|index| f64::from($values[index]))
        };
    }
    let values = match samples {
        Samples::U8(bytes)
            if matches!(colors, ColorType::RGB(_) | ColorType::RGBA(_)) && bytes.len() >= 3 * count =>
        {
            return Ok(Contents::Colors(Raster {
                size,
                channels: bytes.len() / count,
                is_deep: false,
                bytes,
            }));
        }
        Samples::U8(values) => widened!(values),
        Samples::U16(values) => widened!(values),
        Samples::U32(values) => widened!(values),
        Samples::I8(values) => widened!(values),
        Samples::I16(values) => widened!(values),
        Samples::I32(values) => widened!(values),
        Samples::F16(values) => widened!(values),
        Samples::F32(values) => widened!(values),
        Samples::F64(values) => heights(values.len(), &|index| values[index]),
        Samples::U64(values) => heights(values.len(), &|index| values[index] as f64),
        Samples::I64(values) => heights(values.len(), &|index| values[index] as f64),
    };
    if values.len() < count {
        return Err(Error::new(
            "The GeoTIFF has fewer than 8 bits for each height. Export it with 16 bits, or as floats.",
        ));
    }
    Ok(Contents::Heights(Survey::unscaled(Grid { size, values }, "geotiff").with_cell(cell)))
}

fn cell_in_metres(tiff: &mut Tiff, size: UVec2, key: &dyn Fn(u16) -> Option<u16>) -> Option<DVec2> {
    let mut numbers = |tag| tiff.get_tag_f64_vec(tag).unwrap_or_default();
    let (scale, tie, matrix) = (
        numbers(Tag::ModelPixelScaleTag),
        numbers(Tag::ModelTiepointTag),
        numbers(Tag::ModelTransformationTag),
    );
    // The cell and the north-west corner, in the file's units.
    let (cell, corner) = match (&scale[..], &tie[..], &matrix[..]) {
        (&[x, y, ..], &[column, row, _, east, north, ..], _) => {
            (dvec2(x, y), dvec2(east - column * x, north + row * y))
        }
        (&[x, y, ..], ..) => (dvec2(x, y), DVec2::ZERO),
        (.., &[a, b, _, east, c, d, _, north, ..]) => (dvec2(a.hypot(c), b.hypot(d)), dvec2(east, north)),
        _ => return None,
    };
    let middle = corner.y - cell.y * f64::from(size.y) / 2.0;
    Some(if key(MODEL_TYPE).map_or(survey::looks_like_degrees(cell, corner), |kind| kind == GEOGRAPHIC) {
        survey::degrees_in_metres(cell, middle)
    } else if key(PROJECTION) == Some(WEB_MERCATOR) {
        cell / (middle / EARTH_RADIUS).cosh()
    } else {
        cell * if key(LINEAR_UNITS).is_some_and(|units| FEET.contains(&units)) { FOOT } else { 1.0 }
    })
}
