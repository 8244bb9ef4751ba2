//! Where the camera is over the lake. Its place is all in the settings, so that a link restores it.

use crate::{
    camera::{Camera, Pose, tallness},
    data::noise::smoothstep,
    effects::ice::LakeView,
    input::gestures::Gesture,
    scenes::ice::settings,
    settings::Settings,
};
use glam::{DVec2, Vec2, Vec3, dvec2, vec2};
use std::f32::consts::FRAC_PI_2;

/// Metres from the eye to the middle of the picture, at a zoom of 1.
const DISTANCE: f64 = 4.4;
/// The tour's control points in metres at a zoom of 1, two for each curve, and the seconds that one takes.
const TOUR: [DVec2; 8] = [
    dvec2(0.3, -1.5),
    dvec2(-0.5, -5.0),
    dvec2(3.0, -7.5),
    dvec2(6.5, -5.0),
    dvec2(6.0, 0.0),
    dvec2(4.0, 4.0),
    dvec2(0.5, 4.5),
    dvec2(-0.3, 1.5),
];
const TOUR_CURVE: f64 = 32.0;
/// The light's, in half turns round and up.
const LIGHT_PATH: [DVec2; 4] = [dvec2(0.3, 0.05), dvec2(0.6, -0.15), dvec2(-0.7, 0.2), dvec2(-0.3, -0.05)];
const LIGHT_CURVE: f64 = 7.0;

/// A closed chain of cubic Bézier curves. Each joint lies midway between the control points on either
/// side of it, which makes the path smooth there.
pub fn bezier(controls: &[DVec2], curves: f64) -> DVec2 {
    let control =
        |index: i64| controls[(curves.floor() as i64 * 2 + index).rem_euclid(controls.len() as i64) as usize];
    let (t, s) = (curves - curves.floor(), 1.0 - (curves - curves.floor()));
    let (from, to) = (control(-1).midpoint(control(0)), control(1).midpoint(control(2)));
    from * s * s * s + (control(0) * s + control(1) * t) * 3.0 * s * t + to * t * t * t
}

/// Degrees to add to the sun's bearing and height.
pub fn light_shift(time: f64) -> Vec2 {
    (bezier(&LIGHT_PATH, time / LIGHT_CURVE) * 180.0).as_vec2()
}

pub fn view(settings: &Settings, css: Vec2, time: f64) -> LakeView {
    let zoom = settings.precise(settings::ZOOM);
    let tour =
        if settings.is_on(settings::TOUR) { bezier(&TOUR, time / TOUR_CURVE) / zoom } else { DVec2::ZERO };
    // A tall screen looks further down: a little while the horizon is in its upper third, and more once that is out of sight.
    let degrees = settings.number(settings::TILT);
    let tilt = degrees.to_radians() + (0.05 + 0.1 * smoothstep(30.0, 55.0, degrees)) * tallness(css);
    // `log10` would add a routine to the first load.
    let decades = (zoom.ln() * std::f64::consts::LOG10_E) as f32;
    let pitch = -(tilt + (FRAC_PI_2 - tilt) * smoothstep(0.0, 1.4, decades)).min(FRAC_PI_2);
    let [_, _, forward] = Pose { eye: Vec3::ZERO, yaw: 0.0, pitch }.axes();
    let camera = Camera::fitting(Pose { eye: -forward, yaw: 0.0, pitch }, css, vec2(0.33, 0.5), 0.05);
    LakeView {
        focus: dvec2(settings.precise(settings::X), settings.precise(settings::Y)) + tour,
        unit: DISTANCE / zoom,
        camera,
    }
}

/// Stops the tour where it is, and keeps the ice under the pointer as it drags or zooms.
pub fn steer(gesture: Gesture, settings: &mut Settings, css: Vec2, time: f64) {
    let (from, to, factor) = match gesture {
        Gesture::Drag { from, to } | Gesture::Pan { from, to } => (from, to, 1.0),
        // Nine powers of ten are a long way to go by hand.
        Gesture::Zoom { at, factor } => (at, at, f64::from(factor).powi(2)),
        Gesture::Touch | Gesture::Tap { .. } => (Vec2::ZERO, Vec2::ZERO, 1.0),
    };
    let before = view(settings, css, time);
    settings.switch(settings::TOUR, false);
    settings.steer(settings::ZOOM, settings.precise(settings::ZOOM) * factor);
    let after = view(settings, css, time);
    let focus = before.focus
        + (before.ground(from).as_dvec2() * before.unit - after.ground(to).as_dvec2() * after.unit);
    settings.steer(settings::X, focus.x);
    settings.steer(settings::Y, focus.y);
}
