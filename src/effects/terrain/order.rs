//! Making a land, as a job for the worker: erosion or resampling, flooding, and the survey.

use super::{Land, erosion, land::SIDE};
use crate::{
    data::{
        assets::Shared,
        grid::{Grid, Heightmap},
        jobs::{Jobs, Ticket, Work},
        saving,
    },
    gpu::Cached,
};
use glam::{UVec2, Vec2};
use std::cell::RefCell;

pub const BUILD: Work = Work { name: "land", run: |input| write(&build(input)) };

/// What a land is made from.
#[derive(Clone, PartialEq)]
pub enum Source {
    Alpine,
    Canyon,
    Map(Shared<Heightmap>),
}

#[derive(Clone, PartialEq)]
pub struct Order {
    pub source: Source,
    /// The exaggeration of its heights.
    pub relief: f32,
    /// The centre and radii of a lake.
    pub lake: Option<[Vec2; 2]>,
}

/// Whether it is the canyon, the relief, the lake, and a map's size, span and surroundings. The map's heights follow it.
type Header = (bool, f32, Option<[Vec2; 2]>, Option<(UVec2, Option<f32>, Option<Grid>)>);

impl Order {
    pub fn start(&self, jobs: &Jobs) -> Ticket {
        jobs.start(BUILD, self.input())
    }

    /// Takes the job's result.
    pub fn read(bytes: &[u8]) -> Land {
        let cells = (SIDE * SIDE) as usize;
        let (survey, rest) = bytes.split_at(4 * cells);
        let (heights, rest) = rest.split_at(4 * cells);
        let (coarse, rest) = rest.split_at(cells);
        let grid = |side, bytes| Grid { size: UVec2::splat(side), values: saving::read_plain(bytes) };
        let (half, focus, summit, top, surroundings) = saving::read(rest);
        Land {
            heights: grid(SIDE, heights),
            coarse: grid(SIDE / 2, coarse),
            survey: survey.as_chunks().0.to_vec(),
            half,
            focus,
            summit,
            top,
            surroundings,
        }
    }

    pub fn input(&self) -> Vec<u8> {
        let map = if let Source::Map(map) = &self.source { Some(&**map) } else { None };
        let shape = map.map(|map| (map.heights.size, map.span, map.surroundings.clone()));
        let header: Header = (self.source == Source::Canyon, self.relief, self.lake, shape);
        let mut bytes = saving::save(&header);
        bytes.extend_from_slice(map.map_or(&[], |map| bytemuck::cast_slice(&map.heights.values)));
        bytes
    }

    #[cfg(test)]
    pub fn land(&self) -> Land {
        Self::read(&write(&build(&self.input())))
    }
}

/// Takes an order's `input`.
pub fn build(input: &[u8]) -> Land {
    let ((is_canyon, relief, lake, shape), heights): (Header, _) =
        postcard::take_from_bytes(input).expect("`Order::input` wrote it");
    let land = match shape {
        Some((size, span, surroundings)) => Land::from_heights(
            &Grid { size, values: saving::read_plain(heights) },
            span,
            surroundings,
            relief,
        ),
        None => eroded(is_canyon, relief),
    };
    match lake {
        Some([centre, radii]) => land.flooded(centre, radii),
        None => land,
    }
}

/// Surveys it, and gives what `Order::read` takes.
pub fn write(land: &Land) -> Vec<u8> {
    let facts = saving::save(&(land.half, land.focus, land.summit, land.top, &land.surroundings));
    let [heights, coarse] = [&land.heights.values[..], &land.coarse.values].map(bytemuck::cast_slice);
    [land.surveyed().as_flattened(), heights, coarse, &facts].concat()
}

fn eroded(is_canyon: bool, relief: f32) -> Land {
    // Erosion is slow, and two scenes and a slider all ask for its result.
    thread_local!(static ERODED: RefCell<Cached<bool, Grid>> = RefCell::default());
    let mut heights = ERODED.with_borrow_mut(|known| {
        known.get(is_canyon, if is_canyon { erosion::canyon } else { erosion::alpine }).clone()
    });
    heights.values.iter_mut().for_each(|height| *height *= relief);
    Land { focus: if is_canyon { Vec2::ZERO } else { erosion::SUMMIT }, ..Land::new(heights, Vec2::ONE) }
}
