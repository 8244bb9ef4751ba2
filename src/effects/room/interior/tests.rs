use super::*;
use crate::effects::room::{Layout, furnish};

#[test]
fn a_long_thin_room_is_not_much_larger_than_a_usual_one() {
    let bytes = |css| {
        let measures = furnish::measures(&Layout::new(css, true, Vec2::ZERO));
        build(&saving::save(&measures)).len()
    };
    let usual = bytes(vec2(1440.0, 900.0));
    for css in [vec2(4000.0, 1.0), vec2(1.0, 4000.0)] {
        assert!(bytes(css) < usual * 3 / 2, "{css}");
    }
}

#[test]
fn every_vertex_has_a_place_and_a_light_in_a_wide_room_and_a_narrow_one() {
    for css in [vec2(1440.0, 900.0), vec2(390.0, 844.0)] {
        let measures = furnish::measures(&Layout::new(css, true, Vec2::ZERO));
        let mesh = Mesh::from_bytes(&build(&saving::save(&measures)));
        let broken = bytemuck::cast_slice::<_, f32>(&mesh.vertices).iter().filter(|value| !value.is_finite());
        assert_eq!(broken.count(), 0, "{css}");
    }
}

#[test]
fn no_sky_shows_between_the_logs_over_the_window() {
    for css in [vec2(1440.0, 900.0), vec2(390.0, 844.0)] {
        let measures = furnish::measures(&Layout::new(css, true, Vec2::ZERO));
        let ([low, high], mut wall) = (measures.walls, Mesh::from_bytes(&build(&saving::save(&measures))));
        let is_wall = |index: &u32| {
            let at = wall.vertices[*index as usize].position;
            at.z < low.z + 0.12 && at.x.abs() < 0.5 && at.y > 0.0
        };
        let triangles = wall.indices.as_chunks::<3>().0.iter().filter(|corners| corners.iter().all(is_wall));
        wall.indices = triangles.flatten().copied().collect();
        for step in 1..300 {
            let y = measures.opening.y + (high.y - measures.opening.y) * step as f32 / 300.0;
            assert!(
                [-0.31, 0.23].iter().all(|&x| wall.hit(vec3(x, y, 1.0), Vec3::NEG_Z).is_some()),
                "{css} {y}"
            );
        }
    }
}

#[test]
fn no_furniture_comes_into_the_view_from_home_when_the_room_is_ready() {
    let sizes = [(1440.0, 900.0), (1920.0, 950.0), (900.0, 900.0), (844.0, 390.0), (390.0, 844.0)];
    for css in sizes.map(Vec2::from) {
        // Controls raise the sill, which shows more of the room under it.
        let layout = Layout::new(css, true, vec2(40.0, 64.0));
        let mesh = Mesh::from_bytes(&build(&saving::save(&furnish::measures(&layout))));
        let shown = mesh.vertices.iter().filter(|vertex| {
            let clip = layout.home.world_to_clip() * vertex.position.extend(1.0);
            vertex.position.z > layout.wall_z() + 0.1 && clip.x.abs().max(clip.y.abs()) < clip.w
        });
        assert_eq!(shown.map(|vertex| vertex.position).next(), None, "{css}");
    }
}

#[test]
fn no_log_comes_through_the_door_or_a_painting() {
    let measures = furnish::measures(&Layout::new(vec2(1440.0, 900.0), true, Vec2::ZERO));
    let ([low, high], mesh) = (measures.walls, Mesh::from_bytes(&build(&saving::save(&measures))));
    // A point before a plank of the door, beside its wreath, and one before the painting on the right.
    for (before, way) in [
        (vec3(0.02, low.y + 1.4, high.z - 0.3), Vec3::Z),
        (vec3(high.x - 0.3, low.y + 1.41, low.z + 2.11), Vec3::X),
    ] {
        let reaches = (0..24).map(|step| mesh.hit(before + Vec3::Y * 0.0195 * step as f32, way).unwrap());
        let (near, far) =
            reaches.fold((1.0_f32, 0.0_f32), |(near, far), reach| (near.min(reach), far.max(reach)));
        assert!(far - near < 1e-4, "{way}: {near} {far}");
    }
}
