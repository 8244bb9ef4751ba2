//! What the host brings to the scenes: the visitor's files, and the system's fonts.

use super::{grid::Heightmap, model::Model, picture::Picture};
use glam::{UVec2, Vec2};
use std::{ops::Deref, rc::Rc};

/// A value that is too large to copy or compare. Two are equal if they are the very same one.
pub struct Shared<T>(Rc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Rc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// The host's fonts.
pub trait Typesetter {
    /// In ems.
    fn width(&self, text: &str) -> f32;
    /// Draws each text from the left end of its baseline, black or in its own colours, on nothing.
    fn draw(&self, size: UVec2, em: f32, texts: &[(String, Vec2)]) -> Option<Picture>;
}

/// Each scene reads those that it has a use for.
#[derive(Default)]
pub struct Assets {
    pub photo: Option<Shared<Picture>>,
    /// One frame of a camera, a video or a canvas. It stands in front of the photo.
    pub live: Option<Shared<Picture>>,
    pub mask: Option<Shared<Picture>>,
    pub model: Option<Shared<Model>>,
    pub heightmap: Option<Shared<Heightmap>>,
    pub typesetter: Option<Box<dyn Typesetter>>,
}
