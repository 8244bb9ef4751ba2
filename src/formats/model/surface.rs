//! What every model format comes down to, and the mesh that is made of it.

use super::{atlas::Atlas, polygon::Cutter, simplify};
use crate::data::{
    error::{Error, Result},
    mesh::{Mesh, Vertex},
};
use glam::{DVec3, Vec2, Vec3, vec3};
use std::collections::HashMap;

pub const MAX_TRIANGLES: usize = 2_000_000;
/// Of positions. There may be half as many more normals, and places in a texture.
pub const MAX_VERTICES: usize = 4_000_000;
/// The model's furthest point from its centre, once it is fitted.
const RADIUS: f64 = 1.5;
/// For what has no colour of its own.
const STONE: Vec3 = vec3(0.45, 0.43, 0.42);
/// The cosine of the angle between two faces past which their edge stays sharp: 43°, and 65° for a simplified model,
/// whose faces lie unevenly.
const CREASE: [f32; 2] = [0.73, 0.42];
/// The most faces round a point that one normal is made from.
const MAX_NEIGHBOURS: usize = 24;
/// An index that stands for no normal, or no place in a texture.
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Corner {
    pub position: u32,
    pub normal: u32,
    pub uv: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Material {
    /// In linear light.
    pub color: Option<Vec3>,
    /// A cell of the atlas.
    pub texture: Option<u32>,
}

#[derive(Default)]
pub struct Surface {
    pub positions: Vec<DVec3>,
    /// In linear light, for the first so many positions. NaN stands for none.
    pub colors: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    /// From a texture's top left.
    pub uvs: Vec<Vec2>,
    /// With the index of its material. One past the end has none.
    pub triangles: Vec<([Corner; 3], u32)>,
    pub materials: Vec<Material>,
    pub atlas: Atlas,
    pub cutter: Cutter,
}

/// `format` is its name and a space, or empty.
pub fn point_cloud(format: &str) -> Error {
    Error::new(format!(
        "The {format}model is a point cloud: it has no faces. Make a mesh of it first, as MeshLab can."
    ))
}

/// Call it before the memory is taken.
pub fn check_size(format: &str, vertices: usize, triangles: usize) -> Result<()> {
    match (vertices > MAX_VERTICES, triangles > MAX_TRIANGLES) {
        (_, true) => {
            Err(Error::new(format!("The {format} model has too many triangles: the most is 2 million.")))
        }
        (true, _) => {
            Err(Error::new(format!("The {format} model has too many vertices: the most is 4 million.")))
        }
        _ => Ok(()),
    }
}

impl Surface {
    pub fn add_position(&mut self, position: DVec3, color: Option<Vec3>) {
        if let Some(color) = color {
            self.colors.resize(self.positions.len(), Vec3::NAN);
            self.colors.push(color);
        }
        self.positions.push(position);
    }

    /// It has at least three corners, and their indices are sound.
    pub fn add_face(&mut self, corners: Vec<Corner>, material: u32) {
        let mut add = |triangle| self.triangles.push((triangle, material));
        match corners[..] {
            [a, b, c] => add([a, b, c]),
            _ => self.cutter.cut(corners, |corner| self.positions[corner.position as usize], &mut add),
        }
    }

    pub fn place(&self, corner: Corner) -> Vec3 {
        self.positions[corner.position as usize].as_vec3()
    }

    /// As long as twice its area.
    pub fn face_normal(&self, corners: [Corner; 3]) -> Vec3 {
        let [a, b, c] = corners.map(|corner| self.place(corner));
        (b - a).cross(c - a)
    }

    /// Centred, scaled to fit, and simplified if it is large. It must have a triangle.
    pub fn into_mesh(mut self) -> Result<Mesh> {
        self.fit()?;
        let is_simplified = simplify::reduce(&mut self);
        let (faces, crease) = (Faces::new(&self), CREASE[usize::from(is_simplified)]);
        let (mut mesh, mut known) = (Mesh::default(), HashMap::new());
        for (face, &(corners, material)) in self.triangles.iter().enumerate() {
            let Material { color, texture } =
                self.materials.get(material as usize).copied().unwrap_or_default();
            for corner in corners {
                let given =
                    self.normals.get(corner.normal as usize).and_then(|normal| normal.try_normalize());
                let normal = given.unwrap_or_else(|| faces.normal(face, corner.position, crease));
                // One that was tiny has lost too many digits to come out at length 1 the first time.
                let normal = if normal.is_normalized() { normal } else { normal.normalize_or(Vec3::Y) };
                let uv = texture
                    .and(self.uvs.get(corner.uv as usize))
                    .copied()
                    .filter(|uv| uv.is_finite())
                    .unwrap_or_default();
                let own =
                    self.colors.get(corner.position as usize).copied().filter(|color| color.is_finite());
                let color = match (color, own, texture) {
                    (None, None, None) => STONE,
                    _ => {
                        (color.unwrap_or(Vec3::ONE) * own.unwrap_or(Vec3::ONE)).max(Vec3::ZERO).min(Vec3::ONE)
                    }
                };
                let paint = color.extend(texture.map_or(0.0, |cell| (cell + 1) as f32)).into();
                let vertex =
                    Vertex { position: self.place(corner), u: uv.x, normal: normal + 0.0, v: uv.y, paint };
                mesh.indices.push(*known.entry(bytemuck::cast::<_, [u32; 12]>(vertex)).or_insert_with(
                    || {
                        mesh.vertices.push(vertex);
                        mesh.vertices.len() as u32 - 1
                    },
                ));
            }
        }
        Ok(mesh)
    }

    fn fit(&mut self) -> Result<()> {
        let used = || {
            self.triangles
                .iter()
                .flat_map(|(corners, _)| corners)
                .map(|corner| self.positions[corner.position as usize])
        };
        if !used().all(|position| position.abs().cmplt(DVec3::splat(1e100)).all()) {
            return Err(Error::new("The model is damaged: the place of a vertex is not a usable number."));
        }
        let centre = used().fold(DVec3::MAX, DVec3::min).midpoint(used().fold(DVec3::MIN, DVec3::max));
        let radius = used().map(|position| position.distance_squared(centre)).fold(0.0, f64::max).sqrt();
        if radius < 1e-30 {
            return Err(Error::new("The model has no size: all its vertices are at one point."));
        }
        self.positions.iter_mut().for_each(|position| *position = (*position - centre) * (RADIUS / radius));
        Ok(())
    }
}

/// The faces round each point, for the normals that a file leaves out.
struct Faces {
    normals: Vec<Vec3>,
    /// Points that lie in one place count as one, as they do in a file that repeats them for each face.
    points: HashMap<u32, usize>,
    round: Vec<Vec<u32>>,
}

impl Faces {
    fn new(surface: &Surface) -> Self {
        let (mut points, mut places, mut round) = (HashMap::new(), HashMap::new(), Vec::<Vec<u32>>::new());
        for (face, (corners, _)) in (0..).zip(&surface.triangles) {
            for &corner in corners {
                let point = *places
                    .entry((surface.place(corner) + 0.0).to_array().map(f32::to_bits))
                    .or_insert(round.len());
                round.resize(round.len().max(point + 1), Vec::new());
                round[point].push(face);
                points.insert(corner.position, point);
            }
        }
        Self {
            normals: surface.triangles.iter().map(|(corners, _)| surface.face_normal(*corners)).collect(),
            points,
            round,
        }
    }

    fn normal(&self, face: usize, position: u32, crease: f32) -> Vec3 {
        let (own, round) = (self.normals[face].normalize_or(Vec3::Y), &self.round[self.points[&position]]);
        let neighbours = round
            .iter()
            .step_by(round.len().div_ceil(MAX_NEIGHBOURS))
            .map(|&other| self.normals[other as usize]);
        neighbours.filter(|other| other.dot(own) > crease * other.length()).sum::<Vec3>().normalize_or(own)
    }
}
