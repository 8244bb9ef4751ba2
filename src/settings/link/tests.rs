use super::*;
use crate::{
    formats::trials::{fuzz_rounds, within},
    scenes::SCENES,
    settings::Kind,
    stroke::{self, Dab, MAX_POINTS, MAX_STROKES},
};
use fastrand::Rng;
use glam::{Vec2, vec2};

fn open(text: &str) -> (Settings, Link) {
    let mut link = Link::parse(text).unwrap();
    let entry = SCENES.iter().find(|entry| Some(entry.name) == link.scene.as_deref()).unwrap_or(&SCENES[0]);
    let mut settings = Settings::new(entry.table);
    link.restore(&mut settings);
    (settings, link)
}

fn with_message(text: &str, drawing: Vec<Stroke>) -> String {
    let mut settings = Settings::new(SCENES[0].table);
    settings.set("secret", text).unwrap();
    write("window", &settings, drawing)
}

fn any_text(random: &mut Rng, length: usize) -> String {
    let characters: Vec<char> = "aZ 9&=#%+<>!.\né雪م❄😀".chars().collect();
    (0..length).map(|_| characters[random.usize(..characters.len())]).collect()
}

fn scribble(random: &mut Rng, strokes: usize, points: usize, reach: f32) -> Vec<Stroke> {
    let mut dab = || Dab {
        at: (vec2(random.f32(), random.f32()) - 0.5) * 2.0 * reach,
        radius: 0.002 + random.f32() * 0.05,
    };
    (0..strokes).map(|_| (0..points).map(|_| dab()).collect()).collect()
}

fn any_settings(random: &mut Rng, table: &'static crate::settings::Table) -> Settings {
    let mut settings = Settings::new(table);
    settings.set_preset(table.presets().nth(random.usize(..=table.presets.len())).unwrap().name).unwrap();
    for row in table.rows() {
        let text = match row.kind {
            Kind::Number { min, max, .. } => {
                (min + (max - min) * random.f64().powi(random.i32(1..300))).to_string()
            }
            Kind::Choice(choices) => choices[random.usize(..choices.len())].to_owned(),
            Kind::Toggle(_) => random.bool().to_string(),
            Kind::Color(_) => format!("{:06x}", random.u32(..1 << 24)),
            Kind::Text { max_characters } => any_text(random, max_characters / 10),
        };
        if random.bool() {
            settings.set(row.name, &text).unwrap();
        }
    }
    settings
}

#[test]
fn any_state_survives_its_link_and_a_chat_apps_punctuation() {
    let mut random = Rng::with_seed(1);
    for entry in SCENES.iter().cycle().take(300) {
        let settings = any_settings(&mut random, entry.table);
        let strokes = random.usize(..3);
        let drawing = scribble(&mut random, strokes, 5, 1.0);
        let ending = ["", ".", ").", "!", "%22", "…", "?!", ">"][random.usize(..8)];
        let text =
            format!("https://example.org/a?b=c{}{ending}", write(entry.name, &settings, drawing.clone()));
        let (restored, link) = open(&text);
        assert_eq!(link.warnings, [""; 0], "{text}");
        assert!(restored.values().map(|pair| pair.1).eq(settings.values().map(|pair| pair.1)), "{text}");
        assert_eq!((restored.preset(), link.drawing.len()), (settings.preset(), drawing.len()));
        for (got, sent) in link.drawing.iter().flatten().zip(drawing.iter().flatten()) {
            assert!(got.at.abs_diff_eq(sent.at, 5e-4) && (got.radius - sent.radius).abs() < 5e-4);
        }
    }
}

#[test]
fn a_typed_link_is_read_in_any_order_and_skips_only_what_is_wrong() {
    let (settings, link) =
        open("curve=linear&Preset=original&size=NaN&nonsense=1&cold=1e99&panel=false&secret=Hi+you!");
    assert_eq!((settings.choice("curve"), settings.is_on("beads")), ("linear", false));
    assert_eq!(
        (settings.number("size"), settings.number("cold"), settings.text("secret")),
        (2.0, 1.0, "Hi you!")
    );
    assert_eq!((link.panel, link.warnings.len()), (Some(false), 2));
    let (settings, link) = open(&format!("#v=9&secret={}", "é".repeat(600)));
    assert_eq!((settings.text("secret").chars().count(), link.warnings.len()), (500, 2));
}

#[test]
fn a_glance_spoils_nothing_and_a_signature_is_short() {
    let point =
        |t: f32| vec2(t * 0.8 - 0.4 + 0.04 * (t * 90.0).cos(), 0.08 * (t * 90.0).sin() * (t * 11.0).cos());
    let signature: Stroke = (0..1000).map(|i| Dab { at: point(i as f32 / 1000.0), radius: 0.012 }).collect();
    let link = with_message("Hello", vec![stroke::simplify(&signature, 0.5 / 740.0)]);
    assert!(link.len() < 1000 && !link.contains("Hello") && !link.contains("secret"), "{link}");
}

#[test]
fn the_largest_state_still_fits_and_anything_larger_is_refused() {
    let mut random = Rng::with_seed(3);
    let mut settings = any_settings(&mut random, SCENES[0].table);
    settings.set("secret", &"😀".repeat(500)).unwrap();
    let (_, link) =
        open(&write("window", &settings, scribble(&mut random, MAX_STROKES, MAX_POINTS / MAX_STROKES, 50.0)));
    assert_eq!((link.drawing.len(), link.warnings.len()), (MAX_STROKES, 0));

    let refusal = |link: &str| within(1, || Link::parse(link)).unwrap_err().to_string();
    assert!(refusal(&"a".repeat(MAX_BYTES + 1)).contains("32 kB"));
    assert!(refusal(&with_message("", scribble(&mut random, 1, MAX_POINTS + 1, 0.01))).contains("too large"));
    assert!(
        refusal(&with_message("", scribble(&mut random, MAX_STROKES + 1, 1, 0.01))).contains("too large")
    );
}

#[test]
fn a_cut_off_link_restores_its_start_and_says_so() {
    let text = "Möt mig vid 雪 granen";
    let whole = with_message(text, scribble(&mut Rng::with_seed(4), 3, 6, 0.4));
    let mut restored = 0;
    for end in whole.find("m=").unwrap() + 2..whole.len() - 1 {
        let (settings, link) = open(&whole[..end]);
        assert!(text.starts_with(settings.text("secret")) && link.warnings[0].contains("cut off"), "{end}");
        restored = settings.text("secret").len() + link.drawing.iter().flatten().count();
    }
    assert_eq!(restored, text.len() + 18);
}

#[test]
fn a_damaged_link_never_passes_for_whole() {
    let mut random = Rng::with_seed(5);
    let whole = with_message("Meet me by the tree", scribble(&mut random, 4, 8, 0.4));
    for _ in 0..3000 {
        let mut damaged = whole.clone();
        let at = random.usize(whole.find("m=").unwrap() + 2..whole.len() - 2);
        damaged.replace_range(at..at + random.usize(1..3), &random.alphanumeric().to_string());
        let (_, link) = open(&damaged);
        assert_eq!(link.warnings.is_empty(), damaged == whole, "{damaged}");
    }
}

#[test]
fn noise_never_panics() {
    let mut random = Rng::with_seed(6);
    for _ in 0..fuzz_rounds(3000) {
        let packed: String = (0..random.usize(..200)).map(|_| random.alphanumeric()).collect();
        let (_, link) = within(1, || open(&format!("#{}&m={packed}", any_text(&mut random, 12))));
        assert!(link.drawing.iter().flatten().all(|dab| dab.at.abs().cmple(Vec2::splat(4.0)).all()));
    }
}

/// Add to that file, but never change a line of it: people hold these links.
#[test]
fn version_1_links_open_whole_for_ever() {
    for line in include_str!("../../../tests/links/v1.tsv").lines() {
        let [link, values, secret, drawing] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (settings, link) = open(link);
        assert_eq!(link.warnings, [""; 0]);
        for (name, value) in values.split(' ').filter_map(|pair| pair.split_once('=')) {
            assert_eq!(settings.get(name).unwrap().to_string(), value);
        }
        assert_eq!(settings.get("secret").map_or(String::new(), ToString::to_string), secret);
        let dab = |dab: &Dab| format!("{},{},{}", dab.at.x * 1024.0, dab.at.y * 1024.0, dab.radius * 1024.0);
        let strokes: Vec<_> =
            link.drawing.iter().map(|stroke| stroke.iter().map(dab).collect::<Vec<_>>().join(" ")).collect();
        assert_eq!(format!("[{}]", strokes.join("|")), drawing);
    }
}
