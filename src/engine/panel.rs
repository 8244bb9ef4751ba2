//! What the panel's buttons do, beyond setting a value.

use super::Engine;
use crate::{
    data::error::Result,
    input::Input,
    settings::{self, Kind, Setting},
};

impl Engine {
    /// Unlike `set`, it keeps the camera, and gives back the values that the visitor last had under that preset.
    pub fn switch_preset(&mut self, name: &str) -> Result<()> {
        let slot = &mut self.slots[self.current];
        let mut next = slot.settings.clone();
        next.set_preset(name)?;
        slot.presets_left.retain(|left| left.preset() != slot.settings.preset());
        slot.presets_left.push(slot.settings.clone());
        next = slot.presets_left.iter().find(|left| left.preset() == next.preset()).cloned().unwrap_or(next);
        next.keep_from(&slot.settings);
        slot.settings.replace(next);
        self.changed();
        Ok(())
    }

    /// Gives the first picture of the scene and its preset. The quality stays, and so does the message, on dry glass.
    pub fn reset(&mut self) {
        let slot = &mut self.slots[self.current];
        let is_kept = |row: &Setting| {
            matches!(row.kind, Kind::Text { .. }) || row.name == settings::QUALITY.setting.name
        };
        slot.entry.table.rows().filter(|row| !is_kept(row)).for_each(|row| slot.settings.reset(row));
        slot.presets_left.clear();
        slot.clock.jump(0.0);
        if self.current == self.glass_slot {
            self.on_glass(|pane| pane.dry(true));
            self.act(|scene| scene.take_state(&[]));
        } else {
            self.command(Input::Restart);
        }
        self.changed();
    }

    /// Whether the row does anything in the present state.
    pub fn applies(&self, row: &Setting) -> bool {
        let assets = &self.assets;
        self.settings().meets(row, &|kind| match kind {
            "photo" => assets.photo.is_some() || assets.live.is_some(),
            "mask" => assets.mask.is_some(),
            "model" => assets.model.is_some(),
            _ => assets.heightmap.is_some(),
        })
    }

    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// To play is also to ask for motion, whatever the visitor's system says.
    pub fn set_paused(&mut self, paused: bool) {
        (self.paused, self.is_played) = (paused, self.is_played || !paused);
        self.changed();
    }

    /// The visitor asks for less motion, and has not pressed Play.
    pub fn is_calm(&self) -> bool {
        self.prefers_calm && !self.is_played
    }
}
