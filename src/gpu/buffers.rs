//! Vertices and instances on the GPU. Both are three `vec4f` each, so one layout serves.

use super::{Disposal, Gpu};
use crate::data::mesh::{Mesh, Vertex};
use glam::Vec4;
use std::rc::Rc;
use wgpu::BufferUsages;

pub(super) struct Buffer(pub wgpu::Buffer, Rc<Disposal>);

impl Buffer {
    fn with_bytes(gpu: &Gpu, usage: BufferUsages, bytes: &[u8]) -> Self {
        let buffer = create(&gpu.device, usage, bytes.len());
        gpu.queue.write_buffer(&buffer, 0, bytes);
        Self(buffer, gpu.disposal.clone())
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.1.free_buffer(&self.0);
    }
}

fn create(device: &wgpu::Device, usage: BufferUsages, bytes: usize) -> wgpu::Buffer {
    device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: bytes.max(16) as u64,
        usage: usage | BufferUsages::COPY_DST,
        mapped_at_creation: false,
    })
}

pub(super) fn uniform(device: &wgpu::Device, bytes: usize) -> wgpu::Buffer {
    create(device, BufferUsages::UNIFORM, bytes)
}

pub struct GpuMesh {
    pub(super) vertices: Buffer,
    pub(super) indices: Buffer,
    pub(super) count: u32,
}

impl GpuMesh {
    pub fn new(gpu: &Gpu, mesh: &Mesh) -> Self {
        Self::from_parts(gpu, &mesh.vertices, &mesh.indices)
    }

    pub fn from_parts(gpu: &Gpu, vertices: &[Vertex], indices: &[u32]) -> Self {
        Self {
            vertices: Buffer::with_bytes(gpu, BufferUsages::VERTEX, bytemuck::cast_slice(vertices)),
            indices: Buffer::with_bytes(gpu, BufferUsages::INDEX, bytemuck::cast_slice(indices)),
            count: indices.len() as u32,
        }
    }

    /// Passes that are already recorded keep the old ones.
    pub fn set_indices(&mut self, gpu: &Gpu, indices: &[u32]) {
        self.indices = Buffer::with_bytes(gpu, BufferUsages::INDEX, bytemuck::cast_slice(indices));
        self.count = indices.len() as u32;
    }
}

/// One quad for each entry.
pub struct Instances {
    pub(super) buffer: Buffer,
    pub(super) count: u32,
}

impl Instances {
    pub fn new(gpu: &Gpu, entries: &[[Vec4; 3]]) -> Self {
        let buffer = Buffer::with_bytes(gpu, BufferUsages::VERTEX, bytemuck::cast_slice(entries));
        Self { buffer, count: entries.len() as u32 }
    }
}
