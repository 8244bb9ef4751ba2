//! The scenes, and what the engine asks of one. Scenes never import each other.

mod window;

use crate::{
    effects::lettering::Typesetter,
    error::{Error, Result},
    gpu::{Gpu, Target},
    input::{Key, Pointer},
    picture::Picture,
    settings::{Settings, Table},
    stroke::Stroke,
    viewport::{Quality, Viewport},
};
use glam::Vec2;

/// The first is the default.
pub static SCENES: &[Entry] = &[window::ENTRY];

pub struct Entry {
    pub name: &'static str,
    pub table: &'static Table,
    pub create: fn(&Context) -> Box<dyn Scene>,
}

/// The moment that a scene is in.
pub struct Context<'a> {
    pub settings: &'a Settings,
    pub viewport: Viewport,
    pub quality: Quality,
    /// Scene time, in seconds.
    pub time: f64,
    pub typesetter: Option<&'a dyn Typesetter>,
}

/// Something that the visitor brings. `None` takes it away again.
pub enum Asset {
    Photo(Option<Picture>),
    /// One frame. It stands in front of the photo for as long as the camera is on.
    Camera(Option<Picture>),
    Mask(Option<Picture>),
}

/// What a scene tells the page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notice {
    /// The link would now be different.
    Change,
    Reveal,
    Breath,
}

pub trait Scene {
    /// Catches up with the context. `seconds` is the real time that has passed, for the camera.
    fn update(&mut self, context: &Context, seconds: f32, notices: &mut Vec<Notice>);
    fn draw(&mut self, gpu: &Gpu, context: &Context, target: Target);
    /// Drops all that is on the GPU. The next `draw` makes it again.
    fn forget_gpu(&mut self);

    /// Whether the picture changes with scene time, and whether with real time. With neither, it rests.
    fn is_changing(&self) -> bool;
    fn is_steered(&self) -> bool;

    /// Returns whether the pointer did anything.
    fn pointer(&mut self, pointer: Pointer) -> bool;
    /// Returns whether the key means anything here.
    fn key(&mut self, key: Key, down: bool, settings: &mut Settings) -> bool;
    /// Lets go of every key, as when the page loses the focus.
    fn release_keys(&mut self);
    /// `at` is in fractions of the element.
    fn breathe(&mut self, at: Vec2);

    fn clear(&mut self) {}
    fn undo(&mut self) {}

    fn load(&mut self, _asset: Asset) -> Result<()> {
        Err(Error::new("This scene does not take that kind of file."))
    }

    /// The drawing for a link, and from one.
    fn drawing(&self) -> Vec<Stroke> {
        Vec::new()
    }
    fn receive(&mut self, _drawing: Vec<Stroke>) {}
}

#[cfg(test)]
mod tests;
