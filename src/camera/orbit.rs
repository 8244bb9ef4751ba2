//! A camera that circles its subject. Its place is three settings, so that a link restores it.

use super::Pose;
use crate::{
    input::gestures::Gesture,
    settings::{Number, Row, Setting, Settings},
};
use glam::Vec3;
use std::f32::consts::PI;

const ANGLE_X: Row<Number> = Row::number("angle-x", "Angle round", -2.0, 2.0, 0.001, 0.0)
    .help("Where the camera stands, in half turns.");
pub const ANGLE_Y: Row<Number> = Row::number("angle-y", "Angle up", -0.5, 0.5, 0.001, 0.0)
    .help("How high the camera stands, in half turns.");
/// Each scene has its own range.
pub const DISTANCE: Row<Number> = distance([0.0; 3]);

const fn distance([least, default, most]: [f64; 3]) -> Row<Number> {
    Row::number("distance", "Distance", least, most, 0.01, default).help("How far away the camera stands.")
}

/// The camera's rows with a scene's own defaults. `distances` are the least, the default and the most.
pub const fn rows(angle_x: f64, angle_y: f64, distances: [f64; 3]) -> [Setting; 3] {
    [ANGLE_X.by_default(angle_x).setting, ANGLE_Y.by_default(angle_y).setting, distance(distances).setting]
}

/// `spin` is in half turns, added to the setting.
pub fn pose(settings: &Settings, subject: Vec3, spin: f32) -> Pose {
    let (yaw, pitch) = (-PI * (settings.number(ANGLE_X) + spin), -PI * settings.number(ANGLE_Y));
    let [_, _, forward] = Pose { eye: subject, yaw, pitch }.axes();
    Pose { eye: subject - forward * settings.number(DISTANCE), yaw, pitch }
}

/// How far the camera has gone from the angles `home`, in half turns: round by the shorter way, plus up or down.
pub fn angle_from(home: [f64; 2], settings: &Settings) -> f32 {
    let turns = (settings.number(ANGLE_X) - home[0] as f32) / 2.0;
    2.0 * (turns - turns.round()).abs() + (settings.number(ANGLE_Y) - home[1] as f32).abs()
}

pub fn steer(gesture: Gesture, settings: &mut Settings) {
    let mut change =
        |row, to: &dyn Fn(f64) -> f64| settings.steer(row, (to(settings.precise(row)) * 1e4).round() / 1e4);
    match gesture {
        Gesture::Drag { from, to } | Gesture::Pan { from, to } => {
            let turn = (to - from).as_dvec2();
            change(ANGLE_X, &|angle| (angle - turn.x + 1.0).rem_euclid(2.0) - 1.0);
            change(ANGLE_Y, &|angle| angle + 0.5 * turn.y);
        }
        Gesture::Zoom { factor, .. } => change(DISTANCE, &|distance| distance / f64::from(factor)),
        Gesture::Touch | Gesture::Tap { .. } => {}
    }
}

pub const ROWS: &[Setting] = &[ANGLE_X.setting, ANGLE_Y.setting, DISTANCE.setting];
