//! The one message that all scenes with glass show.

use super::Engine;
use crate::{
    data::{
        assets::Typesetter,
        error::{Error, Result},
        stroke::Stroke,
    },
    effects::pane::{self, Pane, Progress, Reading, Undone},
    input::Input,
    link::packed::Message,
    scenes::Entry,
};

impl Engine {
    /// Also while a scene without glass is shown.
    pub fn message(&self) -> Message {
        let settings = &self.slots[self.glass_slot].settings;
        Message {
            text: settings.text(pane::settings::SECRET).to_owned(),
            from: settings.text(pane::settings::FROM).to_owned(),
            drawing: self.pane().map(Pane::strokes).unwrap_or_default(),
        }
    }

    /// Puts another message on clean glass, and leaves all other settings as they are.
    pub fn set_message(&mut self, message: Message, reading: Reading) {
        for slot in &mut self.slots {
            slot.settings.put(pane::settings::SECRET, &message.text);
            slot.settings.put(pane::settings::FROM, &message.from);
        }
        self.on_glass(|pane| pane.open(message.drawing, reading));
        self.changed();
    }

    /// Takes the drawing of a link that has just been opened. A link to a scene without glass leaves the message as it is.
    pub(super) fn receive(&mut self, drawing: Vec<Stroke>) {
        if self.glass_slot == self.current {
            let is_blank = drawing.is_empty() && self.message().text.trim().is_empty();
            self.on_glass(|pane| {
                pane.open(drawing, if is_blank { Reading::No } else { Reading::UntilShown })
            });
        }
    }

    pub fn has_glass(entry: &Entry) -> bool {
        entry.table.rows().any(|row| row.name == pane::settings::SECRET.setting.name)
    }

    pub fn progress(&self) -> Progress {
        self.pane().map_or(Progress::Hidden, Pane::progress)
    }

    /// It does nothing while a scene without glass is shown.
    pub fn undo(&mut self) -> Option<Undone> {
        if self.current == self.glass_slot { self.on_glass(Pane::undo) } else { None }
    }

    /// Starts a scripted finger on the glass that is shown.
    pub fn script(
        &mut self,
        start: impl FnOnce(&mut Pane, Option<&dyn Typesetter>) -> Result<()>,
    ) -> Result<()> {
        self.act(|_| ());
        let pane = self.slots[self.current].scene.as_mut().and_then(|scene| scene.pane_mut());
        let pane = pane.ok_or_else(|| Error::new("This scene has no glass to write on."))?;
        start(pane, self.assets.typesetter.as_deref())?;
        self.command(Input::Wake);
        Ok(())
    }

    /// Does something to the glass, whichever scene is shown.
    pub fn on_glass<T>(&mut self, action: impl FnOnce(&mut Pane) -> T) -> T {
        let shown = std::mem::replace(&mut self.current, self.glass_slot);
        let outcome = self.act(|scene| action(scene.pane_mut().expect("the glass slot's scene has glass")));
        self.current = shown;
        outcome
    }

    /// Brings the drawing to the scene that is shown, if that has glass.
    pub(super) fn carry_drawing(&mut self) {
        if self.current == self.glass_slot || !Self::has_glass(self.entry()) {
            return;
        }
        let from = std::mem::replace(&mut self.glass_slot, self.current);
        if let Some(drawing) =
            self.slots[from].scene.as_mut().and_then(|scene| scene.pane_mut()).map(Pane::take_drawing)
        {
            self.on_glass(|pane| pane.give_drawing(drawing));
        }
    }

    pub fn pane(&self) -> Option<&Pane> {
        self.slots[self.glass_slot].scene.as_ref()?.pane()
    }
}
