//! A place on Earth, and its land from Web Mercator tiles.

use super::{coordinates, heightmap};
use crate::data::{
    error::{Error, Result, quoted},
    grid::{Grid, Heightmap, SURROUNDINGS},
};
use glam::{DVec2, IVec2, UVec2, dvec2};
use std::f64::consts::{PI, TAU};

/// Metres.
const EQUATOR: f64 = 40_075_017.0;
const WANTED_SPAN: f64 = 22_000.0;
/// The tiles end here.
const MAX_LATITUDE: f64 = 85.0;
/// The land is this many tiles wide, centred on the place, so it lies on one more.
const TILES: i32 = 3;
/// The zoom of the surroundings' tiles is this much lower.
const COARSER: i32 = 3;
const TILE_SIDE: u32 = 256;
/// No dry land is lower, so a place that is has a sea bed, which is shown as the sea's surface.
const LOWEST_SHORE: f32 = -440.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    latitude: f64,
    longitude: f64,
}

impl Place {
    pub fn parse(text: &str) -> Result<Self> {
        let [latitude, longitude] = coordinates::parse(text).ok_or_else(|| {
            Error::new(format!(
                "{} is not a place that we know. Type coordinates, like 36.1, -112.1 or 36°06′N 112°06′W.",
                quoted(text)
            ))
        })?;
        if latitude.abs() > MAX_LATITUDE || longitude.abs() > 180.0 {
            return Err(Error::new(format!(
                "{} is off the map: latitude comes first and runs to 85°, and longitude runs to 180°.",
                quoted(text)
            )));
        }
        Ok(Self { latitude, longitude })
    }

    fn parallel(&self) -> f64 {
        EQUATOR * self.latitude.to_radians().cos()
    }

    fn zoom(&self) -> i32 {
        (f64::from(TILES) * self.parallel() / WANTED_SPAN).log2().round() as i32
    }

    fn land(&self) -> Patch {
        self.patch(self.zoom(), f64::from(TILES))
    }

    fn surroundings(&self) -> Patch {
        self.patch(
            self.zoom() - COARSER,
            f64::from(TILES) * f64::from(SURROUNDINGS) / f64::from(1 << COARSER),
        )
    }

    fn patch(&self, zoom: i32, width: f64) -> Patch {
        let south = 0.5 - (PI / 4.0 + self.latitude.to_radians() / 2.0).tan().ln() / TAU;
        let corner = dvec2(self.longitude / 360.0 + 0.5, south) * f64::from(1 << zoom) - width / 2.0;
        Patch { zoom, corner, width }
    }

    /// The z, x and y of each tile that the land needs, and of each that its surroundings do.
    pub fn tiles(&self) -> [Vec<[i32; 3]>; 2] {
        [self.land().tiles(), self.surroundings().tiles()]
    }

    /// Joins the Terrarium files of `tiles`. If those of the surroundings fail, the land has none.
    pub fn stitch(&self, [files, far_files]: [&[Vec<u8>]; 2]) -> Result<Heightmap> {
        let (mut heights, mut surroundings) =
            (self.land().stitch(files)?, self.surroundings().stitch(far_files).ok());
        for grid in surroundings.iter_mut().chain([&mut heights]).filter(|grid| grid.range().x < LOWEST_SHORE)
        {
            grid.values.iter_mut().for_each(|height| *height = height.max(0.0));
        }
        let (span, range) = (
            f64::from(TILES) * self.parallel() / f64::from(1 << self.zoom()),
            heights.range().round().as_ivec2(),
        );
        let caption =
            format!("terrarium · {} km wide · {} to {} m", (span / 1000.0).round() as i32, range.x, range.y);
        Ok(Heightmap { heights, span: Some(span as f32), surroundings, caption })
    }
}

/// A square of the map. Its north-west corner and its width are in tiles of its zoom.
struct Patch {
    zoom: i32,
    corner: DVec2,
    width: f64,
}

impl Patch {
    /// How many tiles it lies on, each way.
    fn span(&self) -> IVec2 {
        (self.corner.fract_gl() + self.width).floor().as_ivec2() + 1
    }

    /// Row by row.
    fn tiles(&self) -> Vec<[i32; 3]> {
        let (first, span, count) = (self.corner.floor().as_ivec2(), self.span(), 1 << self.zoom);
        let tile = |index: i32| {
            [
                self.zoom,
                (first.x + index % span.x).rem_euclid(count),
                (first.y + index / span.x).clamp(0, count - 1),
            ]
        };
        (0..span.element_product()).map(tile).collect()
    }

    fn stitch(&self, files: &[Vec<u8>]) -> Result<Grid> {
        let decode = |(index, [z, x, y]): (usize, [i32; 3])| {
            let heights = heightmap::tile(files.get(index).map_or(&[], |file| file));
            let heights = heights
                .map_err(|cause| Error::new(format!("Tile {z}/{x}/{y} could not be read. {cause}")))?;
            Ok(heights.resized(UVec2::splat(TILE_SIDE)))
        };
        let tiles = self.tiles().into_iter().enumerate().map(decode).collect::<Result<Vec<_>>>()?;
        let (side, start) = (TILE_SIDE as i32, (self.corner.fract_gl() * f64::from(TILE_SIDE)).as_ivec2());
        let (cells, columns) = ((self.width * f64::from(TILE_SIDE)) as u32, self.span().x);
        Ok(Grid::new(UVec2::splat(cells), &mut |uv| {
            let at = start + (uv * cells as f32).as_ivec2();
            tiles
                .get((at / side).dot(IVec2::new(1, columns)) as usize)
                .map_or(0.0, |tile| tile.cell(at % side))
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::test_support::{damaged, fuzz_rounds, png_of, terrarium, within};

    const WAYS: [&str; 22] = [
        "36.1, -112.1",
        "36°06′N 112°06′W",
        "36°06'00.0\"N 112°06'00.0\"W",
        "(36.1 −112.1)",
        "N 36.1 W 112.1",
        "112.1w, 36.1n",
        "36.1° N, 112.1° W",
        "36,1; -112,1",
        "36,1, -112,1",
        "36 6 -112 6",
        "https://maps.example/@36.1,-112.1,12z/data=!3m1!4b1",
        "https://maps.example/#map=12/36.1/-112.1&layers=C",
        "https://maps.example/?q=36.1%2C-112.1&z=3",
        "geo:36.1,-112.1;u=35",
        "Lat: 36.1, Lng: -112.1",
        "longitude -112.1 latitude 36.1",
        "36.1, \u{2011}112.1.",
        "36°06′N 112°06′W / 36.1°N 112.1°W",
        "36.1 112.1 W",
        "Latitude: 36.1° N, Longitude: 112.1° W",
        "36° 06' N,112° 06' W",
        "36,1 -112,1",
    ];

    #[test]
    fn coordinates_are_read_as_people_paste_them() {
        for text in WAYS {
            let Place { latitude, longitude } = Place::parse(text).unwrap();
            assert!((latitude - 36.1).abs() + (longitude + 112.1).abs() < 1e-9, "{text}");
        }
        assert_eq!(Place::parse("-0 30, 10 0").unwrap().latitude, -0.5);
        assert_eq!(Place::parse("46,5 8").unwrap(), Place::parse("46.5,8").unwrap());
        for text in ["", "Atlantis", "36.1", "36N 112N", "36 70, 1 2", "-112.1, 36.1", "1, 2, 3"] {
            assert!(Place::parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn damage_never_panics_and_tiles_stay_on_the_map() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..fuzz_rounds(20_000) {
            let text = damaged(
                random
                    .choice(WAYS.iter().chain(&["85, 180", "-85, -180"]).collect::<Vec<_>>())
                    .unwrap()
                    .as_bytes(),
                &mut random,
            );
            for [z, x, y] in within(1, || Place::parse(&String::from_utf8_lossy(&text)))
                .iter()
                .flat_map(Place::tiles)
                .flatten()
            {
                assert!(z <= 15 && (0..1 << z).contains(&x) && (0..1 << z).contains(&y));
            }
        }
    }

    #[test]
    fn the_surroundings_meet_the_land_and_a_picture_of_another_size_is_no_tile() {
        let place = Place::parse("36.1, -112.1").unwrap();
        // It rises by a metre for each pixel of zoom 12 toward the east.
        let file = |&[zoom, left, _]: &[i32; 3]| {
            let metres = move |x| {
                (f64::from(left * 256) + f64::from(x) + 0.5) * f64::from(1 << (12 - zoom)) - 194_000.0
            };
            png_of(256, 256, png::ColorType::Rgb, png::BitDepth::Eight, |x, _| terrarium(metres(x)))
        };
        let [near, far] = place.tiles().map(|tiles| tiles.iter().map(file).collect::<Vec<_>>());
        let Heightmap { heights, surroundings, .. } = place.stitch([&near, &far]).unwrap();
        let edge = surroundings.unwrap().at(glam::vec2(0.5 + 0.5 / SURROUNDINGS, 0.5));
        assert!(far.len() <= 9 && (edge - heights.at(glam::vec2(1.0, 0.5))).abs() < 10.0);
        let small = vec![png_of(1, 1, png::ColorType::Rgb, png::BitDepth::Eight, |_, _| terrarium(5.0)); 16];
        assert!(place.stitch([&small, &far]).unwrap_err().to_string().contains("1 × 1 pixels"));
        assert!(place.stitch([&near, &small]).unwrap().surroundings.is_none());
    }

    #[test]
    fn tiles_join_without_seams_round_the_place_at_true_scale() {
        let place = Place::parse("36.1, -112.1").unwrap();
        assert!(place.tiles()[0].contains(&[12, 772, 1607]));
        let file = |[_, left, top]: [i32; 3]| {
            let metres =
                move |x, y| f64::from((left - 770) * 256 + (top - 1605) * 512) + f64::from(x + 2 * y);
            png_of(256, 256, png::ColorType::Rgb, png::BitDepth::Eight, |x, y| terrarium(metres(x, y)))
        };
        let Heightmap { heights, span, .. } =
            place.stitch([&place.tiles()[0].iter().copied().map(file).collect::<Vec<_>>(), &[]]).unwrap();
        assert!(
            (0..768 * 768)
                .all(|index| heights.values[index]
                    == heights.values[0] + (index % 768 + index / 768 * 2) as f32)
        );
        // The place is at 772.55, 1607.04, and a tile there is 7,905 m wide.
        assert!(
            (heights.at(glam::Vec2::splat(0.5)) - (2.55 * 256.0 + 2.04 * 512.0)).abs() < 8.0,
            "{}",
            place.land().corner
        );
        assert!((span.unwrap() - 3.0 * 7905.0).abs() < 10.0);
    }
}
