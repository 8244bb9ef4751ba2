//! A land on the CPU, and what follows from its heights. Its longer side runs from −1 to 1, with its lowest
//! point at 0. Past its edges it goes on as its real surroundings or as its mirror image, so that no edge shows.

use crate::data::{
    grid::{Grid, SURROUNDINGS},
    mesh::Mesh,
    noise::smoothstep,
};
use glam::{IVec2, UVec2, Vec2, Vec2Swizzles, Vec3, Vec3Swizzles, Vec4, vec2, vec3};
use std::f32::consts::TAU;

/// Every land is resampled to this, so that no cost depends on the size of its file.
pub const SIDE: u32 = 1024;
/// How far out the mesh goes. `shaders/world/terrain.wgsl` has hidden it in haze by then.
const EXTENT: f32 = 3.4;
/// The height of a land whose true scale is unknown.
const USUAL_RELIEF: f32 = 0.22;
/// Toward where the wind comes from, and the slope of its shadow.
const UPWIND: Vec3 = vec3(-0.83, 0.3, 0.56);
/// The slope of the rays that test for open sky.
const SKY_SLOPE: f32 = 0.36;

pub struct Land {
    pub heights: Grid,
    /// Half its width and its length.
    pub half: Vec2,
    /// The highest point's height.
    pub top: f32,
    /// What a camera should circle.
    pub focus: Vec2,
    /// Where the highest point is. A plateau has no summit, and nor has a slope that rises to the land's edge.
    pub summit: Option<Vec2>,
    /// As in `Heightmap`.
    pub surroundings: Option<Grid>,
    /// At half the size, for shadows.
    pub(super) coarse: Grid,
    /// What `surveyed` gives, once the land is finished.
    pub(super) survey: Vec<[u8; 4]>,
}

impl Land {
    pub fn new(heights: Grid, half: Vec2) -> Self {
        let land = Self {
            half,
            focus: Vec2::ZERO,
            summit: None,
            surroundings: None,
            top: heights.range().y,
            coarse: heights.resized(UVec2::splat(SIDE / 2)),
            survey: Vec::new(),
            heights,
        };
        Self { summit: land.find_summit(), ..land }
    }

    /// A small plain, which is drawn out of sight while the real land is being made.
    pub fn stand_in() -> Self {
        let plain = || Grid { size: UVec2::splat(4), values: vec![0.001; 16] };
        Self {
            heights: plain(),
            half: Vec2::ONE,
            top: 0.1,
            focus: Vec2::ZERO,
            summit: Some(Vec2::ZERO),
            surroundings: None,
            coarse: plain(),
            survey: vec![[128; 4]; 16],
        }
    }

    /// `span` and `surroundings` are as in `Heightmap`, and `relief` is the exaggeration of the heights.
    pub fn from_heights(map: &Grid, span: Option<f32>, mut surroundings: Option<Grid>, relief: f32) -> Self {
        let (range, size) = (map.range(), map.size.as_vec2());
        let scale = relief * span.map_or(USUAL_RELIEF / (range.y - range.x).max(1e-6), |span| 2.0 / span);
        let mut heights = map.resized(UVec2::splat(SIDE));
        for grid in surroundings.iter_mut().chain([&mut heights]) {
            grid.values.iter_mut().for_each(|height| *height = (*height - range.x) * scale);
        }
        // A strip much narrower than this would show only its mirror images.
        let land = Self::new(heights, (size / size.max_element()).max(Vec2::splat(0.1)));
        Self { focus: land.summit.unwrap_or_default(), surroundings, ..land }
    }

    fn find_summit(&self) -> Option<Vec2> {
        let (heights, side) = (&self.heights.values, SIDE as usize);
        let index = heights.iter().position(|&height| height == self.top)?;
        let at = (vec2((index % side) as f32, (index / side) as f32) + 0.5) / SIDE as f32 * 2.0 - 1.0;
        let nearly_as_high = heights.iter().filter(|&&height| height > 0.9 * self.top).count();
        (nearly_as_high < heights.len() / 20 && at.abs().max_element() < 0.99).then_some(at * self.half)
    }

    /// The same with the water's surface at 0, and a lake in the ellipse of these radii. The land is
    /// lowered to meet it, since a visitor's land may have a mountain just there.
    pub fn flooded(mut self, centre: Vec2, radii: Vec2) -> Self {
        let around =
            |turn: u8| self.height(centre + Vec2::from_angle(f32::from(turn) * TAU / 12.0) * radii * 0.7);
        let level = (0..12).map(around).fold(f32::MAX, f32::min) + 0.002;
        let mut heights = std::mem::take(&mut self.heights.values).into_iter();
        let lowered = Grid::new(self.heights.size, &mut |uv| {
            let out = (((uv * 2.0 - 1.0) - centre) / radii).length();
            (heights.next().unwrap_or(0.0) - level + 0.001) * smoothstep(0.75, 1.35, out) - 0.001
        });
        Self::new(lowered, Vec2::ONE)
    }

    pub fn height(&self, at: Vec2) -> f32 {
        let folded = ((at / self.half + 1.0) / 4.0).fract_gl() * 2.0;
        let (mirrored, out) =
            (self.heights.at(1.0 - (folded - 1.0).abs()), (at / self.half).abs().max_element());
        match &self.surroundings {
            Some(real) => {
                mirrored + (real.at(at / (2.0 * SURROUNDINGS) + 0.5) - mirrored) * smoothstep(1.0, 1.05, out)
            }
            // The images are lower, so that no peak has a twin.
            None => mirrored * (1.0 - 0.55 * smoothstep(1.0, 1.9, out)),
        }
    }

    /// Above this an eye is clear of the mesh, which is coarser than the heights.
    pub fn clearance(&self, at: Vec2) -> f32 {
        let reach = 0.012 * (1.0 + 6.0 * (at.abs().max_element() - 0.9).max(0.0));
        (0..9)
            .map(|index| self.height(at + (vec2((index % 3) as f32, (index / 3) as f32) - 1.0) * reach))
            .fold(0.0, f32::max)
            + 0.025
    }

    /// Where a ray of length 1 meets the ground.
    pub fn hit(&self, origin: Vec3, ray: Vec3) -> Option<Vec3> {
        (1..700)
            .map(|step| origin + ray * 0.005 * step as f32)
            .find(|point| point.y < self.height(point.xz()))
    }

    /// Dense over the land itself, and ever sparser beyond it.
    pub fn mesh(&self, cells: u32) -> Mesh {
        let mut mesh = Mesh::default();
        mesh.sheet(cells, cells, Vec4::ZERO, &|uv| {
            let at = (1.0 - uv.yx() * 2.0).map(|x| x + (EXTENT - 1.0) * x.powi(9));
            vec3(at.x, self.height(at), at.y)
        });
        mesh
    }

    /// The normal's x and z, how open each place is to sky and wind, and how sharp a crest it is.
    pub fn surveyed(&self) -> Vec<[u8; 4]> {
        let mut sky = Grid::new(self.coarse.size, &mut |_| 0.0);
        for turn in 0..6 {
            let light = self.light_from(
                Vec2::from_angle((turn as f32 + 0.25) * TAU / 6.0).extend(SKY_SLOPE).xzy(),
                0.012,
            );
            sky.values.iter_mut().zip(light.values).for_each(|(sum, light)| *sum += light / 6.0);
        }
        let wind = self.light_from(UPWIND, 0.02);
        (0..SIDE * SIDE)
            .map(|index| self.survey_at(glam::uvec2(index % SIDE, index / SIDE).as_ivec2(), &sky, &wind))
            .collect()
    }

    /// A browser optimises a function only between its calls, so this is not inlined.
    #[inline(never)]
    fn survey_at(&self, at: IVec2, sky: &Grid, wind: &Grid) -> [u8; 4] {
        let height = |x: i32, y: i32| self.heights.cell(at + IVec2::new(x, y));
        let slope = vec2(height(1, 0) - height(-1, 0), height(0, 1) - height(0, -1)) * SIDE as f32
            / (4.0 * self.half);
        let twice = 2.0 * height(0, 0);
        let crest = ((twice - height(2, 0) - height(-2, 0)) + (twice - height(0, 2) - height(0, -2)))
            * SIDE as f32
            / 8.0;
        let normal = -slope / (1.0 + slope.length_squared()).sqrt() * 0.5 + 0.5;
        [normal.x, normal.y, 0.7 * sky.cell(at / 2) + 0.3 * wind.cell(at / 2), crest]
            .map(|value| (value * 255.0 + 0.5) as u8)
    }

    /// 1 where light from `source` falls, and 0 where the shadow is `softness` deep. One sweep across the
    /// land carries the shadow's height along, so the cost does not depend on its length.
    pub fn light_from(&self, source: Vec3, softness: f32) -> Grid {
        let (side, toward) = (self.coarse.size.x as usize, source.xz() / self.half);
        let major = toward.abs().max_position();
        let (slant, drop) =
            (toward[1 - major] / toward[major].abs(), source.y * 2.0 / (side as f32 * toward[major].abs()));
        let (along, across) = if major == 0 { (1, side) } else { (side, 1) };
        let mut light = self.coarse.clone();
        let (mut shadow, mut before) = (vec![f32::MIN / 2.0; side], vec![0.0; side]);
        for step in 0..side {
            let line = if toward[major] > 0.0 { side - 1 - step } else { step };
            std::mem::swap(&mut shadow, &mut before);
            for (place, shadow) in shadow.iter_mut().enumerate() {
                let neighbour = if slant > 0.0 { (place + 1).min(side - 1) } else { place.saturating_sub(1) };
                let cast = before[place] + (before[neighbour] - before[place]) * slant.abs() - drop;
                let value = &mut light.values[line * along + place * across];
                *shadow = if cast > *value { cast } else { *value };
                *value = 1.0 - smoothstep(0.0, softness, cast - *value);
            }
        }
        light
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_land_is_framed_on_its_summit_and_lies_in_its_real_surroundings() {
        let cone = Grid::new(UVec2::splat(64), &mut |uv| {
            1000.0 * (1.0 - 3.0 * uv.distance(vec2(0.8, 0.3))).max(0.0)
        });
        let wall = Grid::new(UVec2::splat(64), &mut |uv| if uv.x < 0.3 { 500.0 } else { 0.0 });
        let land = Land::from_heights(&cone, Some(10_000.0), Some(wall), 1.0);
        assert!(land.focus.distance(vec2(0.6, -0.4)) < 0.03, "{}", land.focus);
        assert!(
            Vec2::from([-2.0, 1.4].map(|x| land.height(vec2(x, -0.4)))).abs_diff_eq(vec2(0.1, 0.0), 1e-6)
        );
        let plateau = Grid::new(UVec2::splat(64), &mut |uv| uv.x.min(0.6));
        assert_eq!(Land::from_heights(&plateau, None, None, 1.0).focus, Vec2::ZERO);
    }

    #[test]
    fn a_wall_casts_a_shadow_as_long_as_the_sun_says_and_shelters_its_foot() {
        let heights =
            Grid::new(UVec2::splat(SIDE), &mut |uv| if (uv.x - 0.5).abs() < 0.01 { 0.1 } else { 0.0 });
        let land = Land::new(heights, Vec2::ONE);
        for source in [vec3(1.0, 0.25, 0.0), vec3(-1.0, 0.25, 0.6), vec3(1.0, 0.25, -1.7)] {
            let light = |x: f32| land.light_from(source, 1e-3).at(vec2(0.5 - x * source.x / 2.0, 0.5));
            assert_eq!([light(-0.1), light(0.38), light(0.46)], [1.0, 0.0, 1.0], "{source}");
        }
        let (survey, row) = (land.surveyed(), (SIDE * SIDE / 2) as usize);
        assert_eq!(survey[row + 50], [128, 128, 255, 0]);
        assert!(survey[row + 530][2] + 70 < survey[row + 494][2] && survey[row + 494][2] < 215);
    }
}
