//! Models: glTF, OBJ, PLY and STL. Each reader fills a `Surface`, from which the one mesh is made.

mod atlas;
mod gltf;
mod mtl;
mod obj;
mod ply;
mod polygon;
mod simplify;
mod stl;
mod surface;
#[cfg(test)]
mod tests;

use super::text;
use crate::data::{
    error::{Error, Result, quoted},
    model::Model,
};

/// Of all the files together.
const MAX_BYTES: usize = 100_000_000;
const ADVICE: &str = "Export it as GLB without compression, or as OBJ, PLY or STL.";

#[derive(Clone, Copy)]
pub struct File<'a> {
    /// It may be empty.
    pub name: &'a str,
    pub bytes: &'a [u8],
}

pub struct Decoded {
    pub model: Model,
    /// In the file.
    pub triangles: usize,
    /// What is missing from the model, as sentences.
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Gltf,
    Obj,
    Ply,
    Stl,
}

impl File<'_> {
    fn has_ending(&self, ending: &str) -> bool {
        self.name.rsplit_once('.').is_some_and(|(_, own)| own.eq_ignore_ascii_case(ending))
    }

    /// Its first lines in lower case, if it is text.
    fn start(&self) -> String {
        text::decode(&self.bytes[..self.bytes.len().min(16_384)])
            .unwrap_or_default()
            .trim_start()
            .to_ascii_lowercase()
    }

    /// By its content, and else by its name.
    fn format(&self) -> Option<Format> {
        let start = self.start();
        let is_vertex = |line: &str| matches!(line.split_ascii_whitespace().next(), Some("v" | "f"));
        let endings = [
            ("glb", Format::Gltf),
            ("gltf", Format::Gltf),
            ("obj", Format::Obj),
            ("ply", Format::Ply),
            ("stl", Format::Stl),
        ];
        match self.bytes {
            [b'g', b'l', b'T', b'F', ..] => Some(Format::Gltf),
            [b'p', b'l', b'y', b'\n' | b'\r', ..] => Some(Format::Ply),
            _ if stl::is_binary(self.bytes) => Some(Format::Stl),
            _ if start.starts_with("ply") => Some(Format::Ply),
            _ if start.starts_with("solid") && start.contains("facet") => Some(Format::Stl),
            _ if start.starts_with('{')
                && ["\"asset\"", "\"accessors\""].iter().any(|key| start.contains(key)) =>
            {
                Some(Format::Gltf)
            }
            _ if start.lines().any(is_vertex) => Some(Format::Obj),
            _ => endings.into_iter().find(|(ending, _)| self.has_ending(ending)).map(|(_, format)| format),
        }
    }

    /// Why it cannot be read, if it is of a kind that we know and do not read.
    fn refusal(&self) -> Option<Error> {
        let name = match self.bytes {
            [b'P', b'K', 3, 4, ..] if self.has_ending("3mf") => "a 3MF file",
            [b'P', b'K', 3, 4, ..] if self.has_ending("usdz") => "a USDZ file",
            [b'P', b'K', 3, 4, ..] => {
                return Some(Error::new(
                    "The model is in a ZIP archive. Unpack it, and pick its files together.",
                ));
            }
            bytes if bytes.starts_with(b"Kaydara FBX") || self.start().starts_with("; fbx") => "an FBX file",
            bytes if bytes.starts_with(b"DRACO") => "compressed with Draco",
            bytes if bytes.starts_with(b"BLENDER") || self.has_ending("blend") => "a Blender file",
            bytes if bytes.starts_with(b"LASF") || self.has_ending("pcd") || self.has_ending("xyz") => {
                return Some(surface::point_cloud(""));
            }
            _ if self.has_ending("fbx") => "an FBX file",
            _ if self.has_ending("dae") => "a Collada file",
            _ if self.has_ending("mtl") => {
                return Some(Error::new(
                    "An MTL file holds only materials. Pick it together with its OBJ file.",
                ));
            }
            _ => return None,
        };
        Some(Error::new(format!("The model is {name}, which fogpane does not read. {ADVICE}")))
    }
}

/// The file that a model names by a `path` of its maker's computer. Only its last part counts, in any letter case.
fn find<'a>(files: &[File<'a>], path: &str) -> Option<File<'a>> {
    let last =
        |path: &str| path.rsplit(['/', '\\']).next().unwrap_or(path).trim().trim_matches('"').to_lowercase();
    files.iter().copied().find(|file| !file.name.is_empty() && last(file.name) == last(path))
}

/// One of `files` is the model, and the others may be its materials, textures and buffers. Nothing is ever fetched.
pub fn read(files: &[File]) -> Result<Decoded> {
    if files.iter().map(|file| file.bytes.len()).sum::<usize>() > MAX_BYTES {
        return Err(Error::new("The model is too large: the most is 100 MB."));
    }
    let mut models: Vec<_> = files.iter().filter_map(|file| Some((*file, file.format()?))).collect();
    // So that the order in which they were picked does not matter.
    models.sort_by_key(|(file, format)| (*format as u8, file.name));
    let (file, format) = match (models.first(), files.iter().find_map(File::refusal), files) {
        (Some(model), ..) => *model,
        (None, Some(refusal), _) => return Err(refusal),
        (None, None, [only]) if !only.start().is_empty() => (*only, Format::Obj),
        _ => {
            return Err(Error::new(
                "That is not a model: it is not text, GLB, PLY or STL. Use GLB, glTF, OBJ, PLY or STL.",
            ));
        }
    };
    let mut surface = match format {
        Format::Gltf => gltf::read(file.bytes, files)?,
        Format::Obj => obj::read(file.bytes, files)?,
        Format::Ply => ply::read(file.bytes, files)?,
        Format::Stl => stl::read(file.bytes)?,
    };
    if models.len() > 1 {
        surface.atlas.warn(format!(
            "These files are {} models, and only {} is shown.",
            models.len(),
            quoted(file.name)
        ));
    }
    let (triangles, mut atlas) = (surface.triangles.len(), std::mem::take(&mut surface.atlas));
    let model = Model { mesh: surface.into_mesh()?, atlas: atlas.picture(), is_z_up: format == Format::Stl };
    Ok(Decoded { model, triangles, warnings: atlas.warnings })
}
