//! PLY and STL.

use super::*;

pub const TEXT_PLY: &str = "ply\nformat ascii 1.0\ncomment a\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n\
    property uchar red\nproperty uchar green\nproperty uchar blue\nelement face 1\nproperty list uchar int vertex_index\nend_header\n\
    0 0 0 255 0 0\n1.5 0 0 0 255 0\n0 1.5 0 0 0 255\n3 0 1 2\n";
pub const TEXT_STL: &str = "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 1.5 0\nendloop\nendfacet\nendsolid a\n";
const CORNERS: [[f32; 3]; 3] = [[0.0, 0.0, 0.0], [1.5, 0.0, 0.0], [0.0, 1.5, 0.0]];

pub fn binary_ply(is_big: bool) -> Vec<u8> {
    let header = TEXT_PLY.split_inclusive("end_header\n").next().unwrap();
    let mut bytes = header
        .replace("ascii", if is_big { "binary_big_endian" } else { "binary_little_endian" })
        .into_bytes();
    let word = |value: u32| if is_big { value.to_be_bytes() } else { value.to_le_bytes() };
    for (index, corner) in CORNERS.iter().enumerate() {
        bytes.extend(corner.iter().flat_map(|part| word(part.to_bits())));
        bytes.extend((0..3).map(|channel| if channel == index { 255 } else { 0 }));
    }
    bytes.push(3);
    bytes.extend((0..3).flat_map(word));
    bytes
}

pub fn binary_stl() -> Vec<u8> {
    [
        format!("{:80}", "solid, though binary").as_bytes(),
        &1_u32.to_le_bytes(),
        &[0; 12],
        bytemuck::cast_slice(&CORNERS),
        &[0; 2],
    ]
    .concat()
}

/// With other line ends, encodings, separators and letter case.
fn spellings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        text.into(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")),
        text.replace('\n', "\r"),
        text.replace(' ', "\t"),
        text.replace("1.5", "1,5"),
        text.to_uppercase(),
    ];
    texts.into_iter().map(String::into_bytes).chain([utf16]).collect()
}

#[test]
fn a_ply_is_the_same_as_text_and_binary() {
    for bytes in spellings(TEXT_PLY).into_iter().chain([false, true].map(binary_ply)) {
        let Decoded { model, triangles: 1, .. } = one(&bytes).unwrap() else { panic!() };
        let colors: Vec<_> =
            model.mesh.vertices.iter().map(|vertex| Vec3::from_slice(&vertex.paint)).collect();
        assert!(
            colors == [Vec3::X, Vec3::Y, Vec3::Z]
                && !model.is_z_up
                && (area(&model.mesh) - 2.25).abs() < 1e-3
        );
    }
}

#[test]
fn an_stl_is_the_same_as_text_and_binary_and_has_z_up() {
    for bytes in spellings(TEXT_STL).into_iter().chain([binary_stl()]) {
        let Decoded { model, triangles: 1, .. } = one(&bytes).unwrap() else { panic!() };
        assert!(model.is_z_up && (area(&model.mesh) - 2.25).abs() < 1e-3);
    }
}

#[test]
fn a_header_that_claims_too_much_is_refused_before_it_takes_memory() {
    assert!(within(1, || refusal(TEXT_PLY.replace("vertex 3", "vertex 4000001"))).contains("4 million"));
    assert!(within(1, || refusal(TEXT_PLY.replace("face 1", "face 2000001"))).contains("2 million"));
    assert!(refusal(TEXT_PLY.replace("face 1", "face 0")).contains("point cloud"));
    assert!(refusal(TEXT_PLY.replace("3 0 1 2", "3 0 1 7")).contains("PLY"));
    assert!(refusal(&TEXT_STL[..60]).contains("STL"));
}
