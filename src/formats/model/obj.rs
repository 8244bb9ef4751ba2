//! Wavefront OBJ, as exporters write it. The parser is our own because the published crates do not say which
//! line an error is on, and do not join a line that ends in a backslash to the next.

use super::{
    File,
    mtl::Library,
    surface::{Corner, NONE, Surface, check_size, point_cloud},
};
use crate::{
    data::{
        color::linear,
        error::{Error, Result, quoted},
    },
    formats::{progress, text},
};
use glam::{DVec3, Vec3, vec2};
use std::borrow::Cow;

type Outcome<T = ()> = std::result::Result<T, String>;

/// The first word of a statement that we read.
#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    Position,
    Uv,
    Normal,
    Face,
    Library,
    Material,
}

const KEYWORDS: [(&str, Keyword); 6] = [
    ("v", Keyword::Position),
    ("f", Keyword::Face),
    ("vt", Keyword::Uv),
    ("vn", Keyword::Normal),
    ("mtllib", Keyword::Library),
    ("usemtl", Keyword::Material),
];

pub fn read(bytes: &[u8], files: &[File]) -> Result<Surface> {
    let text =
        text::decode(bytes).ok_or_else(|| Error::new("The model is not an OBJ file: it is not text."))?;
    let (mut counts, mut lines) = ([0; KEYWORDS.len()], 0);
    for (_, keyword, rest) in statements(&text) {
        let triangles = || rest.split_ascii_whitespace().count().saturating_sub(2);
        counts[keyword as usize] += if keyword == Keyword::Face { triangles() } else { 1 };
        lines += 1;
    }
    let [positions, uvs, normals, triangles, ..] = counts;
    check_size("OBJ", positions.max(uvs.max(normals) * 2 / 3), triangles)?;

    let (mut surface, mut library, mut material) = (Surface::default(), Library::default(), NONE);
    // Faces come second, since a few exporters write them before their vertices.
    for faces in [false, true] {
        let mut seen = [0; 3];
        for (done, (number, keyword, rest)) in statements(&text).enumerate() {
            progress::report(usize::from(faces) * lines + done, 2 * lines);
            let mut outcome = Ok(());
            match (keyword, faces) {
                (Keyword::Position, false) => outcome = add_position(&mut surface, &rest),
                (Keyword::Normal, false) => outcome = add_normal(&mut surface, &rest),
                (Keyword::Uv, false) => {
                    let mut parts =
                        rest.split_ascii_whitespace().map(|word| text::number(word).unwrap_or(0.0) as f32);
                    surface.uvs.push(vec2(parts.next().unwrap_or(0.0), 1.0 - parts.next().unwrap_or(0.0)));
                }
                (Keyword::Library, false) => library.open(&rest, files),
                (Keyword::Material, true) => material = library.material(&rest, files, &mut surface),
                (Keyword::Face, true) => outcome = add_face(&mut surface, &rest, seen, material),
                (Keyword::Position | Keyword::Uv | Keyword::Normal, true) => seen[keyword as usize] += 1,
                _ => {}
            }
            outcome.map_err(|cause| Error::new(format!("Line {number} of the model: {cause}.")))?;
        }
    }
    match (positions, triangles) {
        (0, 0) => {
            return Err(Error::new(
                "The model has no faces. Use GLB, glTF, PLY, STL, or an OBJ file with `f` lines.",
            ));
        }
        (_, 0) => return Err(point_cloud("OBJ ")),
        _ => {}
    }
    // Colours are sRGB, as fractions or as bytes.
    let colors = surface.colors.iter_mut().filter(|color| color.is_finite()).collect::<Vec<_>>();
    let to_byte = if colors.iter().any(|color| color.max_element() > 1.5) { 1.0 } else { 255.0 };
    colors.into_iter().for_each(|color| *color = color.map(|part| linear((part * to_byte) as u8)));
    Ok(surface)
}

/// Each with the number of its first line, without comments, and with continued lines joined.
fn statements(text: &str) -> impl Iterator<Item = (usize, Keyword, Cow<'_, str>)> {
    fn uncommented(line: &str) -> &str {
        line.split('#').next().unwrap_or(line).trim_ascii()
    }
    let mut lines = (1..).zip(text.lines().map(str::trim_ascii));
    std::iter::from_fn(move || {
        let (number, keyword, rest) = lines.find_map(|(number, line)| {
            let (word, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
            Some((
                number,
                KEYWORDS.iter().find(|known| known.0.eq_ignore_ascii_case(word))?.1,
                rest.trim_ascii(),
            ))
        })?;
        // A name may hold a `#`, and may end in a folder's backslash.
        if matches!(keyword, Keyword::Library | Keyword::Material) {
            return Some((number, keyword, rest.into()));
        }
        let mut rest = Cow::Borrowed(uncommented(rest));
        while rest.ends_with('\\') {
            rest.to_mut().pop();
            rest.to_mut().extend([" ", lines.next().map_or("", |(_, next)| uncommented(next))]);
        }
        Some((number, keyword, rest))
    })
}

/// Up to six numbers, of which there must be three, and their count.
fn numbers(text: &str) -> Outcome<([DVec3; 2], usize)> {
    let (mut values, mut count) = ([DVec3::ZERO; 2], 0);
    for word in text.split_ascii_whitespace().take(6) {
        values[count / 3][count % 3] =
            text::number(word).ok_or_else(|| format!("{} is not a usable number", quoted(word)))?;
        count += 1;
    }
    if count < 3 { Err(format!("it needs three numbers, and has {count}")) } else { Ok((values, count)) }
}

fn add_position(surface: &mut Surface, text: &str) -> Outcome {
    let ([position, color], count) = numbers(text)?;
    surface.add_position(position, (count == 6).then(|| color.as_vec3()));
    Ok(())
}

/// For a face with no area exporters write `nan`, `inf` or `-1.#IND00`, which is cut at its `#`.
/// Such a normal is worked out again, as one of zero is.
fn add_normal(surface: &mut Surface, text: &str) -> Outcome {
    let is_void =
        || ["nan", "inf"].iter().any(|word| text.to_ascii_lowercase().contains(word)) || text.ends_with("1.");
    let normal = numbers(text).map(|([normal, _], _)| normal.as_vec3());
    surface.normals.push(normal.or_else(|cause| if is_void() { Ok(Vec3::ZERO) } else { Err(cause) })?);
    Ok(())
}

/// `seen` counts the positions, places in a texture and normals above this line, from which negative indices count back.
fn add_face(surface: &mut Surface, text: &str, seen: [i64; 3], material: u32) -> Outcome {
    let index = |word: &str, seen: i64, count: usize, name: &str| {
        let number: i64 =
            word.parse().map_err(|_| format!("{} is not the number of a {name}", quoted(word)))?;
        let index = if number < 0 { seen + number } else { number - 1 };
        u32::try_from(index)
            .ok()
            .filter(|&index| (index as usize) < count)
            .ok_or_else(|| format!("there is no {name} {number}; the file has {count}"))
    };
    let mut corners = Vec::new();
    for word in text.split_ascii_whitespace() {
        let mut parts = word.split('/');
        let position = index(parts.next().unwrap_or(word), seen[0], surface.positions.len(), "vertex")?;
        let uv =
            parts.next().and_then(|word| index(word, seen[1], surface.uvs.len(), "").ok()).unwrap_or(NONE);
        let normal = parts.next().filter(|word| !word.is_empty() && !surface.normals.is_empty());
        let normal = normal.map_or(Ok(NONE), |word| index(word, seen[2], surface.normals.len(), "normal"))?;
        corners.push(Corner { position, normal, uv });
    }
    if corners.len() < 3 {
        return Err(format!("a face needs three corners, and this has {}", corners.len()));
    }
    surface.add_face(corners, material);
    Ok(())
}
