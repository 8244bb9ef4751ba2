use crate::{
    Headless, Picture,
    data::noise::Random,
    input::Input,
    scenes::tests::{differences, mean},
};
use glam::Vec2;

fn picture(pane: &mut Headless, link: &str) -> Picture {
    assert_eq!(pane.open(&format!("scene=dragon&{link}")).unwrap(), [""; 0]);
    pane.picture().unwrap()
}

/// Fails if the model touches the picture's left or right edge.
fn pixels_of_whole_model(pane: &mut Headless, link: &str) -> usize {
    pixels_within_edges(&picture(pane, &format!("quality=low&view=depth&{link}")), link)
}

fn pixels_within_edges(depths: &Picture, link: &str) -> usize {
    let (width, height) = (depths.width() as usize, depths.height());
    let model: Vec<_> = (0..depths.pixels().len()).filter(|&index| depths.pixels()[index][0] < 200).collect();
    let is_whole = model.iter().all(|index| (1..width - 1).contains(&(index % width)));
    assert!(is_whole, "it is cut at {link}, in {width} × {height}");
    model.len()
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn on_uniform_fog_every_march_follows_beer_lambert() {
    let mut pane = Headless::new(160, 100).unwrap();
    // Grey fog gives off 0.3, so this much of it shows as its opacity times 0.9.
    let uniform = "preset=original&quality=low&fog-density=0&fog-minimum=0.3&color-intensity=3";
    let depths = picture(&mut pane, &format!("{uniform}&view=depth"));
    assert!(depths.pixels().iter().filter(|pixel| pixel[0] < 200).count() > 200, "the model is in view");
    for march in ["fixed&step=0.05", "fixed&step=0.47", "ten", "tuned"] {
        let fog = picture(&mut pane, &format!("{uniform}&view=fog&march={march}"));
        let error = |(depth, fog): (&[u8; 4], &[u8; 4])| {
            let expected = 0.9 * (1.0 - (-0.3 * 5.0 * f32::from(depth[0]) / 255.0).exp());
            fog[0].abs_diff((expected * 255.0).round() as u8)
        };
        let errors: Vec<u8> = depths.pixels().iter().zip(fog.pixels()).map(error).collect();
        let worst = *errors.iter().max().unwrap();
        // The tuned march keeps its light in 8 bits, whose step is nearly 4 levels at this brightness.
        assert!(
            if march == "tuned" { mean(&errors) < 1.5 } else { worst <= 1 },
            "{march}: {}, {worst}",
            mean(&errors)
        );
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_tuned_march_is_close_to_a_converged_one() {
    let mut pane = Headless::new(960, 540).unwrap();
    // The converged march needs a ray for every pixel.
    pane.engine.work_limit = 1000.0;
    let converged = picture(&mut pane, "quality=medium&time=1&march=fixed&step=0.02");
    // At `medium` the smallest tufts are finer than the rays, which alone costs two levels.
    for (quality, most) in [("medium", 3.0), ("high", 2.0)] {
        let tuned = picture(&mut pane, &format!("quality={quality}&time=1"));
        // A quarter of the bytes are alpha, which never differs.
        let error = mean(&differences(tuned.rgba(), converged.rgba())) * 4.0 / 3.0;
        println!("mean difference at {quality}: {error}");
        assert!(error < most, "{quality}: {error}");
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn it_stays_whole_in_an_upright_picture_through_all_its_turns_and_beats() {
    let mut pane = Headless::new(200, 432).unwrap();
    for time in (0..26).map(|step| 0.7 * step as f32) {
        assert!(pixels_of_whole_model(&mut pane, &format!("time={time}")) > 400, "it is in view at {time} s");
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn it_stays_whole_from_every_side_on_a_phone_a_tablet_and_a_square() {
    let mut random = Random::new(7);
    for height in [432, 266, 200] {
        let mut pane = Headless::new(200, height).unwrap();
        let orbited = (-20..20).map(|step| {
            let (up, time) = (random.between(-0.3, 0.45), random.between(0.0, 18.0));
            format!("angle-x={:.2}&angle-y={up:.3}&time={time:.2}", step as f32 / 20.0)
        });
        for link in orbited.chain((0..10).map(|time| format!("spin=1&time={time}"))) {
            // Seen head on, it is thin.
            assert!(pixels_of_whole_model(&mut pane, &link) > 150, "it is in view at {link}");
        }
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn it_stays_whole_in_an_upright_picture_while_it_breathes_fire() {
    let mut pane = Headless::new(200, 432).unwrap();
    for start in (0..12).map(|step| 1.5 * step as f32) {
        picture(&mut pane, &format!("quality=low&view=depth&time={start}"));
        pane.engine.input(Input::Breathe(Vec2::splat(0.5)));
        for step in 1..6 {
            (0..4).for_each(|_| pane.advance(0.1));
            assert!(pixels_within_edges(&pane.picture().unwrap(), &format!("{start} s, step {step}")) > 400);
        }
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn its_fire_stays_in_an_upright_picture_and_below_the_sky() {
    let mut pane = Headless::new(200, 432).unwrap();
    for time in [0.0, 4.5, 10.5] {
        // With no fog and no sun, nothing else is as bright.
        picture(&mut pane, &format!("quality=low&fog-density=0&fog-minimum=0&sun-height=-6&time={time}"));
        pane.engine.input(Input::Breathe(Vec2::splat(0.5)));
        (0..9).for_each(|_| pane.advance(0.1));
        let shown = pane.picture().unwrap();
        let is_flame = |&index: &usize| matches!(shown.pixels()[index], [230..=255, 150..=255, ..]);
        let flames: Vec<_> = (0..shown.pixels().len()).filter(is_flame).collect();
        let (width, height) = (shown.width() as usize, shown.height() as usize);
        let at_edge = flames.iter().filter(|&index| index % width == 0).count();
        assert!(flames.len() > 200 && at_edge < 4, "{at_edge} of {} at {time} s", flames.len());
        // The sky ends above the picture's middle.
        assert!(flames[0] / width > height / 2, "it starts in row {} at {time} s", flames[0] / width);
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn at_the_least_distance_the_eye_stays_outside_the_dragon() {
    let mut pane = Headless::new(78, 168).unwrap();
    for turn in 0..32 {
        let link =
            format!("quality=low&view=depth&distance=2&time=1.4&angle-x={}", f64::from(turn) / 16.0 - 0.97);
        let nearest = picture(&mut pane, &link).pixels().iter().map(|pixel| pixel[0]).min().unwrap();
        assert!(nearest > 15, "{link}: {nearest}");
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn it_shows_through_the_reports_fog_in_compare() {
    let mut pane = Headless::new(160, 100).unwrap();
    picture(&mut pane, "");
    pane.engine.set_compare(Some(1.0));
    let shown = pane.picture().unwrap();
    // The fog is grey, and the wings are red.
    let red = shown.pixels().iter().filter(|pixel| pixel[0].saturating_sub(pixel[2]) > 25).count();
    assert!(red > 100, "{red}");
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn it_shows_however_the_fog_is_spread() {
    let mut pane = Headless::new(160, 100).unwrap();
    for bank in [0.0, 0.25, 0.5, 1.0] {
        // These two settings light nothing but the model.
        let [dark, lit] =
            [0, 2].map(|light| picture(&mut pane, &format!("bank={bank}&ambient={light}&diffuse={light}")));
        let shown = dark
            .pixels()
            .iter()
            .zip(lit.pixels())
            .filter(|(dark, lit)| dark[0].abs_diff(lit[0]) > 30)
            .count();
        assert!(shown > 800, "{shown} pixels at {bank}");
    }
}
