//! Triangles built by code.

use super::saving::read_plain;
use bytemuck::{Pod, Zeroable};
use glam::{Affine3A, Vec2, Vec3, Vec4, vec2, vec3};
use std::{f32::consts::TAU, ops::Range};

/// Read by `Vertex` in `shaders/lib/mesh.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec3,
    pub u: f32,
    pub normal: Vec3,
    pub v: f32,
    /// Linear colour, and a number whose meaning belongs to the shader.
    pub paint: [f32; 4],
}

#[derive(Clone, Default)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    /// Applied to all that is added; it must not shear or stretch.
    pub placement: Affine3A,
}

impl Mesh {
    /// Adds a vertex and returns its index.
    pub fn vertex(&mut self, position: Vec3, normal: Vec3, uv: Vec2, paint: Vec4) -> u32 {
        self.vertices.push(Vertex {
            position: self.placement.transform_point3(position),
            u: uv.x,
            normal: self.placement.transform_vector3(normal).normalize_or(Vec3::Y),
            v: uv.y,
            paint: paint.into(),
        });
        self.vertices.len() as u32 - 1
    }

    /// A flat convex face. Its `uv` is in scene units, along and across its first edge.
    pub fn face(&mut self, corners: &[Vec3], paint: Vec4) {
        let along = (corners[1] - corners[0]).normalize();
        let normal = along.cross(corners[2] - corners[0]).normalize();
        let first = self.vertices.len() as u32;
        for &corner in corners {
            let offset = corner - corners[0];
            self.vertex(corner, normal, vec2(offset.dot(along), offset.dot(normal.cross(along))), paint);
        }
        for next in first + 2..first + corners.len() as u32 {
            self.indices.extend([first, next - 1, next]);
        }
    }

    /// A box between two opposite corners.
    pub fn cuboid(&mut self, a: Vec3, b: Vec3, paint: Vec4) {
        let (centre, half) = ((a + b) / 2.0, (b - a).abs() / 2.0);
        for normal in [Vec3::X, -Vec3::X, Vec3::Y, -Vec3::Y, Vec3::Z, -Vec3::Z] {
            let up = if normal.y == 0.0 { Vec3::Y } else { Vec3::Z };
            let corner = |x: f32, y: f32| centre + half * (normal + up.cross(normal) * x + up * y);
            self.face(&[corner(-1.0, -1.0), corner(1.0, -1.0), corner(1.0, 1.0), corner(-1.0, 1.0)], paint);
        }
    }

    /// A smooth sheet of `columns` × `rows` quads; `point` maps `uv` from 0 to 1 to a position.
    pub fn sheet(&mut self, columns: u32, rows: u32, paint: Vec4, point: &dyn Fn(Vec2) -> Vec3) {
        let uv = |x: u32, y: u32| vec2(x as f32 / columns as f32, y as f32 / rows as f32);
        let stride = columns + 1;
        let points: Vec<Vec3> = (0..stride * (rows + 1)).map(|i| point(uv(i % stride, i / stride))).collect();
        let at = |x: u32, y: u32| points[(y.min(rows) * stride + x.min(columns)) as usize];
        for y in 0..=rows {
            for x in 0..=columns {
                let along = at(x + 1, y) - at(x.saturating_sub(1), y);
                let across = at(x, y + 1) - at(x, y.saturating_sub(1));
                let i = self.vertex(at(x, y), along.cross(across), uv(x, y), paint);
                if x < columns && y < rows {
                    self.indices.extend([i, i + 1, i + stride + 1, i, i + stride + 1, i + stride]);
                }
            }
        }
    }

    /// Turns a profile of (radius, height) points, bottom first, about the upright through `base`.
    pub fn lathe(&mut self, base: Vec3, profile: &[Vec2], sides: u32, paint: Vec4) {
        let rows = profile.len() as u32 - 1;
        self.sheet(sides, rows, paint, &|uv| {
            let ring = profile[(uv.y * rows as f32).round() as usize];
            let (sin, cos) = (uv.x * TAU).sin_cos();
            // The seam lies at the back.
            base + vec3(-ring.x * sin, ring.y, -ring.x * cos)
        });
    }

    /// A straight, tapering rod.
    pub fn rod(&mut self, from: Vec3, to: Vec3, radii: Vec2, paint: Vec4) {
        let (x, y) = (to - from).normalize().any_orthonormal_pair();
        self.sheet(5, 1, paint, &|uv| {
            let (sin, cos) = (uv.x * TAU).sin_cos();
            from.lerp(to, uv.y) + (x * cos + y * sin) * (radii.x + (radii.y - radii.x) * uv.y)
        });
    }

    /// A round tube along a smooth curve through `path`, whose `w` is the radius.
    pub fn tube(&mut self, path: &[Vec4], sides: u32, rows: u32, paint: Vec4) {
        let reach = |index: usize| (path[index] - path[0]).truncate().abs();
        let mut chord = reach(path.len() - 1);
        // A ring's ends meet, so other points tell which way it is thinnest.
        if chord.max_element() < 1e-5 {
            chord = reach(path.len() / 4) + reach(path.len() / 2);
        }
        let aside = Vec3::AXES[chord.min_position()];
        self.sheet(sides, rows, paint, &|uv| {
            let centre = spline(path, uv.y);
            let along = (spline(path, uv.y + 0.01) - spline(path, uv.y - 0.01)).truncate().normalize();
            let x = aside.reject_from_normalized(along).normalize();
            let (sin, cos) = (uv.x * TAU).sin_cos();
            centre.truncate() + (x * cos + along.cross(x) * sin) * centre.w
        });
    }

    /// For a job's result.
    pub fn to_bytes(&self) -> Vec<u8> {
        let count = [self.vertices.len() as u32];
        [
            bytemuck::cast_slice(&count),
            bytemuck::cast_slice(&self.vertices),
            bytemuck::cast_slice(&self.indices),
        ]
        .concat()
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let (count, rest) = bytes.split_at(4);
        let (vertices, indices) = rest.split_at(read_plain::<u32>(count)[0] as usize * size_of::<Vertex>());
        Self { vertices: read_plain(vertices), indices: read_plain(indices), ..Self::default() }
    }

    /// Puts together the triangles whose first vertex has the same `group`, and returns each group's indices.
    pub fn sort_into<const GROUPS: usize>(&mut self, group: fn(&Vertex) -> usize) -> [Range<u32>; GROUPS] {
        let unsorted = std::mem::take(&mut self.indices);
        std::array::from_fn(|wanted| {
            let first = self.indices.len() as u32;
            let is_own = |triangle: &&[u32; 3]| group(&self.vertices[triangle[0] as usize]) == wanted;
            self.indices.extend(unsorted.as_chunks().0.iter().filter(is_own).flatten());
            first..self.indices.len() as u32
        })
    }

    /// How many times `ray` reaches from `origin` to the nearest triangle.
    pub fn hit(&self, origin: Vec3, ray: Vec3) -> Option<f32> {
        let hit = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position - origin);
            let sides = vec3(ray.dot(a.cross(b)), ray.dot(b.cross(c)), ray.dot(c.cross(a)));
            let normal = (b - a).cross(c - a);
            let reach = a.dot(normal) / ray.dot(normal);
            ((sides.min_element() >= 0.0 || sides.max_element() <= 0.0) && reach > 0.0).then_some(reach)
        };
        self.indices.as_chunks().0.iter().filter_map(hit).reduce(f32::min)
    }

    pub fn area(&self) -> f32 {
        let area = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position);
            (b - a).cross(c - a).length() / 2.0
        };
        self.indices.as_chunks().0.iter().map(area).sum()
    }

    /// A card that faces +z, with `uv` from −1 to 1.
    pub fn card(&mut self, centre: Vec3, half: Vec2, paint: Vec4) {
        let corners = [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, 1.0)];
        let [a, b, c, d] =
            corners.map(|uv| self.vertex(centre + (uv * half).extend(0.0), Vec3::Z, uv, paint));
        self.indices.extend([a, b, c, a, c, d]);
    }
}

/// The Catmull–Rom curve through `points`, from `t` = 0 to 1.
pub fn spline(points: &[Vec4], t: f32) -> Vec4 {
    let last = points.len() - 1;
    let scaled = t.clamp(0.0, 1.0) * last as f32;
    let index = (scaled as usize).min(last - 1);
    let (t, from, to) = (scaled - index as f32, points[index], points[index + 1]);
    let before = if index > 0 { points[index - 1] } else { 2.0 * from - to };
    let after = points.get(index + 2).copied().unwrap_or(2.0 * to - from);
    let (leaving, arriving) = ((to - before) / 2.0, (after - from) / 2.0);
    from.lerp(to, t * t * (3.0 - 2.0 * t)) + (leaving * (1.0 - t) - arriving * t) * t * (1.0 - t)
}
