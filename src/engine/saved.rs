//! The engine's state as bytes. The page keeps them, so that a wasm that has crashed takes nothing with it.

use super::{Engine, clock::Clock};
use crate::data::saving;

/// A scene's preset, the values that are not the rows' defaults, its clock, and its own state.
type SavedSlot = (String, Vec<(String, String)>, Clock, Option<Vec<u8>>);

impl Engine {
    /// Without the assets, which the page has anyway.
    pub fn save(&self) -> Vec<u8> {
        let slots = self.slots.iter().map(|slot| -> SavedSlot {
            let changed = slot.settings.values().filter(|(row, value)| **value != row.default());
            let values = changed.map(|(row, value)| (row.name.to_owned(), value.to_string())).collect();
            let scene = slot.scene.as_ref().map(|scene| scene.save()).or_else(|| slot.saved.clone());
            (slot.settings.preset().to_owned(), values, slot.clock.clone(), scene)
        });
        let page = (
            self.css,
            self.pixel_ratio,
            self.controls,
            self.paused,
            self.prefers_calm,
            self.is_played,
            self.is_overlay,
            self.handle,
        );
        saving::save(&(slots.collect::<Vec<_>>(), self.current, self.glass_slot, self.work_limit, page))
    }

    /// `time` is the shown scene's time at its last frame, which may be later than the bytes.
    pub fn restore(&mut self, bytes: &[u8], time: f64) {
        let (slots, page): (Vec<SavedSlot>, _);
        (slots, self.current, self.glass_slot, self.work_limit, page) = saving::read(bytes);
        (
            self.css,
            self.pixel_ratio,
            self.controls,
            self.paused,
            self.prefers_calm,
            self.is_played,
            self.is_overlay,
            self.handle,
        ) = page;
        for (slot, (preset, values, clock, scene)) in self.slots.iter_mut().zip(slots) {
            slot.settings.set_preset(&preset).ok();
            for row in slot.entry.table.rows() {
                let changed =
                    values.iter().find(|(name, _)| name == row.name).map(|(_, value)| value.clone());
                slot.settings.set(row.name, &changed.unwrap_or_else(|| row.default().to_string())).ok();
            }
            (slot.clock, slot.scene, slot.saved) = (clock, None, scene);
        }
        self.on_glass(|_| ());
        self.act(|_| ());
        let (is_calm, clock) = (self.is_calm(), &mut self.slots[self.current].clock);
        clock.calm_time += if is_calm { time - clock.time } else { 0.0 };
        clock.time = time;
        self.act(|_| ());
        self.notices.clear();
    }
}
