use super::{CELL, settings::TABLE, steering};
use crate::{
    Headless, Picture,
    data::noise::scramble,
    input::gestures::Gesture,
    scenes::{
        ice::settings,
        tests::{differences, mean},
    },
    settings::Settings,
};
use glam::{DVec2, IVec2, Vec2, dvec2, vec2};

const CSS: Vec2 = vec2(480.0, 300.0);

fn picture(pane: &mut Headless, link: &str) -> Picture {
    assert_eq!(pane.open(&format!("scene=ice&tour=false&{link}")).unwrap(), [""; 0]);
    pane.picture().unwrap()
}

fn reds(picture: &Picture) -> Vec<u8> {
    picture.pixels().iter().map(|pixel| pixel[0]).collect()
}

#[test]
fn a_bezier_path_has_no_corner_at_its_joints() {
    let controls = [dvec2(0.0, 1.0), dvec2(3.0, 2.0), dvec2(4.0, -1.0), dvec2(-2.0, 0.0)];
    let at = |curves| steering::bezier(&controls, curves);
    for joint in [0.0, 1.0, 2.0] {
        assert!((at(joint) - at(joint - 1e-4)).abs_diff_eq(at(joint + 1e-4) - at(joint), 1e-6));
    }
}

#[test]
fn on_a_tall_screen_the_reports_view_looks_further_down_than_ours() {
    let added = |tilt| {
        let mut settings = Settings::new(&TABLE);
        settings.set("tilt", tilt).unwrap();
        let [wide, tall] =
            [CSS, vec2(390.0, 844.0)].map(|css| steering::view(&settings, css, 0.0).camera.pose.pitch);
        wide - tall
    };
    assert!((added("55") - 0.15).abs() < 0.005 && (added("20") - 0.05).abs() < 0.005);
}

#[test]
fn zoom_keeps_the_ice_under_the_pointer_and_comes_back_to_the_same_place() {
    let mut settings = Settings::new(&TABLE);
    settings.set("x", "912.3").unwrap();
    let (at, start) = (vec2(0.3, 0.7), steering::view(&settings, CSS, 50.0));
    for factor in [1.25, 0.8] {
        for _ in 0..46 {
            steering::steer(Gesture::Zoom { at, factor }, &mut settings, CSS, 50.0);
            let view = steering::view(&settings, CSS, 99.0);
            assert!(view.local(start.place(start.ground(at))).distance(view.ground(at)) < 1e-3, "{view:?}");
        }
        assert!(factor < 1.0 || settings.precise(settings::ZOOM) > 8e8);
    }
    assert!(steering::view(&settings, CSS, 99.0).focus.distance(start.focus) < 1e-4);
}

fn point_in(cell: IVec2) -> DVec2 {
    let key = cell.as_uvec2().wrapping_mul(glam::uvec2(0x2f0b_4c47, 0x7a3d_91e3));
    let bits = scramble(key.x ^ key.y);
    cell.as_dvec2() + 0.5 + (dvec2((bits & 0xffff).into(), (bits >> 16).into()) / 65536.0 - 0.5) * 0.96
}

/// By brute force, over the cells up to `span` away.
fn border_distance(p: DVec2, span: i32) -> f64 {
    let cells = (-span..=span).flat_map(|y| (-span..=span).map(move |x| IVec2::new(x, y)));
    let mut points: Vec<_> = cells.map(|offset| point_in(p.floor().as_ivec2() + offset)).collect();
    points.sort_by(|a, b| a.distance_squared(p).total_cmp(&b.distance_squared(p)));
    let to_bisector = |other: &DVec2| (other.midpoint(points[0]) - p).dot((other - points[0]).normalize());
    points[1..].iter().map(to_bisector).fold(f64::MAX, f64::min)
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn the_border_distance_agrees_with_brute_force_even_where_nine_cells_do_not() {
    let mut pane = Headless::new(240, 150).unwrap();
    let mut missed_by_nine = 0;
    for x in [0, 40, 80, 120, 160, 200, -300, -900] {
        let link = format!("method=cells&view=border-distance&turbulence=0&seed=0&tilt=90&zoom=0.2&x={x}");
        let shown = reds(&picture(&mut pane, &link));
        let view = steering::view(pane.engine.settings(), vec2(240.0, 150.0), 0.0);
        for (index, red) in shown.into_iter().enumerate() {
            let at = (vec2((index % 240) as f32, (index / 240) as f32) + 0.5) / vec2(240.0, 150.0);
            let level = |span| (border_distance(view.place(view.ground(at)) / CELL, span) * 510.0).min(255.0);
            assert!((level(3) - f64::from(red)).abs() < 1.0, "{at}: {red} for {}", level(3));
            missed_by_nine += u32::from((level(1) - level(3)).abs() > 3.0);
        }
    }
    assert!(missed_by_nine > 20, "{missed_by_nine}");
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn cracks_show_at_every_zoom_and_none_pops() {
    let mut pane = Headless::new(480, 300).unwrap();
    for step in 0..=36 {
        let zoom = 10_f64.powf(f64::from(step) / 4.0) / 1.0002;
        let mut at =
            |zoom: f64| reds(&picture(&mut pane, &format!("view=borders&x=-871.123&y=333.7&zoom={zoom}")));
        let (before, after) = (at(zoom), at(zoom * 1.0002));
        assert!((4.0..60.0).contains(&mean(&before)), "{zoom}: {}", mean(&before));
        let jumps = differences(&before, &after).into_iter().filter(|&moved| moved > 100).count();
        assert!(jumps < 20, "{zoom}: {jumps}");
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn toward_the_horizon_it_matches_a_supersampled_picture() {
    let mut pane = Headless::new(480, 300).unwrap();
    let plain = reds(&picture(&mut pane, "quality=high"));
    pane.resize(480, 300, 4.0);
    let large = reds(&picture(&mut pane, "quality=high"));
    let averaged = |index: usize| {
        let block: Vec<u8> = (0..16)
            .map(|part| large[(index / 480 * 4 + part / 4) * 1920 + index % 480 * 4 + part % 4])
            .collect();
        // In linear light, as an eye or a camera would.
        let light = block.iter().map(|&level| (f32::from(level) / 255.0).powf(2.2)).sum::<f32>() / 16.0;
        (light.powf(1.0 / 2.2) * 255.0).round() as u8
    };
    // The horizon is on row 52.
    let far = 480 * 54..480 * 110;
    let moved = differences(&plain[far.clone()], &far.map(averaged).collect::<Vec<_>>());
    let sparkles = moved.iter().filter(|&&difference| difference > 32).count();
    assert!(mean(&moved) < 3.0 && sparkles < moved.len() / 300, "{}, {sparkles}", mean(&moved));
}
