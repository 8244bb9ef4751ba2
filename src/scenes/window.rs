//! The window on a village street, or on the visitor's own picture.

use super::{
    Context, Entry, Purpose,
    glass::{self, BUFFERS, Exterior, GlassScene, Sight},
};
use crate::{
    data::{assets::Shared, picture::Picture},
    effects::{ambience, backdrop::Backdrop, pane, room},
    gpu::{Cached, Gpu, shaders},
    render::viewport::Quality,
    settings::{Group, Number, Preset, Row, Table},
};
use glam::{UVec2, Vec2, vec2};

pub const ENTRY: Entry = Entry {
    name: "window",
    subject: "A cold window",
    hint: glass::hint,
    file: "photo",
    table: &TABLE,
    shaders: &[
        &shaders::PANE,
        &shaders::AMBIENCE,
        &shaders::DROPS,
        &shaders::RAIN,
        &shaders::FROST,
        &shaders::MARKS,
        &shaders::STENCIL,
        &shaders::ROOM,
        &shaders::INTERIOR,
        &shaders::EDGES,
        &shaders::HEARTH,
        &shaders::BLUR,
        &shaders::BACKDROP,
        &shaders::VILLAGE,
        &shaders::COPY,
    ],
    optional_shaders: glass::OPTIONAL_SHADERS,
    create: |context| GlassScene::create(context, Box::new(Street::default())),
};

const FOCUS_X: Row<Number> = Row::number("focus-x", "Photo across", 0.0, 1.0, 0.01, 0.5)
    .needs("photo")
    .help("The point of a photo that a crop keeps, from its left.");
const FOCUS_Y: Row<Number> = Row::number("focus-y", "Photo down", 0.0, 1.0, 0.01, 0.5)
    .needs("photo")
    .help("The same point, from the photo's top.");

const OUTSIDE: Group =
    Group { heading: "Outside", rows: &[ambience::SNOWFALL.setting, FOCUS_X.setting, FOCUS_Y.setting] };

const TABLE: Table = Table {
    groups: &[
        pane::settings::GLASS,
        pane::settings::WEATHER,
        OUTSIDE,
        pane::settings::BREATH,
        pane::settings::MESSAGE,
        room::SETTINGS,
        BUFFERS,
    ],
    report: "curve size noise noise-frequency thickness-noise thickness-frequency hidden-image",
    camera: "",
    subject: "",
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
                ("hidden-image", "true"),
                ("snowfall", "0"),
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
        Preset {
            name: "scratch",
            values: &[
                ("steam", "1"),
                ("refog", "0"),
                ("finger-width", "52"),
                ("drips", "0"),
                ("fog-tint", "0.9"),
                ("bead-size", "0.6"),
                ("room", "false"),
            ],
        },
        Preset { name: "rain", values: &[("rain", "0.7"), ("defocus", "0.65")] },
        Preset { name: "frost", values: &[("frost", "0.66"), ("frost-growth", "9"), ("defocus", "0.4")] },
    ],
};

/// The backdrop's size, and whether it is a moving picture.
type Form = (UVec2, bool);

/// With the point that a crop keeps.
type FocusedPhoto = (Shared<Picture>, Vec2);

#[derive(Default)]
struct Street {
    backdrop: Cached<Form, Backdrop>,
    /// With whether its blur has been drawn.
    backdrop_shows: Cached<(Form, Option<FocusedPhoto>), bool>,
    /// The village for a preview, while a photo has taken its place. A link carries no photo.
    village: Cached<UVec2, Backdrop>,
}

impl Exterior for Street {
    fn draw(&mut self, gpu: &Gpu, context: &Context, Sight { glass, needs_blur, .. }: Sight) -> &Backdrop {
        let photo = context.assets.live.as_ref().or(context.assets.photo.as_ref());
        let village_size = |quality: Quality| Backdrop::stepped_size(glass, quality.pick(3e5, 1.4e6, 2e6));
        if context.purpose == Purpose::Preview && photo.is_some() {
            let size = village_size(Quality::Low);
            return self.village.get(size, || {
                let mut village = Backdrop::new(gpu, size, false);
                village.show_village(gpu);
                village
            });
        }
        let size = if photo.is_some() { glass.round().as_uvec2() } else { village_size(context.quality) };
        let form = (size, context.assets.live.is_some());
        let focus = vec2(context.settings.number(FOCUS_X), context.settings.number(FOCUS_Y));
        let backdrop = self.backdrop.get(form, || Backdrop::new(gpu, size, form.1));
        let is_blurred = self.backdrop_shows.get((form, photo.map(|photo| (photo.clone(), focus))), || {
            match photo {
                Some(photo) => backdrop.show_photo(gpu, photo, focus),
                None => backdrop.show_village(gpu),
            }
            photo.is_none()
        });
        if needs_blur && !std::mem::replace(is_blurred, true) {
            backdrop.blur(gpu);
        }
        backdrop
    }

    fn is_lively(&self, context: &Context) -> bool {
        context.assets.live.is_none() && context.assets.photo.is_none()
    }

    fn forget_gpu(&mut self) {
        *self = Self::default();
    }
}
