use super::*;
use crate::data::test_support::{damaged, fuzz_rounds, within};

const SQUARE: &str = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n";

fn area(mesh: &Mesh) -> f32 {
    let corners = |triangle: &[u32; 3]| triangle.map(|index| mesh.vertices[index as usize].position);
    mesh.indices.as_chunks().0.iter().map(corners).map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum()
}

fn refusal(text: &str) -> String {
    read(text.as_bytes()).err().unwrap().to_string()
}

#[test]
fn a_square_is_the_same_however_it_is_written() {
    let plain = format!("{SQUARE}f 1 2 3 4");
    let utf16: Vec<u8> = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}{}", plain.replace('\n', "\r\n").replace(' ', "\t ")),
        plain.replace('\n', "\r"),
        format!(
            "mtllib C:\\lost\\\n{SQUARE}vt 0 0\ng a\nusemtl b\ns off\nf 1/1 2/1 3/1 # half\nf 1/1 3/1 4/1\nl 1 2"
        ),
        format!("{SQUARE}vn 0 0 7\nf 1//1 2//1 \\\n 3//1 4//1"),
        format!("{SQUARE}vt 0 0\nvn 0 0 0\nf -4/-1/-1 -3/1/1 -2/1/1 -1/1/1\nv 9 9 9"),
        format!("{SQUARE}vn nan -nan(ind) NaN\nvn -1.#IND00 -1.#IND00 -1.#IND00\nf 1//1 2//1 3//2 4//2"),
        format!("f 1 2 3 4\n{}", SQUARE.replace('\n', " 1.0\n")),
        "v 5e6 0 0\nv 5000000.01 0 0\nv 5000000,01 .01 0\nv 5e6 +1E-2 0\nf 1 2 3 4".to_owned(),
    ];
    for bytes in texts.iter().map(String::as_bytes).chain([plain.as_bytes(), &utf16]) {
        let mesh = read(bytes).unwrap();
        assert_eq!((mesh.vertices.len(), mesh.indices.len()), (4, 6));
        assert!((area(&mesh) - 4.5).abs() < 1e-3);
        assert!(mesh.vertices.iter().all(|vertex| vertex.normal.abs_diff_eq(Vec3::Z, 1e-5)
            && (vertex.position.length() - 1.5).abs() < 1e-4));
    }
}

#[test]
fn a_concave_face_keeps_its_shape_from_any_first_corner() {
    for first in 0..6 {
        let face: String = (0..6).map(|corner| format!(" {}", (first + corner) % 6 + 1)).collect();
        let mesh = read(format!("v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf{face}").as_bytes())
            .unwrap();
        assert!((area(&mesh) - 4.5 * 0.75).abs() < 1e-3, "{face}");
        let twice =
            format!("v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf{}", face.replace('4', "4 4"));
        assert!((area(&read(twice.as_bytes()).unwrap()) - 4.5 * 0.75).abs() < 1e-3, "{face}");
    }
}

#[test]
fn a_gear_of_a_thousand_corners_keeps_its_shape() {
    let turn = std::f32::consts::TAU / 1000.0;
    let corner = |index: u32| Vec2::from_angle(turn * index as f32) * [1.5, 1.0][index as usize % 2];
    let corners: String = (0..1000).map(corner).map(|at| format!("v {} {} 0\n", at.x, at.y)).collect();
    let face: String = (1..=1000).map(|number| format!(" {number}")).collect();
    let mesh = read(format!("{corners}f{face}").as_bytes()).unwrap();
    assert!(mesh.indices.len() == 3 * 998 && (area(&mesh) - 1000.0 * 0.75 * turn.sin()).abs() < 1e-2);
}

#[test]
fn vertex_colours_are_read_as_fractions_or_bytes() {
    for red in ["1 0 0", "255 0 0"] {
        let mesh = read(format!("{}f 1 2 3", SQUARE.replace('\n', &format!(" {red}\n"))).as_bytes()).unwrap();
        assert_eq!(mesh.vertices[0].paint[..3], [1.0, 0.0, 0.0]);
    }
}

#[test]
fn a_refusal_names_the_line_and_the_cause() {
    assert_eq!(
        refusal(&format!("{SQUARE}\nf 1 2 9")),
        "Line 6 of the model: there is no vertex 9; the file has 4."
    );
    assert_eq!(refusal("# a\nv 1 nan 2"), "Line 2 of the model: “nan” is not a usable number.");
    assert!(refusal("v 1 \\\n 2 3\nv 1 2").starts_with("Line 3 of the model: it needs three numbers"));
    assert!(refusal(&format!("{SQUARE}f 1 2")).contains("three corners"));
    assert!(refusal(&format!("{SQUARE}f 0 1 2")).contains("no vertex 0"));
    assert!(refusal("<html>").contains("no faces") && refusal("glTF\x02\0").contains("not text"));
    assert!(refusal("v 1 1 1\nf 1 1 1").contains("no size"));
}

#[test]
fn just_past_a_limit_it_is_refused_before_it_takes_memory() {
    let (faces, bytes) = (format!("v 0 0 0\nf{}", " 1".repeat(MAX_TRIANGLES + 3)), " ".repeat(MAX_BYTES + 1));
    assert!(within(1, || refusal(&faces).contains("2 million") && refusal(&bytes).contains("100 MB")));
}

#[test]
fn damage_never_panics() {
    let sound = format!("{SQUARE}vn 0 0 1\nv 1 3 1 .5 .5 .5\nf 1//1 2//1 \\\n3//1 -1 4\nf -1/2/1 2 3");
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..fuzz_rounds(20_000) {
        if let Ok(mesh) = within(1, || read(&damaged(sound.as_bytes(), &mut random))) {
            assert!(
                mesh.vertices
                    .iter()
                    .all(|vertex| vertex.position.is_finite() && vertex.normal.is_normalized())
            );
            assert!(mesh.indices.iter().all(|&index| (index as usize) < mesh.vertices.len()));
        }
    }
}
