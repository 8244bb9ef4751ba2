//! From a long time to the small numbers that a shader or a sine can take.

/// What is left of `time` after whole periods. The `%` operator and an `f64`'s sine would each add a routine to the first load.
pub fn wrapped(time: f64, period: f64) -> f32 {
    (time - (time / period).floor() * period) as f32
}

#[test]
fn a_time_keeps_its_fraction_after_a_month() {
    assert_eq!([0.25, 14.0, 14.0 * 2e5 + 3.125].map(|time| wrapped(time, 14.0)), [0.25, 0.0, 3.125]);
}
