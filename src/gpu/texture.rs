use super::{Disposal, Gpu};
use glam::{UVec2, UVec3};
use std::{borrow::Cow, rc::Rc};
use wgpu::{TextureFormat, TextureUsages, TextureViewDimension};

/// Stored as written, with no sRGB conversion.
pub const RGBA8: TextureFormat = TextureFormat::Rgba8Unorm;
pub const DEPTH: TextureFormat = TextureFormat::Depth24Plus;

pub struct Texture {
    pub(super) id: u32,
    pub raw: wgpu::Texture,
    pub(super) view: wgpu::TextureView,
    pub(super) dimension: wgpu::TextureViewDimension,
    disposal: Rc<Disposal>,
}

impl Texture {
    pub fn new(gpu: &Gpu, size: UVec2, format: TextureFormat) -> Self {
        Self::multisampled(gpu, size, format, 1)
    }

    pub(super) fn multisampled(gpu: &Gpu, size: UVec2, format: TextureFormat, samples: u32) -> Self {
        let size = size.clamp(UVec2::ONE, UVec2::splat(gpu.max_side()));
        Self::create(gpu, size.extend(1), format, TextureViewDimension::D2, samples, 1)
    }

    pub fn cube(gpu: &Gpu, side: u32, format: TextureFormat) -> Self {
        Self::create(gpu, UVec3::new(side, side, 6), format, TextureViewDimension::Cube, 1, 1)
    }

    /// One face of a cube, to draw into.
    pub fn face(&self, index: u32) -> wgpu::TextureView {
        self.raw.create_view(&wgpu::TextureViewDescriptor {
            dimension: Some(TextureViewDimension::D2),
            base_array_layer: index,
            array_layer_count: Some(1),
            ..Default::default()
        })
    }

    pub fn volume(gpu: &Gpu, side: u32, texels: &[[u8; 4]]) -> Self {
        let texture = Self::create(gpu, UVec3::splat(side), RGBA8, TextureViewDimension::D3, 1, 1);
        texture.write(gpu, texels.as_flattened());
        texture
    }

    /// A square whose side is a power of two, with all its smaller levels.
    pub fn mipped(gpu: &Gpu, side: u32, texels: &[[u8; 4]]) -> Self {
        let texture = Self::create(
            gpu,
            UVec3::new(side, side, 1),
            RGBA8,
            TextureViewDimension::D2,
            1,
            side.ilog2() + 1,
        );
        let mut texels = Cow::Borrowed(texels);
        for level in 0..=side.ilog2() {
            texture.write_level(gpu, level, texels.as_flattened());
            texels = halved(&texels, (side >> level) as usize).into();
        }
        texture
    }

    fn create(
        gpu: &Gpu,
        size: UVec3,
        format: TextureFormat,
        dimension: TextureViewDimension,
        sample_count: u32,
        mip_level_count: u32,
    ) -> Self {
        let mut usage = TextureUsages::empty();
        usage.set(TextureUsages::RENDER_ATTACHMENT, dimension != TextureViewDimension::D3);
        if sample_count == 1 && format != DEPTH {
            usage |= TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST | TextureUsages::COPY_SRC;
        }
        let raw = gpu.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: size.z },
            mip_level_count,
            sample_count,
            dimension: dimension.compatible_texture_dimension(),
            format,
            usage,
            view_formats: &[],
            texture_binding_view_dimension: (dimension == TextureViewDimension::Cube).then_some(dimension),
        });
        let id = gpu.next_texture_id.replace(gpu.next_texture_id.get().wrapping_add(1));
        let view = raw
            .create_view(&wgpu::TextureViewDescriptor { dimension: Some(dimension), ..Default::default() });
        Self { id, view, raw, dimension, disposal: gpu.disposal.clone() }
    }

    pub fn with_bytes(gpu: &Gpu, size: UVec2, format: TextureFormat, bytes: &[u8]) -> Self {
        let texture = Self::new(gpu, size, format);
        texture.write(gpu, bytes);
        texture
    }

    /// Replaces every texel.
    pub fn write(&self, gpu: &Gpu, bytes: &[u8]) {
        self.write_level(gpu, 0, bytes);
    }

    fn write_level(&self, gpu: &Gpu, mip_level: u32, bytes: &[u8]) {
        let size = self.raw.size().mip_level_size(mip_level, self.raw.dimension());
        let bytes_per_row = Some(bytes.len() as u32 / (size.height * size.depth_or_array_layers));
        let layout =
            wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row, rows_per_image: Some(size.height) };
        gpu.queue.write_texture(
            wgpu::TexelCopyTextureInfo { mip_level, ..self.raw.as_image_copy() },
            bytes,
            layout,
            size,
        );
    }

    pub fn size(&self) -> UVec2 {
        UVec2::new(self.raw.width(), self.raw.height())
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        self.disposal.free_texture(&self.raw);
    }
}

/// The mean of each 2 × 2 texels of a square. Two channels are added at a time, in the halves of one word.
fn halved(texels: &[[u8; 4]], side: usize) -> Vec<[u8; 4]> {
    const LANES: u32 = 0x00ff_00ff;
    let mut means = Vec::with_capacity(texels.len() / 4);
    for rows in texels.chunks_exact(2 * side) {
        let (upper, lower) = rows.split_at(side);
        means.extend(upper.as_chunks().0.iter().zip(lower.as_chunks().0).map(|(&[a, b], &[c, d])| {
            let lanes = |texel, shift: u32| (u32::from_le_bytes(texel) >> shift) & LANES;
            let sum = |shift| lanes(a, shift) + lanes(b, shift) + lanes(c, shift) + lanes(d, shift);
            let mean = |shift| (((sum(shift) + 0x0002_0002) >> 2) & LANES) << shift;
            (mean(0) | mean(8)).to_le_bytes()
        }));
    }
    means
}

#[test]
fn a_smaller_level_rounds_the_mean_of_each_channel_apart() {
    let texels = [[255, 0, 1, 10], [255, 0, 1, 20], [255, 1, 0, 30], [255, 0, 0, 255]];
    assert_eq!(halved(&texels, 2), [[255, 0, 1, 79]]);
}
