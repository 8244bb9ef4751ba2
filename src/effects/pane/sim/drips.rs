//! Drops large enough to follow one by one: the bead where a finger stopped, and those that run.

use super::field::Field;
use crate::{
    data::{
        noise::Random,
        stroke::{Dab, Refit},
    },
    effects::pane::Glass,
};
use glam::{Vec2, vec2};
use serde::{Deserialize, Serialize};
use std::f32::consts::PI;

/// Seconds. A fixed step makes a drip take the same path at any frame rate.
const STEP: f64 = 1.0 / 60.0;
const MAX_DROPS: usize = 160;
const MAX_RUNNING: usize = 10;
/// Seconds after which a drop evaporates even in steam.
const LIFETIME: f32 = 45.0;
/// CSS pixels: the radius of the largest bead that a drip sheds. Only a larger drop takes in others.
pub const LARGEST_BEAD: f32 = 2.6;
/// Seconds in which a track mists over.
pub const TRACK_LIFE: f64 = 16.0;

/// Sizes are in CSS pixels, since a drop's size does not depend on the window's.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Drop {
    /// In glass units.
    pub at: Vec2,
    pub radius: f32,
    /// CSS pixels a second.
    pub speed: f32,
    /// CSS pixels that it has run.
    pub fallen: f32,
    /// The radius that it grows or shrinks toward.
    full_radius: f32,
    age: f32,
    /// From 0 to 1. It gives the drop its outline.
    pub seed: f32,
    /// The stroke that it gathered from.
    stroke: Option<u32>,
    run: Option<Run>,
}

impl Drop {
    /// It does, or waits to.
    pub fn is_running(&self) -> bool {
        self.run.is_some()
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Run {
    /// Seconds into the present jerk; below 0 while it waits.
    clock: f32,
    duration: f32,
    top_speed: f32,
    /// Sideways travel for each unit of fall.
    drift: f32,
    /// CSS pixels that it can still travel, and until it sheds a bead.
    range: f32,
    next_bead: f32,
    track_end: Dab,
}

/// A piece of the clear track behind a drip.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Track {
    pub time: f64,
    pub ends: [Dab; 2],
    pub stroke: Option<u32>,
}

#[derive(Serialize, Deserialize)]
pub struct Drips {
    drops: Vec<Drop>,
    random: Random,
    time: f64,
}

impl Default for Drips {
    fn default() -> Self {
        Self { drops: Vec::new(), random: Random::new(7), time: 0.0 }
    }
}

impl Drips {
    pub fn drops(&self) -> &[Drop] {
        &self.drops
    }

    /// Leaves a bead where a finger stopped, which runs with a probability of `chance`.
    pub fn gather(&mut self, at: Vec2, stroke: u32, chance: f32) {
        let runs = self.random.unit() < chance;
        let radius = if runs { self.random.between(5.0, 6.5) } else { self.random.between(3.0, 4.2) };
        self.add(at, radius, Some(stroke), runs);
    }

    /// With a probability of `chance`, starts a drip somewhere within `spread` of `at`.
    pub fn overflow(&mut self, at: Vec2, spread: f32, chance: f32) {
        if self.random.unit() < chance {
            let offset = vec2(self.random.between(-1.0, 1.0), self.random.between(-0.8, 0.6));
            let radius = self.random.between(4.8, 7.5);
            self.add(at + offset * spread, radius, None, true);
        }
    }

    fn add(&mut self, at: Vec2, full_radius: f32, stroke: Option<u32>, runs: bool) {
        let runs = runs && self.drops.iter().filter(|drop| drop.run.is_some()).count() < MAX_RUNNING;
        let run = runs.then(|| Run {
            clock: -self.random.between(0.9, 2.6),
            duration: 0.5,
            top_speed: 30.0,
            drift: 0.0,
            range: self.random.between(70.0, 300.0),
            next_bead: 14.0,
            track_end: Dab { at, radius: 0.0 },
        });
        if self.drops.len() < MAX_DROPS {
            self.drops.push(Drop {
                at,
                radius: 0.4 * full_radius,
                speed: 0.0,
                fallen: 0.0,
                full_radius,
                age: 0.0,
                seed: (at.element_sum() * 97.0).rem_euclid(1.0),
                stroke,
                run,
            });
        }
    }

    /// Removes the resting drops that a finger passes over, and those of an undone stroke.
    pub fn remove(&mut self, gone: &dyn Fn(Vec2, Option<u32>) -> bool) {
        self.drops.retain(|drop| !gone(drop.at, drop.stroke));
    }

    pub fn refit(&mut self, refit: Refit) {
        for drop in &mut self.drops {
            drop.at = refit.point(drop.at);
            drop.run.iter_mut().for_each(|run| run.track_end.at = drop.at);
        }
    }

    pub fn advance(&mut self, time: f64, field: &Field, glass: Glass) -> Vec<Track> {
        let mut tracks = Vec::new();
        if time < self.time {
            self.drops.clear();
        }
        while !self.drops.is_empty() && self.time + STEP <= time {
            self.time += STEP;
            for index in 0..self.drops.len() {
                self.step(index, field, glass, &mut tracks);
            }
            self.drops.retain(|drop| drop.radius > 0.3 && drop.at.y < glass.half.y + 0.05);
        }
        if self.drops.is_empty() {
            self.time = time;
        }
        tracks
    }

    fn step(&mut self, index: usize, field: &Field, glass: Glass, tracks: &mut Vec<Track>) {
        let (mut drop, seconds) = (self.drops[index], STEP as f32);
        let water = field.water_at(drop.at).total;
        drop.age += seconds;
        if drop.age > LIFETIME || (water < 0.12 && drop.run.is_none()) {
            drop.full_radius -= 1.6 * seconds;
        }
        drop.radius += (drop.full_radius - drop.radius) * 3.0 * seconds;
        if let Some(mut run) = drop.run {
            let fall = self.jerk(&mut run, seconds);
            drop.speed = fall / seconds;
            drop.fallen += fall;
            drop.at += vec2(run.drift, 1.0) * fall * glass.css_pixel;
            // Fog feeds it; dry glass soon uses it up.
            run.range -= fall * if water > 0.15 { 1.0 } else { 5.0 };
            drop.full_radius = (drop.full_radius + fall * 0.008 * (water.min(1.5) - 0.5)).min(8.5);
            if drop.at.distance(run.track_end.at) > 3.0 * glass.css_pixel {
                // It starts narrow, and is widest where the drop was slow.
                let wanted = drop.radius * glass.css_pixel * self.random.between(0.6, 1.0)
                    / (0.9 + 0.004 * drop.speed);
                let radius = run.track_end.radius + 0.35 * (wanted - run.track_end.radius);
                let ends = [run.track_end, Dab { at: drop.at, radius }];
                tracks.push(Track { time: self.time, ends, stroke: drop.stroke });
                run.track_end = ends[1];
            }
            run.next_bead -= fall;
            if run.next_bead < 0.0 {
                run.next_bead = self.random.between(7.0, 30.0);
                let behind = vec2(self.random.between(-1.0, 1.0), -1.9 * drop.radius) * glass.css_pixel;
                let radius = self.random.between(1.2, LARGEST_BEAD);
                self.add(drop.at + behind, radius, drop.stroke, false);
            }
            // It stops between jerks, not in the middle of one.
            drop.run = (run.range > 0.0 || run.clock > 0.0).then_some(run);
            drop.speed *= f32::from(drop.run.is_some());
        }
        if drop.radius > LARGEST_BEAD {
            self.swallow(index, &mut drop, glass);
        }
        self.drops[index] = drop;
    }

    /// Moves a run's stop-and-go on, and returns the CSS pixels that it falls.
    fn jerk(&mut self, run: &mut Run, seconds: f32) -> f32 {
        run.clock += seconds;
        if run.clock > run.duration {
            run.clock = -self.random.between(0.2, 1.0).powi(2);
            run.duration = self.random.between(0.25, 0.7);
            run.top_speed = self.random.between(35.0, 150.0);
        }
        let fall = run.top_speed * (PI * run.clock.max(0.0) / run.duration).sin().powi(2) * seconds;
        run.drift = (run.drift * (1.0 - 0.05 * fall) + self.random.between(-0.17, 0.17) * fall.sqrt())
            .clamp(-0.6, 0.6);
        fall
    }

    /// Takes in the water of the drops that it touches. One that runs takes one that rests, and else the larger takes the
    /// smaller.
    fn swallow(&mut self, index: usize, drop: &mut Drop, glass: Glass) {
        for (other_index, other) in self.drops.iter_mut().enumerate() {
            let touching = other.at.distance(drop.at) < (drop.radius + other.radius) * glass.css_pixel;
            let takes = (drop.run.is_some(), drop.radius) >= (other.run.is_some(), other.radius);
            if other_index != index && touching && takes {
                drop.full_radius = (drop.full_radius.powi(3) + other.radius.powi(3)).cbrt();
                (other.radius, other.full_radius, other.run) = (0.0, 0.0, None);
            }
        }
    }
}
