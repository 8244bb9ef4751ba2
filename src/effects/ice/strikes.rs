//! Cracks from blows. Each is worked out whole when it is struck, and then revealed as it runs.

use super::{
    Blow,
    tracer::{Crack, Tracer},
};
use crate::data::{noise::Random, saving::short};
use glam::{DVec2, Vec2};
use serde::{Deserialize, Serialize};
use std::f32::consts::TAU;

/// Past this many the oldest heal.
pub const MAX_STRIKES: usize = 24;
/// Seconds.
const RUN_TIME: f64 = 0.3;
const HEAL_TIME: f64 = 1.5;
/// Steps in a crack of full length.
const STEPS: usize = 9;

#[derive(Serialize, Deserialize)]
struct Branch {
    path: Vec<DVec2>,
    /// The step of the whole strike at which it starts.
    first_step: usize,
    boldness: f32,
    seed: u32,
    /// It ran into another crack, so it does not taper.
    is_stopped: bool,
}

#[derive(Serialize, Deserialize)]
struct Strike {
    blow: Blow,
    time: f64,
    healing_since: Option<f64>,
    /// As `Crack::cell`.
    cell: f64,
    branches: Vec<Branch>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Strikes {
    list: Vec<Strike>,
    count: u32,
}

/// The share of the way from `from` to `to` at which it crosses the barrier.
fn crossing(from: Vec2, to: Vec2, [a, b]: [Vec2; 2]) -> Option<f32> {
    let turn = (to - from).perp_dot(b - a);
    let (share, on_barrier) = ((a - from).perp_dot(b - a) / turn, (a - from).perp_dot(to - from) / turn);
    (share > 1e-3 && share <= 1.0 && (0.0..=1.0).contains(&on_barrier)).then_some(share)
}

impl Strike {
    /// Setting the clock back mends no crack.
    fn age(&self, time: f64) -> f64 {
        if time < self.time { f64::MAX } else { time - self.time }
    }
}

impl Strikes {
    /// The number of the last blow.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// Those that are not healing, each with its age in seconds if it `has_time` and still runs, and else with 1.
    pub fn blows(&self, time: f64, has_time: bool) -> impl Iterator<Item = (Blow, f64)> {
        let age = move |strike: &Strike| if has_time { short(strike.age(time).min(1.0) as f32) } else { 1.0 };
        self.list
            .iter()
            .filter(|strike| strike.healing_since.is_none())
            .map(move |strike| (strike.blow, age(strike)))
    }

    /// `scene` holds the cracks that are there already, in the blow's view.
    pub fn strike(&mut self, scene: Tracer, blow: Blow, time: f64) {
        let (at, force) = (blow.place(), blow.force());
        self.count = blow.number();
        let (view, mut barriers, mut random) = (scene.view, scene.barriers, Random::new(self.count));
        let reach = view.distance(at) * (0.32 + 0.4 * force);
        let rays = 9 + (6.0 * force) as u32;
        let turn = random.unit();
        let mut starts: Vec<_> = (0..rays)
            .map(|ray| {
                (at, Vec2::from_angle((ray as f32 + turn + 0.6 * random.unit()) / rays as f32 * TAU), 0, 1.0)
            })
            .collect();
        let mut branches = Vec::new();
        while let Some(&(start, mut heading, first_step, boldness)) = starts.get(branches.len()) {
            let (mut path, mut is_stopped) = (vec![start], false);
            let stride = reach / STEPS as f32 * random.between(0.6, 1.1);
            for step in first_step..STEPS {
                heading = Vec2::from_angle(random.between(-0.2, 0.2)).rotate(heading);
                let from = path[path.len() - 1];
                let stop = barriers
                    .iter()
                    .filter_map(|&barrier| crossing(from, from + heading * stride, barrier))
                    .reduce(f32::min);
                let to = from + heading * stride * stop.unwrap_or(1.0);
                path.push(to);
                barriers.push([from, to]);
                is_stopped = stop.is_some();
                if is_stopped {
                    break;
                }
                // Near the blow forks run round it, from ray to ray; further out they run on.
                let (chance, angle) =
                    if step < 3 && first_step == 0 { (0.75, 1.9) } else { (0.2, random.between(-0.7, 0.7)) };
                if random.unit() < chance * boldness && step + 2 < STEPS {
                    starts.push((to, Vec2::from_angle(angle).rotate(heading), step + 1, boldness * 0.6));
                }
            }
            let path = path.into_iter().map(|point| view.place(point)).collect();
            branches.push(Branch { path, first_step, boldness, seed: random.bits(), is_stopped });
        }
        self.list.push(Strike {
            blow,
            time,
            healing_since: None,
            cell: f64::from(reach * 2.4) * view.unit,
            branches,
        });
        let excess = self.list.len().saturating_sub(MAX_STRIKES);
        for old in &mut self.list[..excess] {
            old.healing_since.get_or_insert(time);
        }
        // With the clock stopped, nothing would finish healing.
        self.list.drain(..excess.saturating_sub(4));
    }

    pub fn forget_healed(&mut self, time: f64) {
        self.list.retain(|strike| {
            strike.healing_since.is_none_or(|since| (since..since + HEAL_TIME).contains(&time))
        });
    }

    pub fn is_changing(&self, time: f64) -> bool {
        self.list.iter().any(|strike| strike.age(time) < 2.0 * RUN_TIME || strike.healing_since.is_some())
    }

    /// Differs whenever the cracks do.
    pub fn state(&self, time: f64) -> (u32, usize, Option<f64>) {
        (self.count, self.list.len(), self.is_changing(time).then_some(time))
    }

    pub fn trace(&self, tracer: &mut Tracer, time: f64) {
        for strike in &self.list {
            let healed = strike.healing_since.map_or(0.0, |since| (time - since) / HEAL_TIME).clamp(0.0, 1.0);
            let front = ((strike.age(time) / RUN_TIME).min(2.0) * (1.0 - healed)) as f32 * STEPS as f32;
            for Branch { path, first_step, boldness, seed, is_stopped } in &strike.branches {
                let grown = ((front - *first_step as f32) / (path.len() - 1) as f32).min(if *is_stopped {
                    1.3
                } else {
                    1.0
                });
                tracer.add_crack(&Crack {
                    path,
                    cell: strike.cell,
                    boldness: 0.85 * boldness,
                    depth: 0.045,
                    snow: 0.0,
                    seed: *seed,
                    is_rooted: true,
                    grown,
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        camera::{Camera, Pose},
        effects::ice::LakeView,
    };
    use glam::{vec2, vec3};

    fn tracer() -> Tracer {
        let pose = Pose { eye: vec3(0.0, 1.0, 0.0), yaw: 0.0, pitch: -TAU / 4.0 };
        Tracer::new(LakeView { focus: DVec2::ZERO, unit: 1.0, camera: Camera::new(pose, Vec2::ONE, 0.01) })
    }

    #[test]
    fn cracks_branch_run_further_when_hit_harder_and_stop_at_older_ones() {
        let reach = |force, barriers| {
            let mut strikes = Strikes::default();
            let mut scene = tracer();
            scene.barriers = barriers;
            strikes.strike(scene, Blow::new(tracer().view, Vec2::splat(0.5), force, 0, 1), 0.0);
            let branches = &strikes.list[0].branches;
            assert!(branches.iter().any(|branch| branch.first_step > 0));
            branches.iter().flat_map(|branch| &branch.path).map(|point| point.x).fold(0.0, f64::max)
        };
        assert!(reach(1.0, Vec::new()) > 2.0 * reach(0.0, Vec::new()));
        assert!((reach(1.0, vec![[vec2(0.1, -9.0), vec2(0.1, 9.0)]]) - 0.1).abs() < 1e-6);
    }

    #[test]
    fn past_the_cap_the_oldest_heal() {
        let mut strikes = Strikes::default();
        let blow = |number| Blow::new(tracer().view, Vec2::splat(0.5), 0.0, 0, number);
        (0..100).for_each(|index| strikes.strike(tracer(), blow(index), f64::from(index) / 100.0));
        strikes.forget_healed(3.0);
        assert!(
            strikes.list.len() == MAX_STRIKES
                && strikes.list[0].time == 0.76
                && !strikes.is_changing(3.0)
                && !strikes.is_changing(0.0)
        );
    }
}
