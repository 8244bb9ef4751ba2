//! PLY, text and binary.

use super::{
    File,
    surface::{Corner, Material, NONE, Surface, check_size, point_cloud},
};
use crate::{
    data::{
        color::linear,
        error::{Error, Result},
    },
    formats::{progress, text},
};
use glam::{DVec3, Vec2, vec2};
use ply_rs_bw::{
    parser::{Parser, Reader},
    ply::{ElementDef, Encoding, Header, Property, PropertyAccess, PropertyAccessResult},
};
use std::fmt::Display;

/// Bytes.
const MAX_HEADER: usize = 65_536;

/// A vertex or a face: those of their properties that we read.
#[derive(Default)]
struct Element {
    position: DVec3,
    normal: DVec3,
    /// sRGB from 0 to 1.
    color: Option<DVec3>,
    uv: Option<Vec2>,
    indices: Vec<f64>,
    corner_uvs: Vec<f64>,
}

impl PropertyAccess for Element {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        fn list<T: Into<f64>>(values: Vec<T>) -> (f64, f64, Vec<f64>) {
            (0.0, 1.0, values.into_iter().map(Into::into).collect())
        }
        // The number, what it is at full brightness, and the list.
        let (number, full, list) = match property {
            Property::Char(number) => (number.into(), 127.0, Vec::new()),
            Property::UChar(number) => (number.into(), 255.0, Vec::new()),
            Property::Short(number) => (number.into(), 255.0, Vec::new()),
            Property::UShort(number) => (number.into(), 65_535.0, Vec::new()),
            Property::Int(number) => (number.into(), 255.0, Vec::new()),
            Property::UInt(number) => (number.into(), 255.0, Vec::new()),
            Property::Float(number) => (number.into(), 1.0, Vec::new()),
            Property::Double(number) => (number, 1.0, Vec::new()),
            Property::ListChar(values) => list(values),
            Property::ListUChar(values) => list(values),
            Property::ListShort(values) => list(values),
            Property::ListUShort(values) => list(values),
            Property::ListInt(values) => list(values),
            Property::ListUInt(values) => list(values),
            Property::ListFloat(values) => list(values),
            Property::ListDouble(values) => list(values),
        };
        let among =
            |names: [&str; 3]| names.iter().position(|known| *known == name.trim_start_matches("diffuse_"));
        if let Some(axis) = among(["x", "y", "z"]) {
            self.position[axis] = number;
        } else if let Some(axis) = among(["nx", "ny", "nz"]) {
            self.normal[axis] = number;
        } else if let Some(channel) = among(["red", "green", "blue"]) {
            self.color.get_or_insert_default()[channel] = number / full;
        } else if among(["s", "u", "texture_u"]).is_some() {
            self.uv.get_or_insert_default().x = number as f32;
        } else if among(["t", "v", "texture_v"]).is_some() {
            self.uv.get_or_insert_default().y = 1.0 - number as f32;
        } else if name.starts_with("vertex_ind") {
            self.indices = list;
        } else if name == "texcoord" {
            self.corner_uvs = list;
        }
        PropertyAccessResult::Set
    }
}

fn damaged(cause: impl Display) -> Error {
    let cause: String = cause.to_string().lines().next().unwrap_or_default().chars().take(120).collect();
    Error::new(format!("The PLY model is damaged or cut off: {}.", cause.trim_end_matches('.')))
}

/// The header as the parser wants it: in lower case, and without the blank lines and comments that trip it up.
fn read_header(text: &str) -> Result<Header> {
    let is_needed =
        |line: &String| !line.is_empty() && !line.starts_with("comment") && !line.starts_with("obj_info");
    let lines =
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_lowercase());
    let tidy: String = lines.filter(is_needed).map(|line| line + "\n").collect();
    Parser::<Element>::new().read_header(&mut Reader::new(tidy.as_bytes())).map_err(damaged)
}

/// Where the line that ends the header ends.
fn header_end(bytes: &[u8]) -> Option<usize> {
    let last =
        bytes.windows(10).take(MAX_HEADER).position(|word| word.eq_ignore_ascii_case(b"end_header"))? + 10;
    let rest = &bytes[last..];
    let spaces = rest.iter().take_while(|&&byte| byte == b' ').count();
    Some((last + spaces + if rest[spaces..].starts_with(b"\r\n") { 2 } else { 1 }).min(bytes.len()))
}

pub fn read(bytes: &[u8], files: &[File]) -> Result<Surface> {
    let is_binary =
        bytes.windows(13).take(MAX_HEADER).any(|words| words.eq_ignore_ascii_case(b"format binary"));
    let text = if is_binary { None } else { text::decode(bytes) };
    let bytes = text.as_ref().map_or(bytes, |text| text.as_bytes());
    let (header_bytes, mut body) =
        bytes.split_at(header_end(bytes).ok_or_else(|| damaged("its header has no end"))?);
    let header_text = text::decode(header_bytes).unwrap_or_default();
    let header = read_header(&header_text)?;
    let count = |name: &str| header.elements.get(name).map_or(0, |element| element.count);
    check_size("PLY", count("vertex"), count("face"))?;
    if count("face") == 0 {
        return Err(point_cloud("PLY "));
    }

    let mut surface = Surface::default();
    let texture = header_text.lines().find_map(|line| line.trim().strip_prefix("comment TextureFile "));
    let texture = texture.and_then(|path| surface.atlas.add_file(path, files, false));
    surface.materials.push(Material { color: None, texture });
    let (parser, mut faces, mut triangles, all) =
        (Parser::<Element>::new(), Vec::new(), 0, count("vertex") + count("face"));
    let mut lines = str::from_utf8(if is_binary { &[] } else { body })
        .unwrap_or_default()
        .lines()
        .filter(|line| !line.trim().is_empty());
    let mut next = |definition: &ElementDef| match header.encoding {
        Encoding::Ascii => {
            let line = lines.next().ok_or_else(|| {
                damaged(format!("it has fewer {} lines than its header says", definition.name))
            })?;
            parser
                .read_ascii_element(&line.trim().replace(',', ".").replace('\t', " "), definition)
                .map_err(damaged)
        }
        Encoding::BinaryBigEndian => parser.read_big_endian_element(&mut body, definition).map_err(damaged),
        Encoding::BinaryLittleEndian => {
            parser.read_little_endian_element(&mut body, definition).map_err(damaged)
        }
    };
    for definition in header.elements.values().filter(|definition| !definition.properties.is_empty()) {
        // What follows the vertices and the faces is of no use.
        for _ in 0..if surface.positions.len() + faces.len() < all { definition.count } else { 0 } {
            progress::report(surface.positions.len() + faces.len(), all);
            let element = next(definition)?;
            if definition.name == "vertex" {
                surface.add_position(element.position, element.color.map(to_linear));
                surface.normals.push(element.normal.as_vec3());
                surface.uvs.extend(element.uv);
            } else if definition.name == "face" {
                triangles += element.indices.len().saturating_sub(2);
                check_size("PLY", 0, triangles)?;
                faces.push(face(&element, &mut surface, count("vertex"))?);
            }
        }
    }
    if surface.positions.len() < count("vertex") {
        return Err(damaged("its vertices have no properties"));
    }
    for (corners, material) in faces.into_iter().filter(|face| face.0.len() >= 3) {
        surface.add_face(corners, material);
    }
    if surface.triangles.is_empty() { Err(point_cloud("PLY ")) } else { Ok(surface) }
}

fn to_linear(color: DVec3) -> glam::Vec3 {
    color.as_vec3().map(|part| linear((part * 255.0).round() as u8))
}

/// Its corners and its material.
fn face(element: &Element, surface: &mut Surface, vertices: usize) -> Result<(Vec<Corner>, u32)> {
    let corner = |(place, &index): (usize, &f64)| {
        if !(0.0..vertices as f64).contains(&index) {
            return Err(damaged(format!("a face has vertex {index}, and there are {vertices}")));
        }
        let own = element.corner_uvs.as_chunks().0.get(place).map(|&[u, v]| vec2(u as f32, 1.0 - v as f32));
        let uv = own.map_or(index as u32, |_| surface.uvs.len() as u32);
        surface.uvs.extend(own);
        Ok(Corner {
            position: index as u32,
            normal: index as u32,
            uv: if surface.uvs.is_empty() { NONE } else { uv },
        })
    };
    let corners = element.indices.iter().enumerate().map(corner).collect::<Result<_>>()?;
    surface
        .materials
        .extend(element.color.map(|color| Material { color: Some(to_linear(color)), texture: None }));
    Ok((corners, element.color.map_or(0, |_| surface.materials.len() as u32 - 1)))
}
