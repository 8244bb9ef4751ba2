//! The water on the glass, on a small grid.
//!
//! The grid derives from a capped list of events, and is rebuilt from it when the glass, the settings or
//! the past change.

use super::{
    climate::{Climate, GlassNoise, Unevenness},
    curve::Curve,
    film::Film,
    patch::{Breath, Patch},
};
use crate::{
    data::{
        noise::smoothstep,
        rect::Rect,
        saving,
        stroke::{self, Dab, Refit},
    },
    effects::pane::Glass,
};
use glam::{UVec2, Vec2, vec2};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

const CELLS: f32 = 26_000.0;
/// Older events stay on the glass until it is next rebuilt.
const MAX_EVENTS: usize = 8192;
/// Breaths that the curve is still shaping; each costs time in every frame.
const MAX_YOUNG: usize = 512;
/// Seconds in which steam comes back after Clear.
const STEAM_RETURN: f32 = 25.0;
/// Water a second that freezes again where a breath has melted frost.
const REFREEZING: f32 = 1.0 / 11.0;
/// The share of the `refog` time for which wiped glass stays quite clear, and the water up to which it counts as wiped.
const STAYS_CLEAR: f32 = 0.35;
const CLEAR_WATER: f32 = 0.2;
/// The water in the midst of a `Mist`.
const MIST_WATER: f32 = 0.85;

/// Fog that is there at once. It tops thin fog up, and leaves wiped strokes clear.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Mist {
    pub area: Rect,
    /// Glass units past the area at which it has thinned to nothing.
    pub reach: f32,
    /// Seconds before it starts to dry.
    pub hold: f32,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Change {
    Breath(Breath),
    Mist(Mist),
    /// `stroke` names the stroke for undo.
    Wipe {
        ends: [Dab; 2],
        stroke: Option<u32>,
    },
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Event {
    time: f64,
    /// Orders events while time stands still.
    serial: u32,
    change: Change,
}

#[derive(Clone, Copy)]
struct Cell {
    breathed: Film,
    /// What of that landed since the last wipe nearby.
    rewetted: Film,
    /// What of the breaths melts frost. It goes sooner, as it freezes again.
    thaw: Film,
    most_thaw: f32,
    wiped_at: f64,
    wiped_serial: u32,
    /// The finger itself went over it, and not only near it.
    is_wiped: bool,
}

const DRY: Cell = Cell {
    breathed: Film::DRY,
    rewetted: Film::DRY,
    thaw: Film::DRY,
    most_thaw: 0.0,
    wiped_at: f64::MIN,
    wiped_serial: 0,
    is_wiped: false,
};

/// A cell's water now.
#[derive(Clone, Copy, Default)]
pub struct Water {
    /// From breath and steam, as if nothing had been wiped.
    pub total: f32,
    /// What a stroke through this cell holds.
    pub rewetted: f32,
    /// From breath alone.
    pub breathed: f32,
    /// What keeps frost melted, and the most of that there has been.
    pub thaw: f32,
    pub most_thaw: f32,
}

pub struct Field {
    glass: Glass,
    climate: Climate,
    noise: GlassNoise,
    size: UVec2,
    unevenness: Vec<Unevenness>,
    cells: Vec<Cell>,
    water: Vec<Water>,
    events: VecDeque<Event>,
    young: VecDeque<(Event, Breath)>,
    serial: u32,
    applied_serial: u32,
    cleared_at: f64,
    /// After this nothing changes.
    still_at: f64,
    /// The time that `water` shows, unless something has happened since.
    shown: Option<f64>,
    time: f64,
    wiped: f32,
    revision: u32,
}

impl Field {
    pub fn new(glass: Glass, climate: Climate, noise: GlassNoise) -> Self {
        let mut field = Self {
            glass,
            climate,
            noise,
            size: UVec2::ZERO,
            unevenness: Vec::new(),
            cells: Vec::new(),
            water: Vec::new(),
            events: VecDeque::new(),
            young: VecDeque::new(),
            serial: 0,
            applied_serial: 0,
            cleared_at: f64::MIN,
            still_at: f64::MIN,
            shown: None,
            time: 0.0,
            wiped: 0.0,
            revision: 0,
        };
        field.lay_grid();
        field.rebuild();
        field
    }

    pub fn size(&self) -> UVec2 {
        self.size
    }

    pub fn climate(&self) -> Climate {
        self.climate
    }

    /// Goes up whenever `cells` would give something new.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    pub fn cells(&self) -> impl Iterator<Item = (&Water, &Unevenness)> {
        self.water.iter().zip(&self.unevenness)
    }

    pub fn is_changing(&self) -> bool {
        self.time < self.still_at || self.events.back().is_some_and(|last| last.serial > self.applied_serial)
    }

    /// The share of the glass that a finger has cleared, and that has not fogged since.
    pub fn wiped(&self) -> f32 {
        self.wiped
    }

    fn wiped_share(&self, cells: std::ops::Range<usize>) -> f32 {
        let is_clear = |&cell: &usize| self.cells[cell].is_wiped && self.water[cell].rewetted < CLEAR_WATER;
        cells.clone().filter(is_clear).count() as f32 / cells.len() as f32
    }

    /// Which of so many bands across the glass, from the top, is the first with the least wiped.
    pub fn least_wiped_band(&self, bands: usize) -> usize {
        let size = self.cells.len() / bands;
        (0..bands)
            .min_by_key(|band| (10.0 * self.wiped_share(band * size..(band + 1) * size)) as u32)
            .unwrap_or(0)
    }

    pub fn water_at(&self, at: Vec2) -> Water {
        self.water[self.index_at(at)]
    }

    /// All the water at a place, with the mist that has come since the last `advance`.
    pub fn water_now(&self, at: Vec2) -> f32 {
        let index = self.index_at(at);
        let rate = evaporation(self.climate, self.unevenness[index]);
        self.water[index].total.max(self.cells[index].breathed.shown(self.time, rate))
    }

    /// The centres of the breaths that are still spreading.
    pub fn landing(&self) -> impl Iterator<Item = Vec2> {
        self.young.iter().map(|(_, breath)| breath.at)
    }

    pub fn configure(&mut self, glass: Glass, climate: Climate, noise: GlassNoise) {
        let regrid = (glass.half, noise) != (self.glass.half, self.noise);
        let rebuild = regrid || climate != self.climate;
        (self.glass, self.climate, self.noise) = (glass, climate, noise);
        if regrid {
            self.lay_grid();
        }
        if rebuild {
            self.rebuild();
        }
    }

    /// Moves the past to where it lies on a glass of another shape; `configure` follows.
    pub fn refit(&mut self, refit: Refit) {
        for event in &mut self.events {
            match &mut event.change {
                Change::Breath(breath) => breath.at = refit.point(breath.at),
                Change::Mist(mist) => mist.area = refit.rect(mist.area),
                Change::Wipe { ends, .. } => *ends = ends.map(|dab| refit.dab(dab)),
            }
        }
    }

    pub fn record(&mut self, time: f64, change: Change) {
        // Acting after a jump back in time replaces the future.
        self.events.truncate(self.events.partition_point(|event| event.serial <= self.applied_serial));
        if self.events.len() == MAX_EVENTS {
            self.events.pop_front();
        }
        self.serial += 1;
        let event = Event { time, serial: self.serial, change };
        self.events.push_back(event);
        self.apply(event);
    }

    pub fn unwipe(&mut self, undone: u32) {
        self.events
            .retain(|event| !matches!(event.change, Change::Wipe { stroke, .. } if stroke == Some(undone)));
        self.rebuild();
    }

    pub fn save(&self) -> Vec<u8> {
        saving::save(&(&self.events, self.serial, self.cleared_at, self.time))
    }

    pub fn restore(&mut self, bytes: &[u8]) {
        (self.events, self.serial, self.cleared_at, self.time) = saving::read(bytes);
        self.rebuild();
    }

    /// Steam is wiped off too, and comes back slowly, unless it is to stay.
    pub fn clear(&mut self, keep_steam: bool) {
        self.events.clear();
        self.cleared_at = if keep_steam || self.climate.refog == 0.0 { f64::MIN } else { self.time };
        self.rebuild();
    }

    /// Works out the water at `time`, which may lie in the past.
    pub fn advance(&mut self, time: f64) {
        let (before, was_changing) = (self.time, self.is_changing());
        self.time = time;
        if time < before {
            self.cleared_at = if self.cleared_at > time { f64::MIN } else { self.cleared_at };
            self.rebuild();
        }
        self.catch_up();
        if self.shown.is_some_and(|shown| shown == time || !was_changing) {
            return;
        }
        self.settle(time);
        self.show(time);
        (self.shown, self.wiped) = (Some(time), self.wiped_share(0..self.cells.len()));
        self.revision = self.revision.wrapping_add(1);
    }

    /// Applies the events that are due. Some are ahead only after a jump back in time.
    fn catch_up(&mut self) {
        let mut next = self.events.partition_point(|event| event.serial <= self.applied_serial);
        while let Some(&event) = self.events.get(next).filter(|event| event.time <= self.time) {
            self.apply(event);
            next += 1;
        }
    }

    fn lay_grid(&mut self) {
        let extent = self.glass.half * 2.0;
        let cells_per_unit = (CELLS / extent.element_product()).sqrt();
        self.size = (extent * cells_per_unit).round().as_uvec2().clamp(UVec2::splat(2), UVec2::splat(1024));
        let count = self.size.element_product();
        let centre = |index| self.cell_centre(index % self.size.x, index / self.size.x);
        self.unevenness = (0..count).map(|index| self.noise.at(centre(index), self.glass)).collect();
        self.water = vec![Water::default(); count as usize];
    }

    fn rebuild(&mut self) {
        self.cells.clear();
        self.cells.resize(self.water.len(), DRY);
        self.young.clear();
        self.shown = None;
        self.applied_serial = 0;
        self.still_at = self.steamed_over_at(self.cleared_at, STEAM_RETURN);
        self.catch_up();
    }

    fn steamed_over_at(&self, wiped_at: f64, seconds: f32) -> f64 {
        if self.climate.steam > 0.0 { wiped_at + f64::from(seconds) } else { f64::MIN }
    }

    fn apply(&mut self, event: Event) {
        self.settle(event.time);
        self.shown = None;
        self.applied_serial = event.serial;
        match event.change {
            Change::Breath(breath) => {
                if !self.climate.overlap {
                    self.young.clear();
                    self.cells
                        .iter_mut()
                        .for_each(|cell| (cell.breathed, cell.rewetted) = (Film::DRY, Film::DRY));
                } else if self.young.len() == MAX_YOUNG {
                    self.land_oldest(event.time);
                }
                self.young.push_back((event, breath));
                self.still_at = self.still_at.max(event.time + self.climate.curve.duration());
            }
            Change::Mist(Mist { area, reach, hold }) => {
                for (index, at) in self.cells_in(area.grown(1.3 * reach)) {
                    let unevenness = self.unevenness[index];
                    let outline = reach * (1.0 + 0.1 * unevenness.outline + 0.25 * unevenness.grime);
                    let inside =
                        1.0 - smoothstep(0.3 * outline, outline, at.distance(at.clamp(area.min, area.max)));
                    if inside > 0.0 {
                        let level = MIST_WATER * inside * (1.0 + 0.2 * unevenness.grime);
                        let (rate, film) =
                            (evaporation(self.climate, unevenness), &mut self.cells[index].breathed);
                        *film = film.wetted(event.time, rate, hold, |present| present.max(level));
                        self.still_at = self.still_at.max(film.dry_at);
                    }
                }
            }
            Change::Wipe { ends, .. } => {
                // Every cell that the stroke's pixels are interpolated from.
                let reach =
                    ends[0].radius.max(ends[1].radius) + 1.5 * (self.glass.half.x * 2.0 / self.size.x as f32);
                let area =
                    Rect { min: ends[0].at.min(ends[1].at), max: ends[0].at.max(ends[1].at) }.grown(reach);
                for (index, at) in self.cells_in(area) {
                    if stroke::distance(ends, at) < reach {
                        let (wiped_at, wiped_serial) = (event.time, event.serial);
                        let is_wiped =
                            self.cells[index].is_wiped || stroke::distance(ends, at) < ends[1].radius;
                        self.cells[index] = Cell {
                            rewetted: Film::DRY,
                            wiped_at,
                            wiped_serial,
                            is_wiped,
                            ..self.cells[index]
                        };
                    }
                }
                self.still_at = self.still_at.max(self.steamed_over_at(event.time, self.climate.refog));
            }
        }
    }

    /// Retires the breaths whose curve has ended by `time`.
    fn settle(&mut self, time: f64) {
        let duration = self.climate.curve.duration();
        while let Some(end) =
            self.young.front().map(|(event, _)| event.time + duration).filter(|&end| end <= time)
        {
            self.land_oldest(end);
        }
    }

    fn land_oldest(&mut self, time: f64) {
        let Some((event, breath)) = self.young.pop_front() else { return };
        if self.climate.curve != Curve::Breath {
            return;
        }
        let patch = Patch::new(breath, f32::MAX, self.climate, self.glass);
        for (index, at) in self.cells_in(patch.area()) {
            let added = patch.water(at, self.unevenness[index]);
            if added > 0.0 {
                let rate = evaporation(self.climate, self.unevenness[index]);
                let wet =
                    |film: Film| film.wetted(time, rate, breath.hold, |present| patch.join(present, added));
                let cell = &mut self.cells[index];
                cell.breathed = wet(cell.breathed);
                if self.climate.has_frost {
                    cell.thaw = cell.thaw.wetted(time, REFREEZING, 0.0, |present| patch.join(present, added));
                    cell.most_thaw = cell.most_thaw.max(cell.thaw.shown(time, REFREEZING));
                    self.still_at = self.still_at.max(cell.thaw.dry_at);
                }
                if event.serial > cell.wiped_serial {
                    cell.rewetted = wet(cell.rewetted);
                }
                self.still_at = self.still_at.max(cell.breathed.dry_at);
            }
        }
    }

    fn show(&mut self, time: f64) {
        for ((water, cell), &unevenness) in self.water.iter_mut().zip(&self.cells).zip(&self.unevenness) {
            let rate = evaporation(self.climate, unevenness);
            let breathed = cell.breathed.shown(time, rate);
            let thaw = if self.climate.has_frost { cell.thaw.shown(time, REFREEZING) } else { 0.0 };
            let (rewetted, most_thaw) = (cell.rewetted.shown(time, rate), cell.most_thaw);
            *water = Water { total: breathed, breathed, rewetted, thaw, most_thaw };
        }
        for &(event, breath) in &self.young {
            let patch = Patch::new(breath, (time - event.time) as f32, self.climate, self.glass);
            for (index, at) in self.cells_in(patch.area()) {
                let (added, water) = (patch.water(at, self.unevenness[index]), &mut self.water[index]);
                water.breathed = patch.join(water.breathed, added);
                (water.total, water.thaw) = (water.breathed, patch.join(water.thaw, added));
                if event.serial > self.cells[index].wiped_serial {
                    water.rewetted = patch.join(water.rewetted, added);
                }
            }
        }
        if self.climate.steam > 0.0 {
            let (seconds, refog) = (|since: f64| (time - since).min(1e9) as f32, self.climate.refog);
            let level = self.climate.steam * smoothstep(0.0, STEAM_RETURN, seconds(self.cleared_at));
            let refog = if refog > 0.0 { refog } else { 1e8 };
            for ((water, cell), unevenness) in self.water.iter_mut().zip(&self.cells).zip(&self.unevenness) {
                let steam = level * (1.0 + 0.35 * unevenness.grime);
                water.total += steam;
                water.rewetted += steam * smoothstep(STAYS_CLEAR * refog, refog, seconds(cell.wiped_at));
            }
        }
    }

    fn index_at(&self, at: Vec2) -> usize {
        let cell = self.grid_position(at).as_uvec2().min(self.size - 1);
        (cell.y * self.size.x + cell.x) as usize
    }

    fn grid_position(&self, at: Vec2) -> Vec2 {
        (at / self.glass.half + 1.0) / 2.0 * self.size.as_vec2()
    }

    fn cell_centre(&self, x: u32, y: u32) -> Vec2 {
        ((vec2(x as f32, y as f32) + 0.5) / self.size.as_vec2() * 2.0 - 1.0) * self.glass.half
    }

    /// The index and centre of each cell that `area` touches.
    fn cells_in(&self, area: Rect) -> impl Iterator<Item = (usize, Vec2)> + use<> {
        let first = self.grid_position(area.min).as_uvec2();
        let end = self.grid_position(area.max).ceil().as_uvec2().min(self.size);
        let (origin, pitch, width) =
            (self.cell_centre(0, 0), self.glass.half * 2.0 / self.size.as_vec2(), self.size.x);
        (first.y..end.y).flat_map(move |y| {
            (first.x..end.x)
                .map(move |x| ((y * width + x) as usize, origin + pitch * vec2(x as f32, y as f32)))
        })
    }
}

fn evaporation(climate: Climate, unevenness: Unevenness) -> f32 {
    climate.evaporation * (1.25 - 1.1 * unevenness.grime).clamp(0.85, 1.9)
}
