//! The frames of an animated GIF, PNG or WebP. A browser lets a page read only the first.

use crate::data::error::{Error, Result};
use image::{
    AnimationDecoder, ImageDecoder, ImageFormat, ImageResult, Limits, RgbaImage,
    codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder},
    imageops,
};
use std::io::Cursor;

/// In all frames together. Past it they are scaled down.
const MAX_PIXELS: u32 = 16_000_000;
const MAX_FRAMES: usize = 2000;
/// Of the file's own frames.
const MAX_SIDE: u32 = 4096;

/// Each with the milliseconds for which it shows.
pub fn read(bytes: &[u8]) -> Result<Vec<(RgbaImage, u32)>> {
    frames(bytes).map_err(|cause| Error::new(format!("The animation could not be read: {cause}.")))
}

fn limited<D: ImageDecoder>(mut decoder: D) -> ImageResult<D> {
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(MAX_SIDE), Some(MAX_SIDE));
    decoder.set_limits(limits).map(|()| decoder)
}

fn frames(bytes: &[u8]) -> ImageResult<Vec<(RgbaImage, u32)>> {
    let file = Cursor::new(bytes);
    let frames = match image::guess_format(bytes)? {
        ImageFormat::Gif => limited(GifDecoder::new(file)?)?.into_frames(),
        ImageFormat::Png => limited(PngDecoder::new(file)?)?.apng()?.into_frames(),
        _ => limited(WebPDecoder::new(file)?)?.into_frames(),
    };
    let mut kept: Vec<(RgbaImage, u32)> = Vec::new();
    for frame in frames.take(MAX_FRAMES) {
        let frame = frame?;
        let (over, under) = frame.delay().numer_denom_ms();
        // Browsers show a frame that asks for no time for a tenth of a second.
        let milliseconds = Some(over / under.max(1)).filter(|&delay| delay > 10).unwrap_or(100);
        let (mut width, mut height) = kept.first().map_or(frame.buffer(), |first| &first.0).dimensions();
        if (kept.len() as u32 + 1).saturating_mul(width * height) > MAX_PIXELS {
            (width, height) = ((width * 7 / 10).max(1), (height * 7 / 10).max(1));
            kept.iter_mut().for_each(|(picture, _)| *picture = imageops::thumbnail(picture, width, height));
        }
        let picture = frame.into_buffer();
        let is_whole = picture.dimensions() == (width, height);
        kept.push((
            if is_whole { picture } else { imageops::thumbnail(&picture, width, height) },
            milliseconds,
        ));
    }
    Ok(kept)
}
