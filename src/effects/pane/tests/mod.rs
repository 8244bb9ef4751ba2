//! The glass's behaviour, with no GPU.

mod fingers;
mod message;
mod scripts;

use super::{fingers::DENSE_WATER, *};
use crate::{
    data::stroke::{MAX_POINTS, MAX_STROKES},
    effects::room::Layout,
    input::{Phase, Pointer},
    scenes::SCENES,
};
use glam::vec2;

const DESKTOP: Vec2 = vec2(1440.0, 900.0);
const PHONE: Vec2 = vec2(390.0, 844.0);

struct Bench {
    pane: Pane,
    settings: Settings,
    glass: Glass,
    time: f64,
}

impl Bench {
    fn new(css: Vec2, values: &[(&str, &str)]) -> Self {
        let mut settings = Settings::new(SCENES[0].table);
        for (name, value) in values {
            if *name == "preset" { settings.set_preset(value) } else { settings.set(name, value) }.unwrap();
        }
        let glass = Layout::new(css, true, Vec2::ZERO).glass();
        let mut bench = Self { pane: Pane::new(glass, &settings), settings, glass, time: 0.0 };
        bench.jump(0.0);
        bench
    }

    fn fogged(values: &[(&str, &str)]) -> Self {
        let mut bench = Self::new(DESKTOP, values);
        bench.pane.breathe(Vec2::ZERO);
        bench.run(1.0, 30.0);
        bench
    }

    fn jump(&mut self, time: f64) {
        self.time = time;
        self.pane.update(self.glass, &self.settings, time, None);
    }

    fn run(&mut self, seconds: f64, hertz: f64) {
        let start = self.time;
        (1..=(seconds * hertz).round() as u32).for_each(|frame| self.jump(start + f64::from(frame) / hertz));
    }

    fn resize(&mut self, css: Vec2) {
        self.glass = Layout::new(css, true, Vec2::ZERO).glass();
        self.jump(self.time);
    }

    fn finger(&mut self, phase: Phase, at: Option<Vec2>) {
        self.pane.finger(
            Pointer {
                id: 1,
                phase,
                at: Vec2::ZERO,
                pressure: 0.5,
                grip: Default::default(),
                time: self.time,
            },
            at,
        );
    }

    /// With one point it is a tap.
    fn drag(&mut self, path: &[Vec2]) {
        self.finger(Phase::Down, Some(path[0]));
        path[1..].iter().for_each(|&at| self.finger(Phase::Move, Some(at)));
        self.finger(Phase::Up, None);
        self.jump(self.time);
    }

    fn water(&self, x: f32, y: f32) -> sim::field::Water {
        self.pane.field.water_at(vec2(x, y))
    }

    fn all_water(&self) -> Vec<f32> {
        self.pane.field.cells().map(|(water, _)| water.total).collect()
    }

    /// The diameter in CSS pixels of a disc as large as the fog that takes writing.
    fn dense_diameter(&self) -> f32 {
        let water = self.all_water();
        let share = water.iter().filter(|&&water| water > DENSE_WATER).count() as f32 / water.len() as f32;
        (share * 16.0 * self.glass.half.element_product() / std::f32::consts::PI).sqrt()
            / self.glass.css_pixel
    }
}

#[test]
fn a_breath_arrives_at_once_is_large_lasts_and_dries_from_its_edge() {
    for css in [DESKTOP, PHONE, vec2(640.0, 400.0)] {
        let mut bench = Bench::new(css, &[]);
        bench.pane.breathe(Vec2::ZERO);
        bench.run(0.3, 60.0);
        let diameter = bench.dense_diameter();
        assert!(diameter > 240.0_f32.max(1.0 / 3.0 / bench.glass.css_pixel), "{diameter} on {css}");
        bench.run(20.0, 2.0);
        assert!((0.3..0.85).contains(&(bench.dense_diameter() / diameter)));
        bench.run(50.0, 2.0);
        assert!(!bench.pane.is_changing() && bench.all_water().iter().all(|&water| water == 0.0));
    }
}

#[test]
fn holding_gives_the_same_fog_at_any_frame_rate() {
    let [slow, fast] = [30.0, 120.0].map(|hertz| {
        let mut bench = Bench::new(PHONE, &[]);
        bench.finger(Phase::Down, Some(Vec2::ZERO));
        bench.run(2.0, hertz);
        assert!(bench.water(0.0, 0.0).total > 1.7);
        bench.all_water()
    });
    assert!(slow.iter().zip(fast).all(|(slow, fast)| (slow - fast).abs() < 1e-4));
}

#[test]
fn two_breaths_join_into_thicker_fog_but_the_original_has_only_one() {
    let mut bench = Bench::fogged(&[]);
    let alone = bench.water(0.1, 0.0).total;
    bench.pane.breathe(vec2(0.2, 0.0));
    bench.run(1.0, 30.0);
    assert!(bench.water(0.1, 0.0).total > 1.5 * alone);

    let mut original = Bench::fogged(&[("preset", "original")]);
    original.drag(&[Vec2::ZERO, vec2(0.05, 0.0)]);
    assert!(original.pane.strokes().is_empty(), "every tap breathes");
    original.drag(&[vec2(0.6, 0.0)]);
    original.run(2.0, 30.0);
    assert!(original.water(0.0, 0.0).total == 0.0 && original.water(0.6, 0.0).total > 0.5);
}

#[test]
fn a_breath_still_landing_does_not_cover_what_is_written_in_it() {
    let mut bench = Bench::new(DESKTOP, &[]);
    bench.pane.breathe(Vec2::ZERO);
    bench.run(0.2, 30.0);
    bench.drag(&[vec2(-0.1, 0.0), vec2(0.1, 0.0)]);
    bench.run(1.0, 30.0);
    assert_eq!(bench.water(0.0, 0.0).rewetted, 0.0);
    bench.pane.undo();
    bench.jump(bench.time);
    assert!(bench.water(0.0, 0.0).rewetted > 0.8 && bench.pane.strokes().is_empty());
}

#[test]
fn past_the_cap_the_oldest_strokes_fade() {
    let mut bench = Bench::fogged(&[]);
    let mut random = fastrand::Rng::with_seed(2);
    for points in [2, 40] {
        for _ in 0..MAX_STROKES + 5 {
            let mut wander = || vec2(random.f32(), random.f32()) * 0.1;
            bench.finger(Phase::Down, Some(wander() - 0.15));
            (1..points).for_each(|_| bench.finger(Phase::Move, Some(wander())));
            bench.finger(Phase::Up, None);
        }
        let drawing = bench.pane.strokes();
        let total: usize = drawing.iter().map(Vec::len).sum();
        assert!(drawing.len() == MAX_STROKES || (MAX_POINTS - 40..=MAX_POINTS).contains(&total));
        assert!(bench.pane.drawing.own.is_fading());
        bench.run(2.0, 5.0);
        assert!(!bench.pane.drawing.own.is_fading());
    }
}

#[test]
fn two_drops_that_touch_become_one_whether_they_run_or_rest() {
    for chances in [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0]] {
        let mut bench = Bench::fogged(&[("drips", "0")]);
        for (x, chance) in [0.0, 4.0].into_iter().zip(chances) {
            bench.pane.drips.gather(Vec2::X * x * bench.glass.css_pixel, 0, chance);
        }
        bench.run(0.8, 30.0);
        let [drop] = bench.pane.drips.drops() else { panic!("{chances:?}") };
        assert_eq!(drop.is_running(), chances[1] > 0.0);
    }
}

#[test]
fn heavy_fog_drips_in_jerks_and_comes_to_rest_even_in_steam() {
    for preset in ["default", "bathroom"] {
        let mut bench = Bench::new(DESKTOP, &[("preset", preset)]);
        bench.pane.start_breathing(1, vec2(0.0, -0.2));
        bench.run(4.0, 10.0);
        bench.finger(Phase::Up, None);
        let mut speeds = Vec::new();
        for _ in 0..100 {
            bench.run(0.05, 20.0);
            speeds.push(bench.pane.drips.drops()[0].speed);
        }
        assert!(speeds.contains(&0.0) && speeds.iter().any(|&speed| speed > 20.0));
        assert!(
            bench.pane.tracks.iter().any(|track| track.ends[0].at.x != track.ends[1].at.x),
            "they wander"
        );
        bench.run(200.0, 1.0);
        assert!(!bench.pane.is_changing(), "{preset}");
    }
}

#[test]
fn steam_mists_over_again_and_shows_a_secret_with_no_breath() {
    let mut bench = Bench::new(DESKTOP, &[("preset", "bathroom"), ("drips", "0"), ("secret", "hi")]);
    bench.drag(&[Vec2::ZERO, vec2(0.2, 0.0)]);
    assert_eq!(bench.water(0.1, 0.0).rewetted, 0.0);
    bench.run(30.0, 1.0);
    assert!(bench.water(0.1, 0.0).rewetted > 0.5);
    assert!(bench.water(0.1, 0.0).breathed == 0.0 && bench.pane.take_news().revealed);
}

#[test]
fn a_secret_is_revealed_once_when_most_of_it_has_shown() {
    let mut bench = Bench::new(DESKTOP, &[("secret", "Meet me at eight")]);
    let reveals = [vec2(-0.65, 0.0), Vec2::ZERO, Vec2::ZERO].map(|at| {
        bench.pane.breathe(at);
        bench.run(1.0, 10.0);
        bench.pane.take_news().revealed
    });
    assert_eq!(reveals, [false, true, false]);
}

#[test]
fn turning_the_screen_keeps_fog_and_writing_whole_and_unstretched() {
    let mut bench = Bench::new(DESKTOP, &[]);
    bench.pane.breathe(vec2(-0.7, 0.0));
    bench.run(1.0, 10.0);
    bench.drag(&[vec2(-0.7, 0.0), vec2(0.7, 0.0), vec2(0.7, 0.35)]);
    bench.resize(PHONE);
    let [start, corner, end] = bench.pane.strokes()[0][..] else { panic!("three dabs") };
    assert!(start.at.x > -0.5 && corner.at.x < 0.5);
    assert!((start.at.distance(corner.at) / corner.at.distance(end.at) - 4.0).abs() < 1e-3);
    assert!(bench.water(start.at.x, start.at.y).total > 0.7);
    bench.resize(DESKTOP);
    assert!(bench.pane.strokes()[0][0].at.abs_diff_eq(vec2(-0.7, 0.0), 1e-3));
}

#[test]
fn turning_the_screen_keeps_what_was_written_in_the_large_pane_clear_of_the_bars() {
    let sideways = vec2(PHONE.y, PHONE.x);
    for (before, after) in [(PHONE, sideways), (sideways, PHONE)] {
        let mut bench = Bench::new(before, &[]);
        bench.pane.breathe(Vec2::ZERO);
        bench.run(1.0, 10.0);
        let within = bench.glass.clear.grown(-0.05);
        bench.drag(&[within.min, Vec2::ZERO, within.max]);
        bench.resize(after);
        let clear = bench.glass.clear;
        assert!(bench.pane.strokes()[0].iter().all(|dab| dab.at.clamp(clear.min, clear.max) == dab.at));
    }
}

#[test]
fn time_can_jump_back_and_forth() {
    let mut bench = Bench::new(DESKTOP, &[]);
    bench.jump(604_000.0);
    bench.pane.breathe(Vec2::ZERO);
    bench.jump(604_005.0);
    let first = bench.all_water();
    bench.jump(1.0);
    assert_eq!(bench.water(0.0, 0.0).total, 0.0);
    bench.jump(604_005.0);
    assert!(bench.all_water() == first && bench.water(0.0, 0.0).total > 0.7);
}
