//! The room's measures, in metres. They follow the screen's shape, so that each screen has its own window.
//!
//! The glass is the plane z = 0, centred on the origin, and the room lies toward +z.

use crate::{
    camera::{Camera, Pose},
    data::{noise::smoothstep, rect::Rect},
    effects::pane::Glass,
};
use glam::{Vec2, Vec3, vec2, vec3};

/// From the glass down to the candles' feet as they are seen, as a share of the layout's scale.
const CANDLE_ROOM: f32 = 0.1;
/// As shares of half the glass, with y up.
const CROSS: Vec2 = vec2(-0.6, 0.64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    pub has_room: bool,
    /// Half the glass.
    pub half: Vec2,
    /// The screen's shorter side at the glass. The woodwork is in proportion to it.
    pub scale: f32,
    /// A tall screen is narrow, so its candles and its mug are this many times as large.
    pub candle_size: f32,
    pub home: Camera,
    metres_per_css_pixel: f32,
    /// How much of the glass's top and bottom the page's controls cover. With a room they cover none.
    covered: Vec2,
}

impl Layout {
    /// `controls` is how many CSS pixels at the top and at the bottom the page's controls take.
    pub fn new(css: Vec2, has_room: bool, controls: Vec2) -> Self {
        let metres_per_css_pixel = 1.7 / css.element_product().sqrt();
        let screen = css / 2.0 * metres_per_css_pixel;
        let scale = 2.0 * screen.min_element();
        let (wide, tall) = (smoothstep(1.0, 1.6, css.x / css.y), smoothstep(1.0, 2.1, css.y / css.x));
        let margins = vec3(0.055 + 0.085 * wide, 0.05 + 0.07 * tall, 0.125 + 0.16 * tall);
        let controls = (controls * metres_per_css_pixel).min(Vec2::splat(0.4 * screen.y));
        // On an upright screen the controls run under the candles, and on a wide one they lie beside them.
        let candles = if css.y >= css.x && controls.y > 0.0 { CANDLE_ROOM * scale } else { 0.0 };
        let margins = (margins * scale).max(vec3(0.0, controls.x, controls.y + candles));
        let [side, top, bottom] = (margins * f32::from(has_room)).to_array();
        let eye = vec3(0.0, (top - bottom) / 2.0, 2.0 * screen.max_element());
        Self {
            has_room,
            half: screen - vec2(side, (top + bottom) / 2.0),
            scale,
            candle_size: 1.0 + 0.55 * tall,
            home: Camera::new(Pose { eye, yaw: 0.0, pitch: 0.0 }, screen / eye.z, 0.04),
            metres_per_css_pixel,
            covered: controls * f32::from(!has_room),
        }
    }

    /// The length of a glass unit.
    pub fn unit(&self) -> f32 {
        2.0 * self.half.min_element()
    }

    /// The inner face of the window's wall.
    pub fn wall_z(&self) -> f32 {
        0.085 * self.scale
    }

    /// Where the bars cross: off centre, which leaves one large pane to write on.
    pub fn cross(&self) -> Vec2 {
        self.half * CROSS
    }

    pub fn bar_half_width(&self) -> f32 {
        0.0105 * self.scale
    }

    /// Opposite corners of the room.
    pub fn walls(&self) -> [Vec3; 2] {
        let floor = -self.half.y - 0.9;
        [
            vec3(-self.half.x - 1.4, floor, self.wall_z()),
            vec3(self.half.x + 1.4, (self.half.y + 0.5).max(floor + 2.5), self.home.pose.eye.z + 2.2),
        ]
    }

    pub fn glass(&self) -> Glass {
        let half = self.half / self.unit();
        let corner = if self.has_room { self.cross() * vec2(1.0, -1.0) / self.unit() + 0.02 } else { -half };
        let covered = self.covered / self.unit();
        Glass {
            half,
            cross: self.has_room.then_some(0.5 + CROSS * vec2(0.5, -0.5)),
            element: Rect::centred(
                self.home.pose.eye.truncate() * vec2(1.0, -1.0) / self.unit(),
                self.home.spread * self.home.pose.eye.z / self.unit(),
            ),
            css_pixel: self.metres_per_css_pixel / self.unit(),
            clear: Rect { min: corner + Vec2::Y * covered.x, max: half - Vec2::Y * covered.y }
                .grown(-Glass::MARGIN),
        }
    }

    /// Where the ray through `at` meets the glass's plane, in glass units, and whether the glass shows there.
    pub fn pick(&self, camera: &Camera, at: Vec2) -> Option<(Vec2, bool)> {
        let (eye, ray) = (camera.pose.eye, camera.ray(at));
        if ray.z > -1e-4 {
            return None;
        }
        let at_depth = |z: f32| (eye + ray * (z - eye.z) / ray.z).truncate();
        let on_glass = at_depth(0.0).abs().cmple(self.half + 1e-5).all();
        let past_the_wall =
            !self.has_room || at_depth(self.wall_z()).abs().cmple(self.half + 0.035 * self.scale).all();
        Some((at_depth(0.0) * vec2(1.0, -1.0) / self.unit(), on_glass && past_the_wall))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_glass_takes_most_of_any_screen_and_no_bar_crosses_the_centre() {
        for css in [
            vec2(390.0, 844.0),
            vec2(1440.0, 900.0),
            vec2(844.0, 390.0),
            vec2(600.0, 600.0),
            vec2(1600.0, 300.0),
        ] {
            let layout = Layout::new(css, true, Vec2::ZERO);
            let panes = (layout.half - layout.bar_half_width()) * 2.0 / layout.metres_per_css_pixel;
            assert!(panes.element_product() > 0.62 * css.element_product(), "{css}");
            let (centre, on_glass) = layout.pick(&layout.home, Vec2::splat(0.5)).unwrap();
            assert!(on_glass && layout.glass().clear.overlaps(&Rect::centred(centre, Vec2::splat(1e-3))));
            assert!(!layout.pick(&layout.home, vec2(0.5, 0.97)).unwrap().1);
        }
    }

    #[test]
    fn a_pick_finds_the_point_that_is_drawn_there_from_any_viewpoint() {
        let layout = Layout::new(vec2(1440.0, 900.0), true, Vec2::ZERO);
        let camera =
            Camera { pose: Pose { eye: vec3(1.2, 0.4, 1.5), yaw: -0.5, pitch: -0.2 }, ..layout.home };
        let clip = camera.world_to_clip().project_point3(vec3(0.3, 0.2, 0.0));
        let (at, on_glass) = layout.pick(&camera, clip.truncate() * vec2(0.5, -0.5) + 0.5).unwrap();
        assert!(on_glass && (at * layout.unit()).abs_diff_eq(vec2(0.3, -0.2), 1e-4));
    }
}
