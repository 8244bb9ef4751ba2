//! The window on a village street, or on the visitor's own picture.

use super::{
    Asset, Context, Entry,
    glazed::{BUFFERS, Glazed, Outlook},
};
use crate::{
    effects::{
        backdrop::{Backdrop, Photo},
        pane, room,
    },
    gpu::{Cached, Gpu},
    settings::{Preset, Table},
};
use glam::{UVec2, Vec2};

pub const ENTRY: Entry = Entry {
    name: "window",
    table: &TABLE,
    create: |context| Glazed::create(context, Box::new(Street::default())),
};

const TABLE: Table = Table {
    groups: &[pane::settings::GLASS, pane::settings::BREATH, pane::settings::SECRET, room::SETTINGS, BUFFERS],
    presets: &[
        Preset {
            name: "original",
            values: &[
                ("curve", "exponential"),
                ("overlap", "false"),
                ("wipe", "false"),
                ("beads", "false"),
                ("drips", "0"),
                ("fog-tint", "0.45"),
                ("fog-color", "#ffffff"),
                ("furnished", "false"),
            ],
        },
        Preset {
            name: "bathroom",
            values: &[
                ("steam", "0.6"),
                ("humidity", "0.8"),
                ("drips", "0.8"),
                ("bead-size", "1.2"),
                ("fog-tint", "0.45"),
            ],
        },
    ],
};

#[derive(Default)]
struct Street {
    photo: Option<Photo>,
    live: Option<Photo>,
    backdrop: Cached<(UVec2, bool), Backdrop>,
    backdrop_shows: Cached<(UVec2, bool), ()>,
}

impl Outlook for Street {
    fn draw(&mut self, gpu: &Gpu, context: &Context, glass: Vec2, _: bool) -> &Backdrop {
        let photo = self.live.as_ref().or(self.photo.as_ref());
        let size = match photo {
            Some(_) => glass.round().as_uvec2(),
            None => Backdrop::stepped_size(glass, context.quality.pick(3e5, 8e5, 1.4e6)),
        };
        let form = (size, self.live.is_some());
        let backdrop = &*self.backdrop.get(form, || Backdrop::new(gpu, size, form.1));
        self.backdrop_shows.get(form, || match photo {
            Some(photo) => backdrop.show_photo(gpu, photo),
            None => backdrop.show_village(gpu),
        });
        backdrop
    }

    fn forget_gpu(&mut self) {
        (self.backdrop, self.backdrop_shows) = Default::default();
    }

    fn load(&mut self, asset: Asset) -> Option<Asset> {
        match asset {
            Asset::Photo(picture) => self.photo = picture.map(Photo::new),
            Asset::Live(picture) => self.live = picture.map(Photo::new),
            _ => return Some(asset),
        }
        self.backdrop_shows = Cached::default();
        None
    }
}
