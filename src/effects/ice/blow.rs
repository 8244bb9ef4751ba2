//! A blow on the ice, as the few short numbers from which its cracks can be worked out again.

use super::LakeView;
use crate::{
    camera::{Camera, Pose},
    data::saving::short,
};
use glam::{Vec2, Vec3, dvec2};
use serde::{Deserialize, Serialize};

/// In a link: the view's focus east and south, its unit, pitch and spread each way; then the place in the picture from its
/// left and top, the force, the lake's seed, and the blow's own number.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Blow([f64; 11]);

/// The least and the most of each number.
const RANGES: [[f64; 2]; 11] = [
    [-1100.0, 1100.0],
    [-1100.0, 1100.0],
    [4e-9, 23.0],
    [-std::f64::consts::FRAC_PI_2, -0.17],
    [0.3, 6.0],
    [0.3, 6.0],
    [0.0, 1.0],
    [0.0, 1.0],
    [0.0, 1.0],
    [0.0, 999.0],
    [0.0, 1e9],
];

impl Blow {
    /// `at` is in fractions of the picture, and `force` from 0 to 1.
    pub fn new(view: LakeView, at: Vec2, force: f32, seed: u32, number: u32) -> Self {
        let Camera { pose, spread, .. } = view.camera;
        let [pitch, wide, tall, x, y, force] = [pose.pitch, spread.x, spread.y, at.x, at.y, force].map(short);
        // A power of ten far finer than a pixel.
        let scale =
            (0..20).map(|power| 10_f64.powi(power)).find(|scale| scale * view.unit > 1e5).unwrap_or(1.0);
        let [east, south, unit] =
            [view.focus.x, view.focus.y, view.unit].map(|metres| (metres * scale).round() / scale);
        Self::from_numbers([east, south, unit, pitch, wide, tall, x, y, force, seed.into(), number.into()])
    }

    pub fn from_numbers(numbers: [f64; 11]) -> Self {
        Self(std::array::from_fn(|index| numbers[index].max(RANGES[index][0]).min(RANGES[index][1])))
    }

    pub fn numbers(self) -> [f64; 11] {
        self.0
    }

    pub fn view(self) -> LakeView {
        let [east, south, unit, pitch, wide, tall, ..] = self.0;
        let pose = Pose { eye: Vec3::ZERO, yaw: 0.0, pitch: pitch as f32 };
        let camera = Camera::new(Pose { eye: -pose.axes()[2], ..pose }, dvec2(wide, tall).as_vec2(), 0.05);
        LakeView { focus: dvec2(east, south), unit, camera }
    }

    /// In the units of its view.
    pub fn place(self) -> Vec2 {
        self.view().ground(dvec2(self.0[6], self.0[7]).as_vec2())
    }

    pub fn force(self) -> f32 {
        self.0[8] as f32
    }

    pub fn seed(self) -> u32 {
        self.0[9] as u32
    }

    pub fn number(self) -> u32 {
        self.0[10] as u32
    }
}
