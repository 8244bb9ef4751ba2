//! Making our dragon's mesh and its fog's billows, as a job for the worker.

use crate::{
    data::{
        jobs::{Computed, Jobs, Work},
        mesh::Mesh,
        saving,
    },
    effects::volume::Billows,
};
use glam::{Vec2, Vec3};

pub const BUILD: Work =
    Work { name: "dragon", run: |_| saving::join(&[&Billows::bytes(), &super::body::mesh().to_bytes()]) };

pub struct Shapes {
    pub mesh: Mesh,
    pub billows: Billows,
}

impl Shapes {
    /// Starts the job once, and returns whether its result has just come.
    pub fn follow(shapes: &mut Computed<(), Self>, jobs: &Jobs) -> bool {
        shapes.follow(
            (),
            |()| jobs.start(BUILD, Vec::new()),
            |bytes| {
                let [billows, mesh] = saving::split(bytes);
                Self { mesh: Mesh::from_bytes(mesh), billows: Billows::read(billows) }
            },
        )
    }

    /// Cards in even fog, which are drawn out of sight while the real shapes are being made.
    pub fn stand_in() -> Self {
        let mut mesh = Mesh::default();
        super::body::PAINT_OF_EACH_PROGRAM
            .into_iter()
            .for_each(|paint| mesh.card(Vec3::ZERO, Vec2::ONE, paint));
        Self { mesh, billows: Billows::even() }
    }
}
