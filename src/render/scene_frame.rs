//! The one picture that every world effect writes: packed light, with nearness in alpha, in 8 bits each. The room keeps its
//! colours in one too, with its coverage in alpha.
//!
//! It is kept while nothing in it changes. At rest it has four samples to a pixel. While the camera moves it has one,
//! and a filter smooths its edges. Neither depends on an earlier frame, so nothing leaves a trail.

use super::viewport::Quality;
use crate::{
    camera::Camera,
    gpu::{Cached, Draw, Gpu, Pass, Program, RGBA8, Raster, Texture, shaders},
};
use glam::UVec2;

static SMOOTH: Program = Program::new(&shaders::EDGES, "corner", "smooth_edges");

#[derive(Clone, Copy, PartialEq)]
pub struct Framing {
    pub camera: Camera,
    pub size: UVec2,
    pub quality: Quality,
    /// Another frame can follow this one.
    pub is_on_screen: bool,
}

/// `K` is all else that the picture depends on.
pub struct SceneFrame<K> {
    picture: Cached<UVec2, Texture>,
    /// The picture before its edges are filtered.
    jagged: Cached<UVec2, Texture>,
    raster: Raster,
    shows: Option<(Framing, K)>,
    /// The camera moved for the last frame, and for the one before it too.
    has_moved: bool,
    is_filtered: bool,
}

impl<K> Default for SceneFrame<K> {
    fn default() -> Self {
        let (picture, jagged, raster) = Default::default();
        Self { picture, jagged, raster, shows: None, has_moved: false, is_filtered: false }
    }
}

impl<K: PartialEq> SceneFrame<K> {
    /// Calls `draw` with a pass that has a depth buffer, unless the picture is up to date.
    pub fn get(
        &mut self,
        gpu: &Gpu,
        name: &'static str,
        framing: Framing,
        key: K,
        draw: impl FnOnce(Pass),
    ) -> &Texture {
        let has_moved = self.shows.as_ref().is_some_and(|(known, _)| known.camera != framing.camera);
        let is_smooth = framing.quality != Quality::Low;
        // One jump of the camera is no movement.
        let is_filtered = std::mem::replace(&mut self.has_moved, has_moved)
            && has_moved
            && framing.is_on_screen
            && is_smooth;
        let wanted = Some((Framing { is_on_screen: true, ..framing }, key));
        let texture = || Texture::new(gpu, framing.size, RGBA8);
        let picture = &*self.picture.get(framing.size, texture);
        if is_filtered {
            let jagged = &*self.jagged.get(framing.size, texture);
            draw(self.raster.pass(gpu, name, jagged.into(), false));
            Pass::new(gpu, "edges", picture).textures(&[jagged]).draw(&[Draw::Screen(&SMOOTH)]);
        } else if self.shows != wanted || self.is_filtered {
            self.jagged = Cached::default();
            draw(self.raster.pass(gpu, name, picture.into(), is_smooth));
        }
        (self.shows, self.is_filtered) = (wanted, is_filtered);
        picture
    }

    /// What `get` last gave.
    pub fn picture(&self) -> &Texture {
        self.picture.value().expect("`get` comes first")
    }

    /// Keeps only the picture. The buffers that drawing it needs are large.
    pub fn free_buffers(&mut self) {
        self.raster = Raster::default();
    }

    /// It needs one more frame, in case the camera has stopped.
    pub fn is_moving(&self) -> bool {
        self.is_filtered
    }
}
