//! Finding and reading a message.

use super::*;
use crate::data::stroke::{self, Stroke};

const SCREENS: [Vec2; 6] =
    [vec2(320.0, 568.0), PHONE, vec2(844.0, 390.0), vec2(768.0, 1024.0), DESKTOP, vec2(784.0, 160.0)];
const SENTENCE: &str = "Meet me by the old bridge at eight";

fn line(from: Vec2, to: Vec2) -> Stroke {
    [from, to].map(|at| Dab { at, radius: 0.015 }).into()
}

/// From corner to corner of a wide glass and of a tall one.
fn large_drawing() -> Vec<Stroke> {
    vec![line(vec2(-0.8, -0.5), vec2(0.8, 0.5)), line(vec2(0.5, -1.0), vec2(-0.5, 1.0))]
}

fn received(css: Vec2, values: &[(&str, &str)], drawing: Vec<Stroke>, reading: Reading) -> Bench {
    let mut bench = Bench::new(css, values);
    bench.pane.open(drawing, reading);
    bench.jump(0.0);
    bench
}

fn secret(bench: &Bench) -> &Secret {
    bench.pane.secret.as_ref().unwrap()
}

fn press_space(bench: &mut Bench, seconds: f64) {
    bench.pane.start_breathing(1, bench.pane.next_to_show().unwrap());
    bench.pane.lift(1, false);
    bench.run(seconds, 10.0);
}

#[test]
fn a_first_tap_anywhere_finds_the_greeting_or_a_print() {
    for css in &SCREENS[..5] {
        let mut bench = Bench::new(*css, &[]);
        bench.pane.greet("Hello, you");
        bench.jump(0.0);
        let Secret { letters, prints, area, .. } = secret(&bench);
        assert!(area.unwrap().centre().distance(bench.glass.clear.centre()) < 0.02, "{css}");
        for index in 0..121 {
            let tap = (vec2((index % 11) as f32, (index / 11) as f32) / 5.0 - 1.0) * bench.glass.half;
            let near = letters.iter().chain(prints).flatten().map(|dab| dab.at.distance(tap));
            // A breath is legible out to 0.82 of its radius, give or take its ragged edge.
            let reach = 0.76 * bench.pane.field.climate().radius;
            assert!(near.filter(|&distance| distance < reach).count() > 2, "{tap} on {css}");
        }
    }
}

#[test]
fn breath_beads_under_large_letters_once_and_only_the_last_line_drips() {
    let breathed = |values: &[(&str, &str)]| {
        let mut bench = Bench::new(DESKTOP, values);
        while bench.pane.next_to_show().is_some() && !secret(&bench).has_wholly_shown() {
            press_space(&mut bench, 0.4);
        }
        bench
    };
    let mut bench = breathed(&[("secret", SENTENCE)]);
    let (drops, area) = (bench.pane.drips.drops().to_vec(), secret(&bench).area.unwrap());
    let is_low = |at: Vec2| at.y > area.max.y - 0.15 * area.size().y;
    assert!(drops.iter().any(|drop| drop.is_running()) && drops.iter().any(|drop| !is_low(drop.at)));
    assert!(drops.iter().all(|drop| is_low(drop.at) || !drop.is_running()));
    let mut again = breathed(&[("secret", SENTENCE)]);
    again.run(1.0, 10.0);
    again.pane.drips = Default::default();
    again.run(1.0, 10.0);
    assert!(again.pane.drips.drops().is_empty());
    // Typing on fogged glass takes the old text's beads away, and adds none.
    bench.run(1.0, 10.0);
    bench.settings.set("secret", "Meet me").unwrap();
    bench.jump(bench.time);
    bench.jump(bench.time);
    assert!(bench.pane.drips.drops().is_empty() && bench.pane.tracks.is_empty());

    // The hidden image gathers none, even while a long drawing elsewhere has yet to show.
    let scribble = vec![line(vec2(0.5, -0.2), vec2(0.55, -0.15)).repeat(1000)];
    let mut beside_image =
        received(DESKTOP, &[("hidden-image", "true"), ("drips", "1")], scribble, Reading::UntilReplaced);
    beside_image.pane.breathe(vec2(-0.25, 0.36));
    beside_image.run(2.0, 10.0);
    assert!(beside_image.pane.drips.drops().is_empty());

    let long = SENTENCE.repeat(12);
    for values in [[("secret", SENTENCE), ("drips", "0")], [("secret", &long), ("drips", "1")]] {
        assert!(breathed(&values).pane.drips.drops().is_empty(), "{values:?}");
    }
    let mut steamed = Bench::new(DESKTOP, &[("secret", SENTENCE), ("steam", "0.6")]);
    steamed.run(3.0, 10.0);
    assert!(secret(&steamed).has_wholly_shown() && steamed.pane.drips.drops().is_empty());
}

#[test]
fn the_greeting_is_no_message_and_gives_way_to_one() {
    let ways: [fn(&mut Bench); 2] = [
        |bench| bench.drag(&[Vec2::ZERO, Vec2::splat(0.2)]),
        |bench| bench.settings.set("secret", "Hi").unwrap(),
    ];
    for write in ways {
        let mut bench = Bench::new(PHONE, &[]);
        bench.pane.greet("Hello, you");
        bench.pane.mist_all();
        bench.run(1.0, 10.0);
        assert!(!secret(&bench).prints.is_empty() && !bench.pane.take_news().revealed);
        assert!(bench.pane.strokes().is_empty());
        write(&mut bench);
        bench.jump(2.0);
        assert!(secret(&bench).prints.is_empty() && secret(&bench).letters.len() < 6);
    }
}

#[test]
fn the_original_has_its_hidden_image_which_keeps_off_a_message() {
    assert!(secret(&Bench::new(DESKTOP, &[("preset", "original")])).letters.len() > 40);
    let [with, without] = ["true", "false"].map(|has_image| {
        let bench = Bench::new(DESKTOP, &[("hidden-image", has_image), ("secret", SENTENCE)]);
        let on_text = |dab: &&Dab| secret(&bench).area.unwrap().overlaps(&Rect::centred(dab.at, Vec2::ZERO));
        secret(&bench).letters.iter().flatten().filter(on_text).count()
    });
    assert_eq!(with, without);
}

#[test]
fn while_a_message_is_read_every_touch_breathes_and_none_marks() {
    for preset in ["default", "bathroom"] {
        let mut bench =
            received(PHONE, &[("preset", preset), ("secret", "Hi")], Vec::new(), Reading::UntilReplaced);
        for path in [&[Vec2::ZERO][..], &[Vec2::ZERO], &[Vec2::ZERO, vec2(0.3, 0.3)], &[vec2(0.3, 0.3)]] {
            bench.drag(path);
            bench.run(1.0, 10.0);
        }
        assert!(bench.pane.strokes().is_empty() && bench.pane.tracks.is_empty(), "{preset}");
        assert_eq!(bench.pane.progress(), Progress::Whole);
    }
}

#[test]
fn on_someones_page_a_finger_writes_once_all_has_shown() {
    let mut bench = received(PHONE, &[("secret", "Hi")], Vec::new(), Reading::UntilShown);
    for strokes in [0, 1] {
        bench.drag(&[Vec2::ZERO, vec2(0.2, 0.0)]);
        bench.run(1.0, 10.0);
        assert_eq!(bench.pane.strokes().len(), strokes);
    }
}

#[test]
fn a_received_drawing_lies_in_the_large_pane_and_off_the_text_and_is_passed_on_unchanged() {
    for css in SCREENS {
        for text in ["", SENTENCE, &"long words ".repeat(45)] {
            let bench = received(css, &[("secret", text)], large_drawing(), Reading::UntilReplaced);
            let Secret { placement, letters, .. } = secret(&bench);
            let drawn = placement.rect(stroke::bounds(large_drawing().iter().flatten()).unwrap());
            let space = bench.glass.clear.grown(1e-4);
            assert!(drawn.union(space) == space && placement.scale.x == placement.scale.y, "{css}");
            assert!(
                !stroke::bounds(letters.iter().flatten()).is_some_and(|ink| ink.overlaps(&drawn)),
                "{css}"
            );
            assert_eq!(bench.pane.strokes(), large_drawing());
        }
    }
}

#[test]
fn a_received_drawing_is_redrawn_in_its_senders_order_and_only_in_fog() {
    let drawing = vec![line(vec2(0.15, 0.0), vec2(-0.15, 0.0)), line(vec2(0.0, 0.1), vec2(0.0, -0.1))];
    let mut bench = received(DESKTOP, &[], drawing, Reading::UntilReplaced);
    bench.run(5.0, 10.0);
    assert_eq!(bench.pane.redraw.drawn().count(), 0);
    bench.pane.breathe(Vec2::ZERO);
    let mut counts = Vec::new();
    for _ in 0..15 {
        bench.run(0.1, 60.0);
        let drawn: Vec<_> = bench.pane.redraw.drawn().collect();
        assert!(drawn.iter().copied().eq(bench.pane.redraw.steps().take(drawn.len())));
        assert_eq!(
            bench.pane.progress() == Progress::Whole,
            drawn.len() == bench.pane.redraw.steps().count()
        );
        counts.push(drawn.len());
    }
    counts.dedup();
    assert!(counts.len() > 5 && bench.pane.progress() == Progress::Whole, "{counts:?}");
}

#[test]
fn there_is_more_until_the_last_word_and_the_keyboard_finds_it() {
    let text = "long words ".repeat(45);
    for css in SCREENS {
        let values = [("secret", &*text)];
        let mut bench = received(css, &values, large_drawing(), Reading::UntilReplaced);
        assert_eq!(bench.pane.progress(), Progress::Hidden);
        let mut presses = 0;
        while secret(&bench).unseen_spots().next().is_some() {
            assert!(presses < 20 && bench.pane.progress() != Progress::Whole, "{css}");
            // Faster than a breath lands.
            press_space(&mut bench, 0.2);
            presses += 1;
        }
        bench.run(4.0, 10.0);
        assert!(presses > 1 && bench.pane.take_news().revealed && bench.pane.progress() == Progress::Whole);
        bench.resize(css - vec2(0.0, 30.0));
        assert_eq!(bench.pane.progress(), Progress::Whole, "an address bar hides nothing again");
    }
}

#[test]
fn what_has_shown_stays_for_as_long_as_it_takes_to_read() {
    // At 150 words a minute.
    for (text, seconds) in [(SENTENCE.to_owned(), 5.0), ("long words ".repeat(45), 36.0)] {
        let mut bench = Bench::new(PHONE, &[("secret", &text), ("cold", "0")]);
        press_space(&mut bench, 1.0);
        let dry = |bench: &Bench| secret(bench).dry_spots(&bench.pane.field).count();
        let at_first = dry(&bench);
        bench.run(seconds, 2.0);
        assert_eq!(dry(&bench), at_first);
        bench.run(60.0, 1.0);
        assert!(dry(&bench) > at_first && !bench.pane.is_changing());
    }
}

#[test]
fn a_sentence_is_large_on_a_phone_and_on_a_banner() {
    for css in SCREENS {
        let bench = Bench::new(css, &[("secret", SENTENCE)]);
        // The first stroke is the M.
        let capital = stroke::bounds(secret(&bench).letters[0].iter()).unwrap().size().y;
        assert!(capital / bench.glass.css_pixel > 26.0, "{} px on {css}", capital / bench.glass.css_pixel);
    }
}

#[test]
fn a_drawing_that_lay_high_stays_above_the_text_and_one_that_lay_low_stays_under_it() {
    for y in [-0.2, 0.3] {
        let drawing = vec![line(vec2(-0.2, y - 0.05), vec2(0.2, y + 0.05))];
        let bench = received(PHONE, &[("secret", SENTENCE)], drawing, Reading::UntilShown);
        let drawn = secret(&bench).placement.point(vec2(0.0, y)).y;
        assert!(secret(&bench).letters.iter().flatten().all(|dab| (dab.at.y > drawn) == (y < 0.0)), "{y}");
    }
}
