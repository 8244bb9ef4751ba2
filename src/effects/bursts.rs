//! Short-lived things that a tap sets off: puffs in the dragon's fog, and flurries of snow.

use crate::data::saving::short;
use glam::{Vec3, Vec4};
use serde::{Deserialize, Serialize};

/// The shaders have room for this many. One more takes the oldest's place.
pub const MAX_BURSTS: usize = 4;

/// For a shader: each one's place and its age in seconds, then zeros.
pub type Packed = [Vec4; MAX_BURSTS];

#[derive(Serialize, Deserialize)]
pub struct Bursts {
    /// Seconds.
    life: f64,
    /// The place and the time at which each began, newest first.
    started: Vec<(Vec3, f64)>,
}

impl Bursts {
    pub const fn lasting(life: f64) -> Self {
        Self { life, started: Vec::new() }
    }

    pub fn start(&mut self, place: Vec3, time: f64) {
        self.started.insert(0, (place, time));
        self.started.truncate(MAX_BURSTS);
    }

    pub fn clear(&mut self) {
        self.started.clear();
    }

    pub fn is_alive(&self, time: f64) -> bool {
        self.alive(time).next().is_some()
    }

    pub fn at(&self, time: f64) -> Packed {
        let mut alive = self.alive(time);
        std::array::from_fn(|_| alive.next().unwrap_or_default())
    }

    /// The place and the age of each, for a link.
    pub fn state(&self, time: f64) -> Vec<f64> {
        self.alive(time).flat_map(|burst| burst.to_array().map(short)).collect()
    }

    pub fn take_state(&mut self, state: &[f64], time: f64) {
        let burst = |&[x, y, z, age]: &[f64; 4]| {
            (Vec3::from([x, y, z].map(|part| part.clamp(-9.0, 9.0) as f32)), time - age)
        };
        self.started = state.as_chunks().0.iter().take(MAX_BURSTS).map(burst).collect();
    }

    fn alive(&self, time: f64) -> impl Iterator<Item = Vec4> {
        let alive = self.started.iter().filter(move |(_, start)| (0.0..self.life).contains(&(time - start)));
        alive.map(move |(place, start)| place.extend((time - start) as f32))
    }
}

#[test]
fn the_oldest_gives_way_and_each_shows_only_while_it_lives() {
    let mut bursts = Bursts::lasting(5.0);
    (0..6).for_each(|second| bursts.start(Vec3::X, second.into()));
    assert_eq!(bursts.at(5.5).map(|burst| burst.w), [0.5, 1.5, 2.5, 3.5]);
    assert_eq!(bursts.at(9.0), [Vec3::X.extend(4.0), Vec4::ZERO, Vec4::ZERO, Vec4::ZERO]);
    assert!(bursts.is_alive(9.0) && !bursts.is_alive(10.0) && !bursts.is_alive(1.0));
}
