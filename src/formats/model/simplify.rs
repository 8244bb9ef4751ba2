//! Reduces a large model, so that no file makes a frame much slower than our dragon does.

use super::surface::{Corner, NONE, Surface};
use glam::{DVec3, IVec3, Vec3};
use std::collections::{HashMap, HashSet};

/// The most that are drawn.
const MAX_TRIANGLES: usize = 120_000;

/// Joins the vertices in each cell of a grid (after Rossignac and Borrel), which grows until few enough triangles are left.
/// Each corner keeps its place in its texture. Returns whether there were too many.
pub fn reduce(surface: &mut Surface) -> bool {
    let is_large = surface.triangles.len() > MAX_TRIANGLES;
    let area = || {
        surface
            .triangles
            .iter()
            .map(|(corners, _)| f64::from(surface.face_normal(*corners).length()))
            .sum::<f64>()
            / 2.0
    };
    // A surface has about two triangles for each cell that it crosses. The model is about two units long.
    let mut cell = (2.0 * area() / MAX_TRIANGLES as f64).sqrt().clamp(1e-3, 0.02);
    while surface.triangles.len() > MAX_TRIANGLES {
        let joined = joined(surface, cell);
        cell *= 1.1 * (joined.triangles.len() as f64 / MAX_TRIANGLES as f64).sqrt();
        if joined.triangles.len() <= MAX_TRIANGLES {
            (surface.positions, surface.colors, surface.triangles) =
                (joined.positions, joined.colors, joined.triangles);
        }
    }
    is_large
}

fn joined(surface: &Surface, cell: f64) -> Surface {
    let (mut joined, mut counts, mut cells) = (Surface::default(), Vec::new(), HashMap::<IVec3, u32>::new());
    let (mut places, mut known) = (vec![NONE; surface.positions.len()], HashSet::new());
    let mut join = |corner: Corner| {
        let (place, position) =
            (&mut places[corner.position as usize], surface.positions[corner.position as usize]);
        if *place == NONE {
            *place = *cells.entry((position / cell).floor().as_ivec3()).or_insert_with(|| {
                joined.positions.push(DVec3::ZERO);
                joined
                    .colors
                    .push(surface.colors.get(corner.position as usize).copied().unwrap_or(Vec3::NAN));
                counts.push(0.0);
                counts.len() as u32 - 1
            });
            joined.positions[*place as usize] += position;
            counts[*place as usize] += 1.0;
        }
        Corner { position: *place, ..corner }
    };
    for &(corners, material) in &surface.triangles {
        let corners = corners.map(&mut join);
        let mut sorted = corners.map(|corner| corner.position);
        sorted.sort_unstable();
        if sorted[0] != sorted[1] && sorted[1] != sorted[2] && known.insert(sorted) {
            joined.triangles.push((corners, material));
        }
    }
    joined.positions.iter_mut().zip(counts).for_each(|(sum, count)| *sum /= count);
    joined
}

#[test]
fn a_large_model_keeps_its_shape_with_fewer_triangles_and_a_small_one_is_left_alone() {
    let ball = |side| {
        let mut mesh = crate::data::mesh::Mesh::default();
        mesh.sheet(side, side, glam::Vec4::ONE, &|uv| {
            let ((sin, cos), ring) = (
                (uv.y * std::f32::consts::PI).sin_cos(),
                glam::Vec2::from_angle(uv.x * std::f32::consts::TAU),
            );
            (ring * sin).extend(cos)
        });
        mesh
    };
    let reduced = |mesh: crate::data::mesh::Mesh| {
        let corner = |position| Corner { position, normal: NONE, uv: NONE };
        let positions = mesh.vertices.iter().map(|vertex| vertex.position.as_dvec3()).collect();
        let triangles = mesh.indices.as_chunks().0.iter().map(|indices| (indices.map(corner), 0)).collect();
        Surface { positions, triangles, ..Surface::default() }.into_mesh().unwrap()
    };
    assert_eq!(reduced(ball(100)).indices.len(), ball(100).indices.len());
    let fewer = reduced(ball(400));
    assert!(
        (MAX_TRIANGLES / 2..=MAX_TRIANGLES).contains(&(fewer.indices.len() / 3)),
        "{}",
        fewer.indices.len()
    );
    assert!(fewer.vertices.iter().all(|vertex| (vertex.position.length() / 1.5 - 1.0).abs() < 1e-3));
    assert!((fewer.area() / ball(400).area() / 2.25 - 1.0).abs() < 0.02);
}
