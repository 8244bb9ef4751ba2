//! All that is on the glass, as bytes and back.

use super::Pane;
use crate::{
    data::{assets::Assets, saving},
    settings::Settings,
};

impl Pane {
    pub fn save(&self) -> Vec<u8> {
        let shown = self.secret.as_ref().map(|secret| (secret.own, secret.shown_spots())).unwrap_or_default();
        let reading = (shown, &self.redraw, self.is_revealed, self.is_partial);
        saving::save(&(
            self.glass,
            self.time,
            self.field.save(),
            &self.drawing,
            &self.drips,
            (&self.tracks, &self.scripts),
            reading,
        ))
    }

    pub fn restored(bytes: &[u8], settings: &Settings, assets: &Assets) -> Self {
        let (
            glass,
            time,
            field,
            drawing,
            drips,
            (tracks, scripts),
            ((own, shown), redraw, is_revealed, is_partial),
        ) = saving::read(bytes);
        let mut pane = Self {
            time,
            drawing,
            drips,
            tracks,
            scripts,
            mask: assets.mask.clone(),
            ..Self::new(glass, settings)
        };
        pane.drawing.own.finish_all(time);
        pane.field.restore(Vec::as_slice(&field));
        pane.lay_out_secret(own, assets.typesetter.as_deref());
        if let Some(secret) = &mut pane.secret {
            secret.mark_shown::<Vec<bool>>(shown);
        }
        Self { redraw, is_revealed, is_partial, news: Default::default(), ..pane }
    }
}
