use super::*;
use crate::{Headless, data::test_support::png_of, engine::Engine, scenes::tests::mean};

fn covers(pane: &mut Headless, link: &str) -> Vec<u8> {
    assert_eq!(pane.open(&format!("scene=snow&view=cover&{link}")).unwrap(), [""; 0]);
    pane.picture().unwrap().pixels().iter().map(|pixel| pixel[0]).collect()
}

/// Odd, so that one pixel is in the very middle.
fn pane() -> Headless {
    Headless::new(161, 101).unwrap()
}

const MIDDLE: usize = 161 * 101 / 2;

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn on_a_ramp_the_cover_is_the_cosine_of_the_slope_times_the_exposure() {
    let mut pane = pane();
    // It rises by all of the land's relief over a tenth of its width.
    let ramp = |x: u32, _| ((x.clamp(450, 550) - 450) as u16 * 600).to_be_bytes().to_vec();
    pane.load_heightmap(&png_of(1000, 1000, png::ColorType::Grayscale, png::BitDepth::Sixteen, ramp))
        .unwrap();
    for relief in [0.25_f32, 1.0, 2.0] {
        let link = format!("preset=original&angle-y=0.5&distance=2&relief={relief}");
        let inclination = (1.1 * relief).atan().cos() * 255.0;
        let shown = covers(&mut pane, &link);
        assert!(
            (f32::from(shown[MIDDLE]) - inclination).abs() < 2.5 && shown[MIDDLE - 30] == 255,
            "{relief}: {}",
            shown[MIDDLE]
        );
        // The gentle ramp is open all round. The others hide the sky in two of six directions.
        let exposure = if relief < 0.3 { 1.0 } else { 0.7 * 4.0 / 6.0 + 0.3 };
        let sheltered = covers(&mut pane, &format!("{link}&shelter=1"))[MIDDLE];
        assert!(
            relief > 1.0 || (f32::from(sheltered) - exposure * inclination).abs() < 2.5,
            "{relief}: {sheltered}"
        );
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn a_point_keeps_its_cover_from_any_camera() {
    let mut pane = pane();
    // A slope through the point that the camera circles. The noise is off, since distance filters it.
    let slope = |x: u32, y: u32| (((f64::from(x + y + 1) / 400.0).powf(0.8625)) * 60_000.0) as u16;
    pane.load_heightmap(&png_of(200, 200, png::ColorType::Grayscale, png::BitDepth::Sixteen, |x, y| {
        slope(x, y).to_be_bytes().to_vec()
    }))
    .unwrap();
    let from =
        ["angle-x=0&angle-y=0.3", "angle-x=0.7&angle-y=0.45", "angle-x=-0.8&angle-y=0.25"].map(|camera| {
            covers(&mut pane, &format!("edge=0&noise=0&relief=3&distance=0.15&snowfall=0&depth=0.7&{camera}"))
                [MIDDLE]
        });
    assert!(
        (100..200).contains(&from[0]) && from.iter().all(|cover| cover.abs_diff(from[0]) <= 1),
        "{from:?}"
    );
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn snow_builds_up_while_it_falls_and_melts_when_it_is_warm() {
    let mut pane = pane();
    let mut at = |link: &str| mean(&covers(&mut pane, link));
    assert!(
        at("depth=0") == 0.0
            && at("depth=0&time=20") > 5.0
            && at("depth=0&time=90") > 1.3 * at("depth=0&time=20")
    );
    assert!(at("depth=0&snowfall=0&time=90") == 0.0 && at("temperature=10&time=16") == 0.0);
}

#[test]
fn the_camera_stays_above_the_ground() {
    let (land, mut random) =
        (Order { source: Source::Alpine, relief: 3.0, lake: None }.land(), fastrand::Rng::with_seed(8));
    let (mut settings, viewport) =
        (Settings::new(&settings::TABLE), Engine::new(Vec2::splat(500.0)).viewport());
    for _ in 0..2000 {
        ["angle-x", "angle-y", "distance"]
            .into_iter()
            .for_each(|name| settings.set(name, &(random.f64() * 3.0 - 1.0).to_string()).unwrap());
        let context = Context {
            settings: &settings,
            framing: &settings,
            viewport,
            quality: Quality::Low,
            time: 0.0,
            drift_time: 0.0,
            is_calm: false,
            is_overlay: false,
            purpose: crate::scenes::Purpose::Screen,
            controls: Vec2::ZERO,
            work_limit: 1.0,
            assets: &Assets::default(),
            jobs: &Default::default(),
        };
        let eye = camera(&context, &land).pose.eye;
        assert!(eye.y > land.height(eye.xz()) + 0.02);
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn from_near_by_and_from_below_the_summit_stands_against_the_sky_on_every_side() {
    let mut pane = Headless::new(78, 168).unwrap();
    for (turn, place) in (0..8).flat_map(|turn| {
        ["distance=0.15", "distance=0.3", "angle-y=-0.1", "angle-y=-0.5"].map(|place| (turn, place))
    }) {
        let link = format!("scene=snow&quality=low&angle-x={}&{place}", f64::from(turn) / 4.0 - 1.0);
        assert_eq!(pane.open(&link).unwrap(), [""; 0]);
        // Rock in shade is darker than any sky.
        let top: Vec<_> = pane.picture().unwrap().pixels()[..78 * 8].iter().map(|pixel| pixel[1]).collect();
        assert!(mean(&top) > 50.0, "{link}: {}", mean(&top));
    }
}
