use super::*;
use crate::Headless;

#[test]
fn the_equations_match_the_reference_table() {
    let mut settings = Settings::new(&TABLE);
    settings.set_preset("original").unwrap();
    for (equation, factors) in [
        ("linear", [0.0, 0.0, 0.2308, 0.6154, 1.0]),
        ("exp", [0.1813, 0.3297, 0.6321, 0.8647, 0.9502]),
        ("exp2", [0.0392, 0.1479, 0.6321, 0.9817, 0.9999]),
    ] {
        settings.set("equation", equation).unwrap();
        for (distance, factor) in [5.0, 10.0, 25.0, 50.0, 75.0].into_iter().zip(factors) {
            assert!(
                (distance_fog::factor(&settings, distance) - factor).abs() < 1e-4,
                "{equation} at {distance}"
            );
        }
    }
}

fn reds(pane: &mut Headless, view: &str) -> Vec<f32> {
    pane.set("view", view).unwrap();
    pane.picture().unwrap().pixels().iter().map(|pixel| f32::from(pixel[0]) / 255.0).collect()
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_views_agree_with_the_equations_at_every_pixel_and_with_a_ray_cast() {
    let mut pane = Headless::new(160, 100).unwrap();
    for link in [
        "",
        "preset=original",
        "equation=exp2&density=0.03",
        "equation=linear",
        "equation=linear&start=40&end=40",
        "equation=linear&start=60&end=20",
    ] {
        pane.open(&format!("scene=fog&{link}")).unwrap();
        let (distances, factors) = (reds(&mut pane, "distance"), reds(&mut pane, "factor"));
        let factor = |distance: f32| distance_fog::factor(pane.engine.settings(), distance * 100.0);
        for (&distance, &shown) in distances.iter().zip(&factors) {
            let most = if distance < 1.0 { factor(distance + 0.0025) } else { 1.0 };
            assert!(
                (factor(distance - 0.0025) - 0.003..most + 0.003).contains(&shown),
                "{link}: {shown} at {distance}"
            );
        }
        let is_off = |index: &usize| {
            let at = (vec2((index % 160) as f32, (index / 160) as f32) + 0.5) / vec2(160.0, 100.0);
            let cast = pane.engine.readout(Some(at)).plot.unwrap().marked.unwrap().x;
            (cast.min(100.0) - distances[*index] * 100.0).abs() > 0.3
        };
        // A ray that grazes an edge may fall on either side of it.
        assert!((0..16_000).step_by(53).filter(is_off).count() < 4, "{link}");
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_plot_gives_the_height_fog_that_the_picture_has() {
    let mut pane = Headless::new(320, 200).unwrap();
    // The inverse of the curve in `graded`, in `shaders/lib/present.wgsl`.
    let ungraded = |shown: f32| {
        (shown - 0.093 + ((shown - 0.093).powi(2) + 4.0 * 1.42 * 0.15 * shown).sqrt()) / (2.0 * 1.42)
    };
    // Black fog only takes light away, and under a high sun there is some to take.
    let [clear, fogged] = ["0", "0.06"].map(|density| {
        pane.open(&format!("scene=fog&density=0&color=000000&glow=0&sun-height=30&height-fog={density}"))
            .unwrap();
        reds(&mut pane, "final")
            .into_iter()
            .map(|red| ungraded(((red + 0.055) / 1.055).powf(2.4)))
            .collect::<Vec<_>>()
    });
    let mut errors = Vec::new();
    for index in (0..64_000).step_by(37).filter(|&index| (0.05..0.4).contains(&clear[index])) {
        let at = (vec2((index % 320) as f32, (index / 320) as f32) + 0.5) / vec2(320.0, 200.0);
        let shown = 1.0 - fogged[index] / clear[index];
        errors
            .extend((shown > 0.1).then(|| (pane.engine.readout(Some(at)).plot.unwrap().total - shown).abs()));
    }
    let mean = errors.iter().sum::<f32>() / errors.len() as f32;
    println!("{mean} over {} pixels", errors.len());
    assert!(errors.len() > 30 && mean < 0.04, "{mean} over {} pixels", errors.len());
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn northern_lights_show_only_in_a_dark_and_clear_sky() {
    let mut pane = Headless::new(160, 100).unwrap();
    let mut greens = |link: &str| {
        pane.open(&format!("scene=fog&{link}")).unwrap();
        let is_green = |pixel: &&[u8; 4]| pixel[1] > pixel[0].saturating_add(30).max(pixel[2]);
        pane.picture().unwrap().pixels()[..160 * 25].iter().filter(is_green).count()
    };
    assert!(greens("") > 200);
    assert_eq!(
        ["sun-height=5", "density=0.05", "equation=exp2&density=0.02", "equation=linear"].map(greens),
        [0; 4]
    );
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn light_runs_along_the_northern_lights_and_no_other_sky_changes() {
    let mut pane = Headless::new(160, 100).unwrap();
    let mut changed = |link: &str| {
        let [early, late] = [0, 3].map(|time| {
            pane.open(&format!("scene=fog&time={time}&{link}")).unwrap();
            pane.picture().unwrap()
        });
        let sky = early.pixels()[..160 * 15].iter().zip(late.pixels());
        sky.filter(|(early, late)| early[1].abs_diff(late[1]) > 10).count()
    };
    assert!(changed("") > 200);
    assert_eq!(["sun-height=20", "density=0.05&color=20c040&height-fog=0", "wind=0"].map(changed), [0; 3]);
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_mountains_show_in_thin_fog_and_not_through_a_wall_of_it() {
    let mut pane = Headless::new(160, 100).unwrap();
    // The strongest step between neighbours round the summit. A high sun leaves no northern lights there.
    let mut contrast = |link: &str| {
        pane.open(&format!("scene=fog&sun-height=30&{link}")).unwrap();
        let reds = reds(&mut pane, "final");
        let summit = (19..26).flat_map(|y| (112..124).map(move |x| 160 * y + x));
        summit.map(|index| (reds[index] - reds[index + 1]).abs()).fold(0.0, f32::max)
    };
    let [thin, wall, thick] = ["", "equation=linear&start=100&end=120", "density=0.05"].map(&mut contrast);
    assert!(thin > 0.1 && wall < 0.04 && thick < 0.04, "{thin} {wall} {thick}");
}

#[test]
fn pinching_stops_at_the_edge_of_the_ground_and_does_not_slide_along_it() {
    let mut engine = crate::engine::Engine::new(vec2(390.0, 844.0));
    engine.open("scene=fog").unwrap();
    let mut pinch = |steps: u32| {
        for _ in 0..steps {
            engine.input(Input::Gesture(Gesture::Zoom { at: Vec2::splat(0.5), factor: 0.95 }));
            engine.step(0.02);
        }
        engine.link()
    };
    let (home, edge) = (pinch(1), pinch(40));
    assert!(edge != home && pinch(40) == edge, "{edge}");
}

#[test]
fn flying_at_the_lit_spruce_slides_round_it_and_the_link_has_that_place() {
    let mut engine = crate::engine::Engine::new(vec2(1440.0, 900.0));
    engine.open("scene=fog").unwrap();
    engine.input(Input::Key(Key::Forward, true));
    let start = home(vec2(1440.0, 900.0), true).pose;
    let mut last = start.eye;
    for _ in 0..400 {
        engine.step(1.0 / 60.0);
        let eye = Flight::from_state(&engine.act(|scene| scene.state(false))).pose(start).eye;
        assert!(eye.with_y(0.0).length() > 4.5 && eye.distance(last) < 0.5, "{last} to {eye}");
        last = eye;
    }
    assert!(last.z < -5.0, "{last}");
}
