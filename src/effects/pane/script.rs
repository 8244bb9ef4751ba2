//! A finger that a script moves: it writes a text, follows a path, or wipes a band of the glass for the keyboard.

use super::{Pane, settings};
use crate::{
    data::{
        assets::Typesetter,
        error::{Error, Result},
        stroke::{self, Dab, MAX_POINTS, MAX_STROKES, Refit, Stroke},
    },
    effects::lettering,
};
use glam::{Vec2, vec2};
use serde::{Deserialize, Serialize};

/// No real pointer has this id.
pub const FINGER: i32 = i32::MIN + 1;
/// In glass units: how far the finger goes in a second unless it is told, and the way that a lift counts for.
const USUAL_SPEED: f32 = 1.3;
const LIFT: f32 = 0.07;
/// The longest step in glass units, so that a straight line grows smoothly too.
const STEP: f32 = 0.012;
/// The keyboard wipes the glass in so many bands, each in so many seconds.
const BANDS: usize = 4;
const BAND_SECONDS: f32 = 0.6;

#[derive(Serialize, Deserialize)]
pub struct Script {
    /// What is left to do, last first: how far along it is, the dab, and whether the finger lifts there.
    steps: Vec<(f32, Dab, bool)>,
    /// In glass units, and in those a second.
    travelled: f32,
    speed: f32,
    /// The page waits for it to end.
    is_awaited: bool,
}

impl Script {
    pub fn refit(&mut self, refit: Refit) {
        self.steps.iter_mut().for_each(|step| step.1 = refit.dab(step.1));
    }
}

impl Pane {
    /// `seconds` is NaN for a pace of its own.
    pub fn write(&mut self, text: &str, seconds: f32, typesetter: Option<&dyn Typesetter>) -> Result<()> {
        settings::SECRET.setting.parse(text).map_err(|_| Error::new("write takes up to 500 characters."))?;
        let page = lettering::write(text, self.glass.clear, self.glass.css_pixel, typesetter);
        self.start_script(&page.into_strokes(), seconds, true)
    }

    /// `points` are in fractions of the element. `width` is in CSS pixels, or NaN for the finger's own.
    pub fn draw_path(&mut self, points: &[Vec2], seconds: f32, width: f32) -> Result<()> {
        let width = if width.is_nan() {
            self.settings.number(settings::FINGER_WIDTH)
        } else {
            width.clamp(1.0, 200.0)
        };
        let (glass, radius) = (self.glass, width / 2.0 * self.glass.css_pixel);
        let dab = |&at: &Vec2| Dab {
            at: (glass.element.min + at * glass.element.size()).clamp(-glass.half, glass.half),
            radius,
        };
        self.start_script(&[points.iter().map(dab).collect()], seconds, true)
    }

    /// Wipes the band of the glass that has most mist left, to and fro.
    pub fn wipe_band(&mut self) {
        if !self.scripts.is_empty() {
            return;
        }
        let (half, radius) =
            (self.glass.half, self.settings.number(settings::FINGER_WIDTH) / 2.0 * self.glass.css_pixel);
        let height = 2.0 * half.y / BANDS as f32;
        let top = height * self.field.least_wiped_band(BANDS) as f32 - half.y;
        let rows = (height / (1.5 * radius)).ceil().min(40.0);
        let dab = |corner: u32| {
            let side = if corner.div_ceil(2).is_multiple_of(2) { -1.0 } else { 1.0 };
            Dab { at: vec2(side * half.x, top + height * ((corner / 2) as f32 + 0.5) / rows), radius }
        };
        self.start_script(&[(0..2 * rows as u32).map(dab).collect()], BAND_SECONDS, false).ok();
    }

    /// How many of those that the page waits for have not ended. They end in the order that they began.
    pub fn scripts_left(&self) -> usize {
        self.scripts.iter().filter(|script| script.is_awaited).count()
    }

    /// Lets so many seconds pass for the oldest, and what is left of them for those that follow.
    pub fn run_scripts(&mut self, mut seconds: f32) {
        while let Some(script) = self.scripts.first_mut() {
            let Some(&(along, dab, lifts)) = script.steps.last() else {
                self.scripts.remove(0);
                continue;
            };
            let needed = (along - script.travelled) / script.speed;
            if needed > seconds {
                script.travelled += seconds * script.speed;
                return;
            }
            (script.travelled, seconds) = (along, seconds - needed);
            script.steps.pop();
            self.wipe(FINGER, dab);
            if lifts {
                self.end_stroke(FINGER, f64::MIN);
            }
        }
    }

    fn start_script(&mut self, strokes: &[Stroke], seconds: f32, is_awaited: bool) -> Result<()> {
        if strokes.len() > MAX_STROKES || strokes.iter().any(|stroke| stroke.len() > MAX_POINTS) {
            return Err(Error::new(
                "That is more than the glass holds: 300 strokes, which is about 150 letters, or 3,600 points.",
            ));
        }
        let (mut steps, mut along) = (Vec::new(), 0.0);
        for stroke in strokes.iter().filter(|stroke| !stroke.is_empty()) {
            steps.push((along, stroke[0], false));
            for [from, to] in stroke::segments(stroke) {
                let length = from.at.distance(to.at);
                let count = (length / STEP.max(to.radius)).ceil().min(64.0);
                for step in 1..=count as u32 {
                    along += length / count;
                    steps.push((along, Dab { at: from.at.lerp(to.at, step as f32 / count), ..to }, false));
                }
            }
            steps.last_mut().into_iter().for_each(|last| last.2 = true);
            along += LIFT;
        }
        let length = (along - LIFT).max(1e-3);
        let speed = if seconds.is_nan() { USUAL_SPEED } else { length / seconds.max(0.0) };
        steps.reverse();
        self.scripts.push(Script { steps, travelled: 0.0, speed, is_awaited });
        Ok(())
    }
}
