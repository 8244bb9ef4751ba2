use super::Gpu;
use glam::UVec2;
use wgpu::{TextureFormat, TextureUsages};

/// Stored as written, with no sRGB conversion.
pub const RGBA8: TextureFormat = TextureFormat::Rgba8Unorm;
pub const DEPTH: TextureFormat = TextureFormat::Depth24Plus;

pub struct Texture {
    pub(super) id: u32,
    pub raw: wgpu::Texture,
    pub(super) view: wgpu::TextureView,
    pub(super) dimension: wgpu::TextureViewDimension,
}

impl Texture {
    pub fn new(gpu: &Gpu, size: UVec2, format: TextureFormat) -> Self {
        Self::multisampled(gpu, size, format, 1)
    }

    pub fn multisampled(gpu: &Gpu, size: UVec2, format: TextureFormat, sample_count: u32) -> Self {
        let mut usage = TextureUsages::RENDER_ATTACHMENT;
        if sample_count == 1 && format != DEPTH {
            usage |= TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST | TextureUsages::COPY_SRC;
        }
        let size = size.clamp(UVec2::ONE, UVec2::splat(gpu.max_side()));
        let raw = gpu.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage,
            view_formats: &[],
            texture_binding_view_dimension: None,
        });
        let id = gpu.next_texture_id.replace(gpu.next_texture_id.get().wrapping_add(1));
        Self {
            id,
            view: raw.create_view(&Default::default()),
            raw,
            dimension: wgpu::TextureViewDimension::D2,
        }
    }

    pub fn with_bytes(gpu: &Gpu, size: UVec2, format: TextureFormat, bytes: &[u8]) -> Self {
        let texture = Self::new(gpu, size, format);
        texture.write(gpu, bytes);
        texture
    }

    /// Replaces every texel.
    pub fn write(&self, gpu: &Gpu, bytes: &[u8]) {
        let size = self.raw.size();
        let bytes_per_row = Some(bytes.len() as u32 / (size.height * size.depth_or_array_layers));
        let layout =
            wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row, rows_per_image: Some(size.height) };
        gpu.queue.write_texture(self.raw.as_image_copy(), bytes, layout, size);
    }

    pub fn size(&self) -> UVec2 {
        UVec2::new(self.raw.width(), self.raw.height())
    }
}

impl Drop for Texture {
    /// A browser would otherwise keep the memory until it next collects garbage.
    fn drop(&mut self) {
        self.raw.destroy();
    }
}
