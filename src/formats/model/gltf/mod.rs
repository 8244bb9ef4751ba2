//! glTF 2.0, as one GLB file or as JSON with its buffers and textures beside it.

mod accessors;

use super::{
    ADVICE, File, find,
    surface::{Corner, Material, NONE, Surface, check_size, point_cloud},
};
use crate::{
    data::error::{Error, Result, quoted},
    formats::text,
};
use accessors::Buffers;
use base64::Engine;
use glam::{DMat4, Mat4, Vec2, Vec3, Vec4, Vec4Swizzles};
use gltf::{Document, Gltf, Node, Primitive, Semantic, image::Source, mesh::Mode};
use std::{borrow::Cow, fmt::Display};

/// Extensions without which a file cannot be read, by the name that exporters give them.
const UNREAD: [(&str, &str); 4] = [
    ("KHR_draco_mesh_compression", "compressed with Draco"),
    ("EXT_meshopt_compression", "compressed with meshopt"),
    ("KHR_meshopt_compression", "compressed with meshopt"),
    ("KHR_texture_basisu", "textured with KTX2"),
];

fn damaged(cause: impl Display) -> Error {
    let cause: String = cause.to_string().chars().take(140).collect();
    Error::new(format!("The glTF model is damaged or cut off: {}.", cause.trim_end_matches(['.', ';'])))
}

fn unescaped(uri: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(uri).decode_utf8_lossy()
}

/// What a `data:` address holds, or else the picked file of that name. No other address is followed.
fn bytes_at<'a>(uri: &str, files: &[File<'a>]) -> Option<Cow<'a, [u8]>> {
    match uri.strip_prefix("data:") {
        Some(data) => base64::engine::general_purpose::STANDARD_NO_PAD
            .decode(data.split_once(',')?.1.trim_end_matches('='))
            .ok()
            .map(Cow::Owned),
        None => find(files, &unescaped(uri)).or(find(files, uri)).map(|file| file.bytes.into()),
    }
}

fn open(bytes: &[u8]) -> Result<(Document, Option<Vec<u8>>)> {
    let text = if bytes.starts_with(b"glTF") { None } else { text::decode(bytes) };
    // The library takes 12 bytes off the length in a GLB's header without looking at it.
    if text.is_none()
        && bytes
            .get(8..12)
            .is_none_or(|length| u32::from_le_bytes(length.try_into().unwrap_or_default()) < 20)
    {
        return Err(damaged("its header is incomplete"));
    }
    let file = text.as_ref().map_or(bytes, |text| text.as_bytes());
    let Gltf { document, blob } = Gltf::from_slice_without_validation(file).map_err(damaged)?;
    let mut json = document.into_json();
    if let Some((_, what)) =
        UNREAD.iter().find(|(name, _)| json.extensions_required.iter().any(|own| own == name))
    {
        return Err(Error::new(format!("The glTF model is {what}, which fogpane does not read. {ADVICE}")));
    }
    // The others only add to the look. Animations are not played, so their faults do not matter.
    (json.extensions_required, json.animations) = Default::default();
    let accessors = json.accessors.len();
    if json
        .meshes
        .iter()
        .flat_map(|mesh| &mesh.primitives)
        .flat_map(|part| part.attributes.values())
        .any(|index| index.value() >= accessors)
    {
        return Err(damaged("a mesh names an accessor that is not there"));
    }
    if json.images.iter().any(|image| {
        if image.buffer_view.is_some() { image.mime_type.is_none() } else { image.uri.is_none() }
    }) {
        return Err(damaged("an image has no source or no type"));
    }
    // Many exporters leave out the bounds of the positions, which we do not need.
    for accessor in &mut json.accessors {
        let bounds = || Some(vec![0.0; 3].into());
        (accessor.min, accessor.max) = (bounds(), bounds());
    }
    Ok((Document::from_json(json).map_err(damaged)?, blob))
}

/// Each node that is shown, by its index, with its place in the scene.
fn placements(document: &Document) -> Vec<Option<DMat4>> {
    let mut is_child = vec![false; document.nodes().len()];
    document.nodes().flat_map(|node| node.children()).for_each(|child| is_child[child.index()] = true);
    let roots: Vec<Node> = match document.default_scene().or(document.scenes().next()) {
        Some(scene) => scene.nodes().collect(),
        None => document.nodes().filter(|node| !is_child[node.index()]).collect(),
    };
    let mut placed = vec![None; is_child.len()];
    let mut waiting: Vec<_> = roots.into_iter().map(|node| (node, DMat4::IDENTITY)).collect();
    while let Some((node, parent)) = waiting.pop() {
        // A node has one parent, so one that comes again is in a loop.
        if placed[node.index()].is_none() {
            let placement = parent * Mat4::from_cols_array_2d(&node.transform().matrix()).as_dmat4();
            placed[node.index()] = Some(placement);
            waiting.extend(node.children().map(|child| (child, placement)));
        }
    }
    placed
}

struct Reader<'a> {
    surface: Surface,
    buffers: Buffers<'a>,
    files: &'a [File<'a>],
}

pub fn read(bytes: &[u8], files: &[File]) -> Result<Surface> {
    let (document, blob) = open(bytes)?;
    let buffer = |buffer: gltf::Buffer| {
        match buffer.source() {
        gltf::buffer::Source::Bin => blob.as_deref().map(Cow::from).ok_or_else(|| damaged("it has no binary part")),
        gltf::buffer::Source::Uri(uri) if uri.starts_with("data:") => bytes_at(uri, files).ok_or_else(|| damaged("a buffer is not base64")),
        gltf::buffer::Source::Uri(uri) => bytes_at(uri, files).ok_or_else(|| {
            Error::new(format!("The glTF model needs the file {}. Pick the two together: fogpane fetches nothing that a model names.", quoted(&unescaped(uri))))
        }),
    }
    };
    let buffers = Buffers(document.buffers().map(buffer).collect::<Result<_>>()?);
    let placed = placements(&document);
    let shown = document.nodes().filter_map(|node| Some((node.mesh()?, placed[node.index()]?, node.skin())));
    let mut shown: Vec<_> = shown.collect();
    if placed.is_empty() {
        shown.extend(document.meshes().map(|mesh| (mesh, DMat4::IDENTITY, None)));
    }
    // Instances count each time, since a small file can repeat a mesh without end.
    let (mut vertices, mut triangles) = (0_usize, 0_usize);
    for part in shown.iter().flat_map(|(mesh, ..)| mesh.primitives()) {
        let own = part.get(&Semantic::Positions).map_or(0, |accessor| accessor.count());
        let corners = part.indices().map_or(own, |accessor| accessor.count());
        vertices = vertices.saturating_add(own.max(1));
        triangles =
            triangles.saturating_add(if part.mode() == Mode::Triangles { corners / 3 } else { corners });
        check_size("glTF", vertices, if part.mode() == Mode::Points { 0 } else { triangles })?;
    }

    let mut reader = Reader { surface: Surface::default(), buffers, files };
    let mut joints_of_skins = vec![None; document.skins().len()];
    for (mesh, placement, skin) in shown {
        let joints = match skin {
            Some(skin) if joints_of_skins[skin.index()].is_none() => {
                &joints_of_skins[skin.index()].insert(reader.joints(&skin, &placed)?)[..]
            }
            Some(skin) => joints_of_skins[skin.index()].as_deref().unwrap_or_default(),
            None => &[],
        };
        mesh.primitives().try_for_each(|part| reader.add(&part, placement, joints))?;
    }
    match (reader.surface.triangles.len(), vertices) {
        (0, 0) => Err(Error::new("The glTF model has no meshes in its scene.")),
        (0, _) => Err(point_cloud("glTF ")),
        _ => Ok(reader.surface),
    }
}

impl Reader<'_> {
    /// What each joint does to its vertices in the rest pose.
    fn joints(&self, skin: &gltf::Skin, placed: &[Option<DMat4>]) -> Result<Vec<DMat4>> {
        let unbinding = self.buffers.read::<16>(skin.inverse_bind_matrices(), skin.joints().count())?;
        let joint = |(index, node): (usize, Node)| {
            placed[node.index()].unwrap_or_default()
                * unbinding.get(index).map_or(DMat4::IDENTITY, DMat4::from_cols_array)
        };
        Ok(skin.joints().enumerate().map(joint).collect())
    }

    /// Also returns the set of places in the texture that it reads, and what is done to them.
    fn material(&mut self, material: &gltf::Material) -> (Material, u32, glam::Affine2) {
        let metal = material.pbr_metallic_roughness();
        let (factor, info) = match material.pbr_specular_glossiness() {
            Some(glossy) => (glossy.diffuse_factor(), glossy.diffuse_texture()),
            None => (metal.base_color_factor(), metal.base_color_texture()),
        };
        let is_cut_out = material.alpha_mode() != gltf::material::AlphaMode::Opaque;
        let (atlas, image) =
            (&mut self.surface.atlas, info.as_ref().and_then(|info| info.texture().source()));
        if info.is_some() && image.is_none() {
            atlas.warn("A texture is in a format that fogpane does not read, so the model is plain. Export it as PNG or JPEG.".into());
        }
        let texture = image.and_then(|image| {
            let name = format!("image {}", image.index());
            match image.source() {
                Source::View { view, .. } => atlas.add(&name, self.buffers.view(&view), is_cut_out),
                Source::Uri { uri, .. } if uri.starts_with("data:") => atlas
                    .cell_of(&name)
                    .unwrap_or_else(|| atlas.add(&name, bytes_at(uri, &[]).as_deref(), is_cut_out)),
                Source::Uri { uri, .. } => atlas.add_file(&unescaped(uri), self.files, is_cut_out),
            }
        });
        let moved = info.as_ref().and_then(|info| info.texture_transform()).map_or(
            glam::Affine2::IDENTITY,
            |moved| {
                glam::Affine2::from_scale_angle_translation(
                    moved.scale().into(),
                    -moved.rotation(),
                    moved.offset().into(),
                )
            },
        );
        // White with no texture is what a material has when nothing is said of it.
        let color = Some(Vec4::from(factor).xyz())
            .filter(|color| *color != Vec3::ONE || (material.index().is_some() && info.is_none()));
        (Material { color, texture }, info.map_or(0, |info| info.tex_coord()), moved)
    }

    fn add(&mut self, part: &Primitive, placement: DMat4, joints: &[DMat4]) -> Result<()> {
        let Some(count) = part.get(&Semantic::Positions).map(|accessor| accessor.count()) else {
            return Ok(());
        };
        if !matches!(part.mode(), Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan) {
            return Ok(());
        }
        let (material, set, moved) = self.material(&part.material());
        let (buffers, surface) = (&self.buffers, &mut self.surface);
        let [positions, normals, colors] = [Semantic::Positions, Semantic::Normals, Semantic::Colors(0)]
            .map(|name| buffers.read::<3>(part.get(&name), count));
        let [bones, weights] = [Semantic::Joints(0), Semantic::Weights(0)]
            .map(|name| buffers.read::<4>(part.get(&name).filter(|_| !joints.is_empty()), count));
        let uvs = buffers
            .read::<2>(part.get(&Semantic::TexCoords(set)).filter(|_| material.texture.is_some()), count)?;
        let (normals, colors, bones, weights) = (normals?, colors?, bones?, weights?);

        let first =
            [surface.positions.len(), surface.normals.len(), surface.uvs.len()].map(|first| first as u32);
        let mut turn = (placement, glam::DMat3::from_mat4(placement).inverse().transpose());
        for (index, position) in positions?.into_iter().enumerate() {
            if let Some((bones, weights)) = bones
                .get(index)
                .zip(weights.get(index))
                .filter(|(_, weights)| weights.iter().sum::<f64>() > 0.0)
            {
                let pulls = (0..4)
                    .map(|own| joints.get(bones[own] as usize).copied().unwrap_or_default() * weights[own]);
                let skinned = pulls.fold(DMat4::ZERO, |sum, pull| sum + pull) / weights.iter().sum::<f64>();
                turn = (skinned, glam::DMat3::from_mat4(skinned).inverse().transpose());
            }
            let color = colors.get(index).map(|&color| glam::DVec3::from(color).as_vec3());
            surface.add_position((turn.0 * glam::DVec3::from(position).extend(1.0)).xyz(), color);
            surface.normals.extend(
                normals
                    .get(index)
                    .map(|&normal| (turn.1 * glam::DVec3::from(normal)).normalize_or_zero().as_vec3()),
            );
        }
        surface.uvs.extend(uvs.iter().map(|&[u, v]| moved.transform_point2(Vec2::new(u as f32, v as f32))));

        let indices: Vec<u32> = match part.indices() {
            Some(indices) => buffers
                .read::<1>(Some(indices), usize::MAX)?
                .into_iter()
                .map(|[index]| index as u32)
                .collect(),
            None => (0..count as u32).collect(),
        };
        if let Some(index) = indices.iter().find(|&&index| index as usize >= count) {
            return Err(damaged(format!("a triangle has vertex {index}, and its mesh has {count}")));
        }
        let corner = |place: usize| {
            let among = |first: u32, count: usize| {
                if (indices[place] as usize) < count { first + indices[place] } else { NONE }
            };
            Corner {
                position: first[0] + indices[place],
                normal: among(first[1], normals.len()),
                uv: among(first[2], uvs.len()),
            }
        };
        let step = if part.mode() == Mode::Triangles { 3 } else { 1 };
        surface.materials.push(material);
        for last in (2..indices.len()).step_by(step) {
            let mut places = [if part.mode() == Mode::TriangleFan { 0 } else { last - 2 }, last - 1, last];
            // Every second triangle of a strip runs the other way round, and so does one in a mirror.
            if (part.mode() == Mode::TriangleStrip && last % 2 == 1) != (placement.determinant() < 0.0) {
                places.swap(0, 1);
            }
            surface.triangles.push((places.map(corner), surface.materials.len() as u32 - 1));
        }
        Ok(())
    }
}
