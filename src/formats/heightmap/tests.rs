use super::*;
use crate::data::test_support::{damaged, fuzz_rounds, png_of, terrarium, within};
use png::{BitDepth, ColorType};

fn read(bytes: &[u8], encoding: &str) -> Result<Decoded> {
    super::read(bytes, "", encoding)
}

fn hill(x: u32, y: u32) -> f64 {
    700.0 + 9.25 * f64::from(x) + 3.5 * f64::from(y)
}

fn terrain_rgb(metres: f64) -> Vec<u8> {
    (((metres + 10_000.0) * 10.0).round() as u32).to_be_bytes()[1..].to_vec()
}

fn colour(paint: impl Fn(u32, u32) -> Vec<u8>) -> Vec<u8> {
    png_of(41, 23, ColorType::Rgb, BitDepth::Eight, paint)
}

fn webp() -> Vec<u8> {
    let (mut bytes, pixels) =
        (Vec::new(), (0..41 * 23).flat_map(|index| terrarium(hill(index % 41, index / 41))));
    image_webp::WebPEncoder::new(&mut bytes)
        .encode(&pixels.collect::<Vec<_>>(), 41, 23, image_webp::ColorType::Rgb8)
        .unwrap();
    bytes
}

fn refusal(bytes: &[u8]) -> String {
    read(bytes, "auto").err().unwrap().to_string()
}

#[test]
fn each_encoding_is_detected_and_exact() {
    let deep = png_of(41, 23, ColorType::Grayscale, BitDepth::Sixteen, |x, y| {
        (30_000 + (x + y) as u16).to_be_bytes().to_vec()
    });
    for (bytes, encoding, range) in [
        (colour(|x, y| terrarium(hill(x, y))), "terrarium", [700.0, 1147.0]),
        (webp(), "terrarium", [700.0, 1147.0]),
        (colour(|x, y| terrain_rgb(hill(x, y))), "terrain-rgb", [700.0, 1147.0]),
        (colour(|x, _| vec![x as u8; 3]), "grey8", [0.0, 40.0]),
        (deep, "grey16", [30_000.0, 30_062.0]),
    ] {
        let decoded = read(&bytes, "auto").unwrap();
        assert_eq!(
            (decoded.encoding, decoded.range.to_array(), decoded.size),
            (encoding, range, UVec2::new(41, 23))
        );
        assert!(!decoded.map.caption.contains("guess"));
    }
}

#[test]
fn gamma_is_ignored_and_a_size_just_past_what_is_kept_loses_no_detail() {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 1025, 2);
    encoder.set_source_gamma(png::ScaledFloat::new(0.2));
    let ramp: Vec<u8> = (0..2050).map(|index| 10 + (index % 1025 / 5) as u8).collect();
    encoder.write_header().unwrap().write_image_data(&ramp).unwrap();
    let decoded = read(&bytes, "auto").unwrap();
    assert_eq!((decoded.range.to_array(), decoded.map.heights.size.x), ([10.0, 214.0], 1024));
}

#[test]
fn a_doubt_is_told_and_the_encoding_can_be_chosen() {
    let tinted = colour(|x, _| vec![x as u8 * 6, x as u8 * 6, x as u8 * 6 + 2]);
    assert!(read(&tinted, "auto").unwrap().map.caption.contains("guess"));
    assert_eq!(read(&colour(|x, y| terrarium(hill(x, y))), "grey").unwrap().encoding, "grey8");
}

#[test]
fn missing_data_makes_no_spikes() {
    let is_void = |x, y| (10..16).contains(&x) && (5..9).contains(&y);
    let srtm = (0..1201 * 1201).flat_map(|index| {
        if is_void(index % 1201, index / 1201) { i16::MIN } else { 700 + (index % 1201) as i16 }.to_be_bytes()
    });
    for bytes in [
        srtm.collect(),
        png_of(41, 23, ColorType::Grayscale, BitDepth::Sixteen, |x, y| {
            if is_void(x, y) { [0, u16::MAX][x as usize % 2] } else { hill(x, y) as u16 }
                .to_be_bytes()
                .to_vec()
        }),
        colour(|x, y| if is_void(x, y) { vec![0; 3] } else { terrain_rgb(hill(x, y)) }),
        png_of(41, 23, ColorType::Rgba, BitDepth::Eight, |x, y| {
            if is_void(x, y) { vec![9, 9, 9, 0] } else { [terrarium(hill(x, y)), vec![255]].concat() }
        }),
    ] {
        let Decoded { map: Heightmap { heights, .. }, range, .. } = read(&bytes, "auto").unwrap();
        assert_eq!(range.x, 700.0);
        assert!(
            heights
                .values
                .chunks(heights.size.x as usize)
                .all(|row| row.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 25.0))
        );
    }
}

#[test]
fn one_known_height_fills_the_land_wherever_it_is() {
    for known in 0..81 {
        let values = (0..81).map(|index| if index == known { 5.0 } else { f32::NAN }).collect();
        assert!(
            filled(Grid { size: UVec2::splat(9), values })
                .values
                .iter()
                .all(|height| (height - 5.0).abs() < 1e-4)
        );
    }
}

#[test]
fn a_refusal_names_the_cause() {
    let photo = colour(|x, y| vec![x as u8 * 6, y as u8 * 11, 200]);
    assert!(
        refusal(&photo).contains("colour photo") && refusal(&photo[..photo.len() / 2]).contains("cut off")
    );
    assert!(refusal(b"<!doctype html>").contains("HTML") && refusal(b"\xff\xd8\xff\xe0").contains("JPEG"));
    let little_endian: Vec<u8> = (0..513 * 513).flat_map(|index| (index as u16 / 4).to_le_bytes()).collect();
    assert!(super::read(&little_endian, "a.hgt", "auto").err().unwrap().to_string().contains("big-endian"));
    assert!(read(&png_of(1, 1, ColorType::Grayscale, BitDepth::Eight, |_, _| vec![7]), "auto").is_ok());
}

#[test]
fn just_past_the_limit_it_is_refused_from_its_header() {
    let png = png_of(4098, 1, ColorType::Grayscale, BitDepth::Eight, |_, _| vec![0]);
    // Fourteen bits each of width and height, less one.
    let mut claims_much = webp();
    claims_much[21..25].copy_from_slice(&(4097_u32 | 4097 << 14).to_le_bytes());
    for bytes in [&png[..41], &claims_much, &vec![0; 2 * 4098 * 4098]] {
        assert!(within(1, || refusal(bytes)).contains("the most is 4097"));
    }
}

#[test]
fn damage_never_panics() {
    let mut random = fastrand::Rng::with_seed(6);
    for sound in [colour(|x, y| terrarium(hill(x, y))), webp(), vec![3; 2 * 9 * 9]] {
        for _ in 0..fuzz_rounds(1500) {
            // A damaged header may claim any size up to the limit.
            if let Ok(decoded) =
                within(250, || read(&damaged(&sound, &mut random), ["auto", "terrarium"][random.usize(..2)]))
            {
                assert!(decoded.map.heights.values.iter().all(|height| height.is_finite()));
            }
        }
    }
}
