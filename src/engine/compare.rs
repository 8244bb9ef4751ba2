//! The report's method beside ours. A second copy of the scene takes its state from the first, and draws the other side.

use super::Engine;
use crate::{
    gpu::{Cached, Draw, Gpu, Pass, Program, RGBA8, Target, Texture, shaders},
    scenes::Scene,
    settings::{ORIGINAL, Settings},
};
use glam::{UVec2, uvec2};

static COPY: Program = Program::new(&shaders::COPY, "corner", "opaque");

pub struct Twin {
    pub scene: Box<dyn Scene>,
    settings: Settings,
    /// The revision of the shown scene's settings that its own were made from.
    pub revision: u32,
    picture: Cached<UVec2, Texture>,
    /// Something has been done to the shown scene since this one took its state.
    pub is_behind: bool,
}

impl Engine {
    /// Where the handle stands, from 0 to 1. There is none in a scene with no report of its own.
    pub fn compare(&self) -> Option<f64> {
        self.handle.filter(|_| !self.entry().table.report.is_empty())
    }

    pub fn set_compare(&mut self, handle: Option<f64>) {
        let handle =
            handle.filter(|share| share.is_finite()).map(|share| (share.clamp(0.0, 1.0) * 1e3).round() / 1e3);
        if std::mem::replace(&mut self.handle, handle) != handle {
            self.changed();
        }
    }

    pub(super) fn update_twin(&mut self) {
        let slot = &self.slots[self.current];
        let (twin, revision) = (self.twin.take(), slot.settings.revision());
        let (Some(_), Some(shown)) = (self.compare(), &slot.scene) else { return };
        let other = || slot.settings.by_other_method().unwrap_or_else(|| slot.settings.clone());
        let mut twin = twin.unwrap_or_else(|| {
            let settings = other();
            let scene = (slot.entry.create)(&self.context(&settings, self.viewport()));
            Twin { scene, settings, revision, picture: Cached::default(), is_behind: true }
        });
        if std::mem::replace(&mut twin.revision, revision) != revision {
            twin.settings.replace(other());
            twin.is_behind = true;
        }
        let context = self.context(&twin.settings, self.viewport());
        twin.scene.update(&context, 0.0, &mut Vec::new());
        if std::mem::take(&mut twin.is_behind) || shown.activity().is_steered || self.gestures.is_touched() {
            twin.scene.restore(&shown.save(), &context);
            twin.scene.update(&context, 0.0, &mut Vec::new());
        }
        self.twin = Some(twin);
    }

    /// Over its side of `target`, which has the shown scene in it. The report's method is on the left.
    pub(super) fn draw_twin(&self, twin: &mut Twin, gpu: &Gpu, target: Target) {
        let size = target.size();
        let picture = &*twin.picture.get(size, || Texture::new(gpu, size, RGBA8));
        gpu.set_settings(&twin.settings);
        twin.scene.draw(gpu, &self.context(&twin.settings, self.viewport()), picture.into());
        let split = (self.handle.unwrap_or(0.0) * f64::from(size.x)).round() as u32;
        let side = if self.settings().preset() == ORIGINAL {
            [uvec2(split, 0), size]
        } else {
            [UVec2::ZERO, size.with_x(split)]
        };
        Pass::new(gpu, "copy", target).keep(true).textures(&[picture]).draw(&[Draw::Part(&COPY, side)]);
        gpu.submit();
    }
}
