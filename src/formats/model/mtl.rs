//! The materials of an OBJ file: each one's colour and texture.

use super::{
    File, find,
    surface::{Material, NONE, Surface},
};
use crate::{data::error::quoted, formats::text};
use glam::Vec3;
use std::collections::HashMap;

/// A material as its file describes it, and its index once it is in use.
#[derive(Default)]
struct Described {
    color: Option<Vec3>,
    texture: Option<String>,
    is_cut_out: bool,
    index: Option<u32>,
}

#[derive(Default)]
pub struct Library {
    /// By name, in lower case.
    materials: HashMap<String, Described>,
    opened: Vec<String>,
    /// The first reason why a material could be missing, as sentences. It is said only if one is.
    warning: Option<String>,
}

/// The path in a `map_Kd` statement. Options with their values come first, and the path may hold spaces.
fn path_of(mut rest: &str) -> &str {
    while let Some(option) = rest.strip_prefix('-') {
        let (name, mut values) = option.split_once(' ').unwrap_or((option, ""));
        for count in 0..3 {
            let (value, after) = values.trim_start().split_once(' ').unwrap_or_default();
            let is_list = ["o", "s", "t", "mm"].contains(&name) && text::number(value).is_some();
            values = if !value.is_empty() && (count == 0 || is_list) { after } else { values };
        }
        rest = values.trim_start();
    }
    rest
}

impl Library {
    /// `names` is one name, which may hold spaces, or several. Where none is found, any MTL file will do: it may have been renamed.
    pub fn open(&mut self, names: &str, files: &[File]) {
        let mut named: Vec<_> =
            [names].into_iter().chain(names.split(' ')).filter_map(|name| find(files, name)).collect();
        if named.is_empty() {
            named.extend(files.iter().filter(|file| file.has_ending("mtl")));
        }
        if named.is_empty() {
            self.warning = Some(format!(
                "The materials {} are missing, so the model is plain. Pick them together with it.",
                quoted(names)
            ));
        }
        for file in named {
            if !self.opened.iter().any(|name| name == file.name) {
                self.opened.push(file.name.to_owned());
                self.read(file);
            }
        }
    }

    fn read(&mut self, file: File) {
        let Some(text) = text::decode(file.bytes).filter(|text| !text.trim().is_empty()) else {
            self.warning = Some(format!(
                "The MTL file {} is empty or is not text, so the model is plain. Export it again.",
                quoted(file.name)
            ));
            return;
        };
        let text = text.replace('\t', " ");
        let mut name = String::new();
        for (keyword, rest) in text.lines().filter_map(|line| line.trim().split_once(' ')) {
            let (keyword, rest) = (keyword.to_ascii_lowercase(), rest.trim());
            if keyword == "newmtl" {
                name = rest.to_lowercase();
            }
            let material = self.materials.entry(name.clone()).or_default();
            match (&*keyword, &rest.split_whitespace().map_while(text::number).collect::<Vec<_>>()[..]) {
                ("kd", &[red, green, blue, ..]) => {
                    material.color = Some(glam::dvec3(red, green, blue).as_vec3())
                }
                ("kd", &[grey]) => material.color = Some(Vec3::splat(grey as f32)),
                ("map_kd", _) => material.texture = Some(path_of(rest).to_owned()),
                ("map_d", _) => material.is_cut_out = true,
                _ => {}
            }
        }
    }

    /// Its index in `surface`.
    pub fn material(&mut self, name: &str, files: &[File], surface: &mut Surface) -> u32 {
        let Some(described) = self.materials.get_mut(&name.to_lowercase()) else {
            // Blender names these for faces that have no material.
            if !self.opened.is_empty() && !["None", "(null)"].contains(&name) {
                self.warning.get_or_insert_with(|| {
                    let files = self.opened.iter().map(|file| quoted(file)).collect::<Vec<_>>().join(" or ");
                    format!(
                        "The material {} is not in {files}, so part of the model is plain. Export it again.",
                        quoted(name)
                    )
                });
            }
            if let Some(warning) = &self.warning {
                surface.atlas.warn(warning.clone());
            }
            return NONE;
        };
        *described.index.get_or_insert_with(|| {
            let texture = described
                .texture
                .as_ref()
                .and_then(|path| surface.atlas.add_file(path, files, described.is_cut_out));
            // Beside a texture, exporters write a black or grey colour that their own viewers pass over.
            let is_tint =
                |color: &Vec3| described.texture.is_none() || color.max_element() > color.min_element();
            surface.materials.push(Material { color: described.color.filter(is_tint), texture });
            surface.materials.len() as u32 - 1
        })
    }
}
