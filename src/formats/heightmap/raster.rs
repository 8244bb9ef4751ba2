//! The samples of a picture, exactly as stored: a browser would apply gamma and drop 16 bits to 8.

use crate::data::error::{Error, Result};
use glam::UVec2;
use std::{fmt::Display, io::Cursor};

const MAX_SIDE: u32 = 4097;

pub struct Raster {
    pub size: UVec2,
    /// Grey; grey and alpha; red, green and blue; or those and alpha.
    pub channels: usize,
    pub is_deep: bool,
    pub bytes: Vec<u8>,
}

fn damaged(cause: impl Display) -> Error {
    Error::new(format!("The heightmap is damaged or cut off: {}.", cause.to_string().trim_end_matches('.')))
}

pub fn checked(width: u32, height: u32) -> Result<UVec2> {
    if width.min(height) == 0 {
        return Err(damaged("it has no size"));
    }
    if width.max(height) > MAX_SIDE {
        return Err(Error::new(format!(
            "The heightmap is too large: {width} × {height}, and the most is {MAX_SIDE} a side."
        )));
    }
    Ok(UVec2::new(width, height))
}

impl Raster {
    /// `None` if it is no PNG, WebP, JPEG or BMP.
    pub fn read(bytes: &[u8]) -> Option<Result<Self>> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Some(Self::from_png(bytes)),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(Self::from_webp(bytes)),
            [0xff, 0xd8, 0xff, ..] => Some(Self::from_image(bytes, image::ImageFormat::Jpeg)),
            [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => {
                Some(Self::from_image(bytes, image::ImageFormat::Bmp))
            }
            _ => None,
        }
    }

    fn from_png(bytes: &[u8]) -> Result<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::EXPAND);
        let header = decoder.read_header_info().map_err(damaged)?;
        let size = checked(header.width, header.height)?;
        let mut reader = decoder.read_info().map_err(damaged)?;
        let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
        if UVec2::new(frame.width, frame.height) != size {
            return Err(damaged("its first frame does not fill it"));
        }
        Ok(Self {
            size,
            channels: frame.color_type.samples(),
            is_deep: frame.bit_depth == png::BitDepth::Sixteen,
            bytes,
        })
    }

    fn from_image(bytes: &[u8], format: image::ImageFormat) -> Result<Self> {
        let named = |cause| {
            damaged(
                format!("it is not a whole {format:?} ({cause})")
                    .replace("Jpeg", "JPEG")
                    .replace("Bmp", "BMP"),
            )
        };
        let decoder =
            image::ImageReader::with_format(Cursor::new(bytes), format).into_decoder().map_err(named)?;
        let (width, height) = image::ImageDecoder::dimensions(&decoder);
        let size = checked(width, height)?;
        let picture = image::DynamicImage::from_decoder(decoder).map_err(named)?;
        Ok(Self { size, channels: 3, is_deep: false, bytes: picture.into_rgb8().into_raw() })
    }

    fn from_webp(bytes: &[u8]) -> Result<Self> {
        let mut decoder = image_webp::WebPDecoder::new(Cursor::new(bytes)).map_err(damaged)?;
        let size = checked(decoder.dimensions().0, decoder.dimensions().1)?;
        if decoder.is_lossy() || decoder.is_animated() {
            return Err(Error::new(
                "This WebP is lossy or animated, which ruins heights. Use a lossless one, or a PNG.",
            ));
        }
        let mut bytes = vec![0; decoder.output_buffer_size().unwrap_or(0)];
        decoder.read_image(&mut bytes).map_err(damaged)?;
        Ok(Self { size, channels: 3 + usize::from(decoder.has_alpha()), is_deep: false, bytes })
    }

    /// Red, green and blue, which are all the same for grey. `None` where it is transparent.
    pub fn pixel(&self, index: usize) -> Option<[u16; 3]> {
        let sample = |channel: usize| {
            let at = index * self.channels + channel;
            if self.is_deep {
                u16::from_be_bytes([self.bytes[2 * at], self.bytes[2 * at + 1]])
            } else {
                self.bytes[at].into()
            }
        };
        let is_clear = self.channels.is_multiple_of(2) && sample(self.channels - 1) == 0;
        (!is_clear).then(|| if self.channels < 3 { [sample(0); 3] } else { [0, 1, 2].map(sample) })
    }
}
