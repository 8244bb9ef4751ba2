use super::*;
use crate::formats::model::surface::MAX_TRIANGLES;

const CUBE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\ns off\n\
    f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8";
const SQUARE: &str = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n";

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
        let mesh = mesh_of(bytes).unwrap();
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
        let mesh =
            mesh_of(format!("v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf{face}").as_bytes())
                .unwrap();
        assert!((area(&mesh) - 4.5 * 0.75).abs() < 1e-3, "{face}");
        let twice =
            format!("v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf{}", face.replace('4', "4 4"));
        assert!((area(&mesh_of(twice.as_bytes()).unwrap()) - 4.5 * 0.75).abs() < 1e-3, "{face}");
    }
}

#[test]
fn a_gear_of_a_thousand_corners_keeps_its_shape() {
    let turn = std::f32::consts::TAU / 1000.0;
    let corner = |index: u32| Vec2::from_angle(turn * index as f32) * [1.5, 1.0][index as usize % 2];
    let corners: String = (0..1000).map(corner).map(|at| format!("v {} {} 0\n", at.x, at.y)).collect();
    let face: String = (1..=1000).map(|number| format!(" {number}")).collect();
    let mesh = mesh_of(format!("{corners}f{face}").as_bytes()).unwrap();
    assert!(mesh.indices.len() == 3 * 998 && (area(&mesh) - 1000.0 * 0.75 * turn.sin()).abs() < 1e-2);
}

#[test]
fn vertex_colours_are_read_as_fractions_or_bytes() {
    for red in ["1 0 0", "255 0 0"] {
        let mesh =
            mesh_of(format!("{}f 1 2 3", SQUARE.replace('\n', &format!(" {red}\n"))).as_bytes()).unwrap();
        assert_eq!(mesh.vertices[0].paint[..3], [1.0, 0.0, 0.0]);
    }
}

#[test]
fn a_refusal_names_the_line_and_the_cause() {
    assert_eq!(
        refusal(format!("{SQUARE}\nf 1 2 9")),
        "Line 6 of the model: there is no vertex 9; the file has 4."
    );
    assert_eq!(refusal("# a\nv 1 nan 2"), "Line 2 of the model: “nan” is not a usable number.");
    assert!(refusal("v 1 \\\n 2 3\nv 1 2").starts_with("Line 3 of the model: it needs three numbers"));
    assert!(refusal(format!("{SQUARE}f 1 2")).contains("three corners"));
    assert!(refusal(format!("{SQUARE}f 0 1 2")).contains("no vertex 0"));
    assert!(refusal("<html>").contains("no faces") && refusal("\x02\0").contains("not text"));
    assert!(refusal("v 1 1 1\nf 1 1 1").contains("no size"));
}

#[test]
fn just_past_a_limit_it_is_refused_before_it_takes_memory() {
    let (faces, bytes) = (format!("v 0 0 0\nf{}", " 1".repeat(MAX_TRIANGLES + 3)), " ".repeat(MAX_BYTES + 1));
    assert!(within(1, || refusal(&faces).contains("2 million") && refusal(&bytes).contains("100 MB")));
}

#[test]
fn unused_vertices_count_toward_the_limit() {
    let text = "v 0 0 0\n".repeat(4_000_001) + "f 1 2 3";
    assert!(within(1, || refusal(&text)).contains("4 million"));
}

#[test]
fn a_cube_has_flat_faces_also_when_it_was_pasted() {
    let pasted = CUBE
        .replacen("v 1 0 0", "v\u{a0}1\u{a0}0 0", 1)
        .replacen("v 0 1 0", "\u{feff}v 0 1 0", 1)
        .replacen('f', "F", 1);
    for text in [CUBE, &pasted] {
        let mesh = mesh_of(text).unwrap();
        assert_eq!((mesh.vertices.len(), mesh.indices.len()), (24, 36));
        assert!(mesh.vertices.iter().all(|vertex| vertex.normal.abs().max_element() > 0.9999));
        assert!(mesh.vertices.iter().all(|vertex| vertex.normal.dot(vertex.position) > 0.8));
    }
}

#[test]
fn a_gentle_fold_is_smooth() {
    let mesh = mesh_of("v 0 0 0\nv 0 1 0\nv 1 0 0.1\nv -1 0 0.1\nf 1 3 2\nf 1 2 4").unwrap();
    assert_eq!(mesh.vertices.len(), 4);
}

#[test]
fn materials_and_textures_are_found_in_any_order_and_letter_case() {
    let obj =
        format!("mtllib My Spire.MTL\n{SQUARE}vt 0 0\nusemtl roof\nf 1/1 2/1 3/1\nusemtl wall\nf 1 3 4");
    let (mtl, red) = ("newmtl roof\nmap_Kd -s 1 1 1 C:\\Users\\a\\RED.png\nnewmtl wall\nKd 0 1 0", red_png());
    let mut files = [("spire.obj", obj.as_bytes()), ("my spire.mtl", mtl.as_bytes()), ("red.png", &red)]
        .map(|(name, bytes)| File { name, bytes });
    for _ in 0..3 {
        files.rotate_left(1);
        let Decoded { model, warnings, .. } = read(&files).unwrap();
        assert!(warnings.is_empty() && model.atlas.unwrap().0.rgba()[..3] == [255, 0, 0]);
        assert_eq!(
            [0, 5].map(|corner| model.mesh.vertices[model.mesh.indices[corner] as usize].paint),
            [[1.0; 4], [0.0, 1.0, 0.0, 0.0]]
        );
    }
    let Decoded { model, warnings, triangles } = read(&files[..2]).unwrap();
    assert!(triangles == 2 && model.atlas.is_none() && warnings[0].contains("RED.png"), "{warnings:?}");
}

#[test]
fn materials_that_cannot_be_read_give_a_plain_model_and_one_warning() {
    let obj = format!("mtllib a.mtl\n{SQUARE}usemtl roof\nf 1 2 3\nusemtl wall\nf 1 3 4");
    for (name, bytes, cause) in [
        ("a.mtl", &b""[..], "empty"),
        ("a.mtl", b"\xef\xbb\xbf\r\n", "empty"),
        ("a.mtl", b"newmtl roof\0\nKd 0 1 0", "not text"),
        ("notes.txt", b"hello", "missing"),
    ] {
        let files = [File { name: "a.obj", bytes: obj.as_bytes() }, File { name, bytes }];
        let Decoded { triangles, warnings, .. } = read(&files).unwrap();
        assert_eq!((triangles, warnings.len()), (2, 1), "{warnings:?}");
        assert!(warnings[0].contains("a.mtl") && warnings[0].contains(cause), "{warnings:?}");
    }
}

#[test]
fn a_material_that_its_file_lacks_is_named_in_a_warning() {
    let obj = format!("mtllib a.mtl\n{SQUARE}usemtl roof\nf 1 2 3\nusemtl wall\nf 1 3 4\nusemtl wall 2");
    let files = [
        File { name: "a.obj", bytes: obj.as_bytes() },
        File { name: "a.mtl", bytes: b"newmtl roof\nKd 0 1 0" },
    ];
    let Decoded { triangles, warnings, .. } = read(&files).unwrap();
    assert_eq!((triangles, warnings.len()), (2, 1), "{warnings:?}");
    assert!(warnings[0].contains("wall") && warnings[0].contains("a.mtl"), "{warnings:?}");
    // Blender writes these for faces that have no material.
    for name in ["None", "(null)"] {
        let obj = obj.replace("wall 2", name).replace("wall", name);
        assert_eq!(
            read(&[File { name: "a.obj", bytes: obj.as_bytes() }, files[1]]).unwrap().warnings,
            [""; 0]
        );
    }
}
