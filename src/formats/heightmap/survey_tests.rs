//! The files of GIS and game tools.

use super::*;
use crate::data::test_support::{damaged, fuzz_rounds, png_of, terrarium, within};
use std::io::Write;
use tiff::{
    encoder::{Compression, DeflateLevel, Predictor, TiffEncoder, colortype},
    tags::Tag,
};

const SIDE: u32 = 33;
const GRID: &str = "ncols 3\nnrows 3\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\nNODATA_value -9999\n1.5 2 3\n4 -9999 6\n7 8 9\n";

/// A cone from 200 to 1,100 m.
fn cone() -> impl Iterator<Item = f32> {
    (0..SIDE * SIDE).map(|index| {
        (1100.0 - 56.25 * (glam::uvec2(index % SIDE, index / SIDE).as_vec2() - 16.0).length())
            .max(200.0)
            .round()
    })
}

/// With no data in one cell. `keys` and `place` say where it lies, and `place` is its cell and its north edge.
fn geotiff(is_float: bool, compression: Compression, keys: &[u16], place: [f64; 2]) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let predictor = if is_float { Predictor::None } else { Predictor::Horizontal };
    let mut encoder =
        TiffEncoder::new(&mut file).unwrap().with_compression(compression).with_predictor(predictor);
    let heights: Vec<f32> =
        cone().enumerate().map(|(index, height)| if index == 500 { -9999.0 } else { height }).collect();
    macro_rules! write_as {
        ($kind:ty, $samples:expr) => {{
            let mut image = encoder.new_image::<$kind>(SIDE, SIDE).unwrap();
            image.rows_per_strip(8).unwrap();
            let tags = image.encoder();
            tags.write_tag(Tag::ModelPixelScaleTag, &[place[0], place[0], 0.0][..]).unwrap();
            tags.write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, 7.0, place[1], 0.0][..]).unwrap();
            tags.write_tag(Tag::GeoKeyDirectoryTag, &[&[1, 1, 0, 1], keys].concat()[..]).unwrap();
            tags.write_tag(Tag::GdalNodata, "-9999").unwrap();
            image.write_data($samples).unwrap();
        }};
    }
    if is_float {
        write_as!(colortype::Gray32Float, &heights);
    } else {
        write_as!(colortype::GrayI16, &heights.iter().map(|&height| height as i16).collect::<Vec<_>>());
    }
    file.into_inner()
}

fn zipped(name: &str, bytes: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file(
            name,
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .unwrap();
    archive.write_all(bytes).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_geotiff_is_true_to_scale_and_has_no_pit() {
    for compression in [
        Compression::Uncompressed,
        Compression::Lzw,
        Compression::Deflate(DeflateLevel::Fast),
        Compression::Packbits,
    ] {
        for is_float in [false, true] {
            let decoded =
                read(&geotiff(is_float, compression, &[1024, 0, 1, 1], [30.0, 5e6]), "", "auto").unwrap();
            assert_eq!(
                (decoded.encoding, decoded.size.x, decoded.range.to_array()),
                ("geotiff", SIDE, [200.0, 1100.0])
            );
            assert!(decoded.map.span == Some(990.0) && decoded.map.heights.values[500] > 300.0);
        }
    }
}

#[test]
fn cells_in_degrees_are_half_as_wide_at_sixty_north() {
    let map =
        read(&geotiff(false, Compression::Lzw, &[1024, 0, 1, 2], [0.001, 60.0]), "", "auto").unwrap().map;
    assert!((map.span.unwrap() / (33.0 * 111.3) - 1.0).abs() < 0.01);
    assert!((map.heights.size.x as f32 / map.heights.size.y as f32 - 0.5).abs() < 0.01);
}

#[test]
fn an_ascii_grid_is_the_same_however_it_is_written() {
    let utf16: Vec<u8> = format!("\u{feff}{GRID}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let texts = [
        GRID.to_uppercase().replace('\n', "\r\n"),
        GRID.replace('\n', "\r"),
        GRID.replace('.', ","),
        GRID.replace(' ', "\t"),
        GRID.replace(' ', ","),
        GRID.replace(' ', ";").replace('.', ","),
        GRID.replace("3\n4", "3 4").replace('-', "−"),
    ];
    for bytes in texts.iter().map(String::as_bytes).chain([GRID.as_bytes(), &utf16]) {
        let decoded = read(bytes, "", "auto").unwrap();
        assert_eq!(
            (decoded.encoding, decoded.range.to_array(), decoded.map.span),
            ("asc", [1.5, 9.0], Some(90.0))
        );
    }
    let refusal = |text: String| within(1, || read(text.as_bytes(), "", "auto")).err().unwrap().to_string();
    assert!(refusal(GRID.replace(" 9\n", "\n")).contains("has 8 heights"));
    assert!(refusal(GRID.replace('8', "x")).contains("line 9"));
    assert!(refusal(GRID.replace("ncols 3", "ncols 90000")).contains("90000"));
}

#[test]
fn raw_files_grey_pictures_and_a_zipped_hgt_give_the_same_cone() {
    let pairs =
        |bytes: fn(u16) -> [u8; 2]| cone().flat_map(|height| bytes(height as u16)).collect::<Vec<_>>();
    let grey: Vec<u8> = cone().map(|height| (height / 5.0) as u8).collect();
    let picture = |format| {
        let mut file = Cursor::new(Vec::new());
        image::GrayImage::from_raw(SIDE, SIDE, grey.clone()).unwrap().write_to(&mut file, format).unwrap();
        file.into_inner()
    };
    for (name, bytes, encoding) in [
        ("a.r16", pairs(u16::to_le_bytes), "raw"),
        ("a.raw", pairs(u16::to_be_bytes), "raw"),
        ("a.RAW", grey.clone(), "raw"),
        ("a.jpg", picture(image::ImageFormat::Jpeg), "grey8"),
        ("a.bmp", picture(image::ImageFormat::Bmp), "grey8"),
        ("a.zip", zipped("tiles/N45E007.hgt", &pairs(u16::to_be_bytes)), "hgt"),
    ] {
        let Decoded { map, range, encoding: found, .. } = read(&bytes, name, "auto").unwrap();
        let error = |(own, right): (&f32, f32)| {
            ((own - range.x) / (range.y - range.x) - (right - 200.0) / 900.0).abs()
        };
        assert!(
            found == encoding && map.heights.values.iter().zip(cone()).map(error).all(|error| error < 0.06),
            "{name}"
        );
    }
    assert!(
        read(&zipped("notes.txt", b"a"), "", "auto")
            .err()
            .unwrap()
            .to_string()
            .contains("holds no heightmap")
    );
}

#[test]
fn a_picture_of_the_wrong_size_is_no_tile() {
    let picture =
        |side| png_of(side, side, png::ColorType::Rgb, png::BitDepth::Eight, |_, _| terrarium(100.0));
    assert!(tile(&picture(256)).is_ok() && tile(&picture(1)).err().unwrap().to_string().contains("1 × 1"));
}

#[test]
fn damage_never_panics() {
    let mut random = fastrand::Rng::with_seed(17);
    for (sound, rounds) in [
        (GRID.into(), 5000),
        (geotiff(false, Compression::Lzw, &[1024, 0, 1, 1], [30.0, 5e6]), 600),
        (zipped("a.asc", GRID.as_bytes()), 1000),
    ] {
        for _ in 0..fuzz_rounds(rounds) {
            if let Ok(decoded) = within(300, || read(&damaged(&sound, &mut random), "", "auto")) {
                assert!(decoded.map.heights.values.iter().all(|height| height.is_finite()));
            }
        }
    }
}
