//! Scratch cards, and the finger that a script moves.

use super::*;

fn scratched(refog: &str) -> Bench {
    let mut bench = Bench::new(vec2(600.0, 400.0), &[("preset", "scratch"), ("refog", refog)]);
    assert_eq!(bench.pane.wiped(), 0.0);
    bench.pane.draw_path(&[vec2(0.0, 0.5), vec2(1.0, 0.5)], 0.5, 100.0).unwrap();
    bench.run(0.6, 30.0);
    bench
}

#[test]
fn a_wiped_band_counts_by_its_area_and_stays_clear_or_mists_over_after_refog() {
    let (mut kept, mut misting) = (scratched("0"), scratched("10"));
    let share = kept.pane.wiped();
    assert!((share - 50.0 * kept.glass.css_pixel / kept.glass.half.y).abs() < 0.01, "{share}");
    misting.run(2.0, 5.0);
    assert!(misting.pane.wiped() > 0.2);
    [&mut kept, &mut misting].into_iter().for_each(|bench| bench.run(9.0, 5.0));
    assert_eq!((kept.pane.wiped(), kept.water(0.0, 0.0).rewetted, misting.pane.wiped()), (share, 0.0, 0.0));
}

#[test]
fn four_presses_of_space_wipe_a_scratch_card() {
    let mut bench = Bench::new(vec2(600.0, 400.0), &[("preset", "scratch")]);
    for _ in 0..4 {
        bench.pane.wipe_band();
        bench.run(1.0, 10.0);
    }
    assert!(bench.pane.wiped() > 0.95, "{}", bench.pane.wiped());
}

#[test]
fn scripts_run_in_turn_for_their_durations_at_any_frame_rate() {
    let drawings = [10.0, 60.0].map(|hertz| {
        let mut bench = Bench::new(DESKTOP, &[]);
        bench.pane.write("Hi", 2.0, None).unwrap();
        bench.pane.draw_path(&[vec2(0.4, 0.7), vec2(0.7, 0.7)], 1.0, f32::NAN).unwrap();
        let left = [1.8, 0.4, 1.0].map(|seconds| {
            bench.run(seconds, hertz);
            bench.pane.scripts_left()
        });
        assert!(left == [2, 1, 0] && bench.pane.is_wet(), "{left:?}");
        bench.pane.strokes()
    });
    assert!(drawings[0].len() >= 4 && drawings[0] == drawings[1]);
}
