//! The one picture that every world effect writes: packed light, with nearness in alpha, in 8 bits each. The room keeps its
//! colours in one too, with its coverage in alpha.
//!
//! It is kept while nothing in it changes. At rest it has four samples to a pixel. While the camera moves it has one,
//! and a filter smooths its edges. Neither depends on an earlier frame, so nothing leaves a trail.

use super::{Resolve, bloom::Bloom, viewport::Quality};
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
    /// Another frame can follow this one, and the edge filter is at hand.
    pub may_be_jagged: bool,
}

/// `K` is all else that the picture depends on.
pub struct SceneFrame<K> {
    picture: Cached<UVec2, Texture>,
    /// With whether it is of the present picture.
    bloom: Cached<UVec2, Bloom>,
    has_bloom: bool,
    smoothed: Cached<UVec2, Texture>,
    raster: Raster,
    shows: Option<(Framing, K)>,
    is_stale: bool,
    /// The camera moved for the last frame, and for the one before it too.
    has_moved: bool,
    is_jagged: bool,
    /// Its programs have been drawn with one sample to a pixel, so the first move does not wait for them.
    is_warm: bool,
}

impl<K> Default for SceneFrame<K> {
    fn default() -> Self {
        let (picture, bloom, smoothed, raster) = Default::default();
        let [has_bloom, is_stale, has_moved, is_jagged, is_warm] = [false; 5];
        Self {
            picture,
            bloom,
            has_bloom,
            smoothed,
            raster,
            shows: None,
            is_stale,
            has_moved,
            is_jagged,
            is_warm,
        }
    }
}

impl<K: PartialEq> SceneFrame<K> {
    /// Calls `draw` with a pass that has a depth buffer, unless the picture is up to date.
    pub fn draw(
        &mut self,
        gpu: &Gpu,
        name: &'static str,
        framing: Framing,
        key: K,
        draw: &mut dyn FnMut(Pass),
    ) {
        let has_moved = self.shows.as_ref().is_some_and(|(known, _)| known.camera != framing.camera);
        let is_smooth = framing.quality != Quality::Low;
        // One jump of the camera is no movement.
        let is_jagged = std::mem::replace(&mut self.has_moved, has_moved)
            && has_moved
            && framing.may_be_jagged
            && is_smooth;
        self.is_warm |= is_jagged;
        if gpu.takes_to_warm_if(!self.is_warm && framing.may_be_jagged && is_smooth) {
            // One column is enough, and has a part of each band of the sky.
            let column = Texture::new(gpu, framing.size.with_x(1), RGBA8);
            draw(Raster::default().pass(gpu, name, (&column).into(), false));
            self.is_warm = true;
        }
        let wanted = Some((Framing { may_be_jagged: true, ..framing }, key));
        let picture = &*self.picture.get(framing.size, || Texture::new(gpu, framing.size, RGBA8));
        if self.shows != wanted || self.is_stale || self.is_jagged {
            draw(self.raster.pass(gpu, name, picture.into(), is_smooth && !is_jagged));
            self.has_bloom = false;
        }
        (self.shows, self.is_stale, self.is_jagged) = (wanted, false, is_jagged);
    }

    /// For a world that changes by itself: the next `draw` does not keep the picture.
    pub fn expire(&mut self) {
        self.is_stale = true;
    }

    /// Follows `draw`. `bloom` is the light that a wide, bright highlight adds round itself.
    pub fn resolve(&mut self, gpu: &Gpu, bloom: f32) -> Resolve<'_> {
        let mut resolve = Resolve::plain(self.picture.value().expect("`draw` comes first"));
        resolve.uniforms.is_jagged = self.is_jagged.into();
        if bloom > 0.0 {
            let size = resolve.picture.size();
            let levels = self.bloom.get(size, || Bloom::new(gpu, size));
            if !std::mem::replace(&mut self.has_bloom, true) {
                levels.draw(gpu, resolve.picture);
            }
            return levels.add_to(resolve, bloom);
        }
        resolve
    }

    /// Follows `draw`, for a picture that is not resolved but laid over another.
    pub fn smoothed(&mut self, gpu: &Gpu) -> &Texture {
        let picture = self.picture.value().expect("`draw` comes first");
        if !self.is_jagged {
            self.smoothed = Cached::default();
            return picture;
        }
        let smoothed = &*self.smoothed.get(picture.size(), || Texture::new(gpu, picture.size(), RGBA8));
        Pass::new(gpu, "edges", smoothed).textures(&[picture]).draw(&[Draw::Screen(&SMOOTH)]);
        smoothed
    }

    /// Keeps only the picture. The buffers that drawing it needs are large.
    pub fn free_buffers(&mut self) {
        self.raster = Raster::default();
    }

    /// It needs one more frame, in case the camera has stopped.
    pub fn is_moving(&self) -> bool {
        self.is_jagged
    }
}
