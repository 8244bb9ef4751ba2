//! Spruces just outside winter's window. Two are drawn once into a picture, and cards of that move against the far shore.

use super::spruce;
use crate::{
    data::{mesh::Mesh, noise::Random},
    gpu::{Blend, Depth, Draw, Gpu, GpuMesh, Instances, Pass, Program, RGBA8, Raster, Texture, shaders},
};
use glam::{UVec2, Vec2, Vec3, Vec4, vec2, vec3, vec4};

static BOUGHS: Program = Program::new(&shaders::VALLEY, "bough_corner", "bough").depth(Depth::Write);
static CARD: Program = Program::new(&shaders::VALLEY, "tree_corner", "tree").blend(Blend::Over);

/// Side by side in clip space, each in its half. The paint's x is the share of snow.
pub fn mesh() -> Mesh {
    let (mut mesh, mut random) = (Mesh::default(), Random::new(7));
    for (x, counts) in [(-0.5, [190, 20]), (0.5, [130, 12])] {
        spruce::add_laden(
            &mut mesh,
            vec3(x, -1.25, 0.0),
            vec2(0.43, 2.2),
            counts,
            [Vec4::ZERO, Vec4::X],
            &mut random,
        );
    }
    mesh
}

/// Draws that mesh, for a view of this size. Red is the snow, green how far it faces the right, and alpha the coverage.
pub fn picture(gpu: &Gpu, mesh: &Mesh, view: UVec2) -> Texture {
    let picture = Texture::new(gpu, UVec2::splat(view.min_element() * 3 / 4), RGBA8);
    Raster::default()
        .pass(gpu, "boughs", (&picture).into(), true)
        .draw(&[Draw::Mesh(&BOUGHS, &GpuMesh::new(gpu, mesh))]);
    picture
}

/// Over a target of packed light. `aside` is the slope of the eye's ray through the glass.
pub fn draw(gpu: &Gpu, picture: &Texture, aside: Vec2, target: &Texture) {
    let aspect = target.size().x as f32 / target.size().y as f32;
    // The tip of each in clip space, its height, how near it is, and which of the two it is.
    let trees = [
        (-0.78, -0.3, 0.85, 0.3, 1.0),
        (0.82, -0.42, 0.7, 0.4, 0.0),
        (1.02, 0.12, 1.3, 0.8, 1.0),
        (-1.0, 0.5, 1.7, 1.0, 0.0),
    ];
    let cards = trees.map(|(x, y, height, nearness, which): (f32, f32, f32, f32, f32)| {
        // A narrow picture has less room for them.
        let scale = aspect.min(1.0);
        let centre = vec2(x, (y + 1.0 - height / 2.0) * scale - 1.0) + aside * vec2(0.5, -0.3) * nearness;
        let half = vec2(0.62 / aspect, 1.0) * height * scale / 2.0;
        [
            vec4(centre.x, centre.y, half.x, half.y),
            Vec3::new(which, x.signum(), nearness).extend(0.0),
            Vec4::ZERO,
        ]
    });
    Pass::new(gpu, "near trees", target)
        .keep(true)
        .textures(&[picture])
        .draw(&[Draw::Quads(&CARD, &Instances::new(gpu, &cards))]);
}
