use super::*;
use base64::Engine;

const CORNERS: [f32; 15] = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0];

/// One green triangle at two nodes, the second a mirror image under a parent that moves it. `uri` goes into its buffer.
pub fn document(uri: &str) -> String {
    format!(
        r#"{{"asset":{{"version":"2.0"}},"scene":0,"scenes":[{{"nodes":[0,1]}}],
        "nodes":[{{"mesh":0}},{{"translation":[3,0,0],"children":[2]}},{{"mesh":0,"scale":[-1,1,1]}}],
        "meshes":[{{"primitives":[{{"attributes":{{"POSITION":0,"TEXCOORD_0":1}},"material":0}}]}}],
        "materials":[{{"pbrMetallicRoughness":{{"baseColorFactor":[0,1,0,1]}}}}],
        "accessors":[{{"bufferView":0,"componentType":5126,"count":3,"type":"VEC3","min":[0,0,0],"max":[1,1,0]}},
        {{"bufferView":0,"byteOffset":36,"componentType":5126,"count":3,"type":"VEC2"}}],
        "bufferViews":[{{"buffer":0,"byteLength":60}}],"buffers":[{{{uri}"byteLength":60}}]}}"#
    )
}

pub fn glb(json: &str) -> Vec<u8> {
    let json = format!("{json:0$}", json.len().next_multiple_of(4));
    let word = |value: usize| (value as u32).to_le_bytes();
    [
        b"glTF",
        &word(2),
        &word(88 + json.len()),
        &word(json.len()),
        b"JSON",
        json.as_bytes(),
        &word(60),
        b"BIN\0",
        bytemuck::cast_slice(&CORNERS),
    ]
    .concat()
}

fn with(json: &str, members: &str) -> String {
    json.replacen('{', &format!("{{{members},"), 1)
}

#[test]
fn nodes_place_one_mesh_twice_wherever_its_buffer_lies() {
    let buffer: &[u8] = bytemuck::cast_slice(&CORNERS);
    let inline = document(&format!(
        r#""uri":"data:application/octet-stream;base64,{}","#,
        base64::engine::general_purpose::STANDARD.encode(buffer)
    ));
    let beside = document(r#""uri":"my%20data.bin","#);
    for bytes in [glb(&document("")), format!("\u{feff}{inline}").into_bytes(), beside.into_bytes()] {
        let Decoded { model, triangles: 2, .. } =
            read(&[File { name: "My Data.bin", bytes: buffer }, File { name: "a", bytes: &bytes }]).unwrap()
        else {
            panic!()
        };
        let vertices = &model.mesh.vertices;
        assert!(vertices.iter().all(|vertex| vertex.paint[..3] == [0.0, 1.0, 0.0] && vertex.normal.z > 0.99));
        assert_eq!(vertices.iter().filter(|vertex| vertex.position.x > 0.4).count(), 3);
        assert_eq!(vertices.iter().filter(|vertex| vertex.position.x < -0.4).count(), 3);
    }
}

#[test]
fn a_texture_comes_from_a_file_beside_it_and_never_from_an_address() {
    let textured =
        document("").replace(r#""baseColorFactor":[0,1,0,1]"#, r#""baseColorTexture":{"index":0}"#);
    let bytes = glb(&with(
        &textured,
        r#""textures":[{"source":0}],"images":[{"uri":"https://example.test/red.png"}]"#,
    ));
    let Decoded { model, warnings, .. } = one(&bytes).unwrap();
    assert!(model.atlas.is_none() && warnings[0].contains("red.png"), "{warnings:?}");
    let model = read(&[File { name: "a.glb", bytes: &bytes }, File { name: "red.png", bytes: &red_png() }])
        .unwrap()
        .model;
    assert!(model.atlas.is_some() && model.mesh.vertices.iter().all(|vertex| vertex.paint[3] == 1.0));
    assert!(refusal(document(r#""uri":"https://example.test/a.bin","#)).contains("a.bin"));
}

#[test]
fn compression_is_refused_by_name() {
    for (extension, name) in [
        ("KHR_draco_mesh_compression", "Draco"),
        ("EXT_meshopt_compression", "meshopt"),
        ("KHR_texture_basisu", "KTX2"),
    ] {
        let message = refusal(glb(&with(
            &document(""),
            &format!(r#""extensionsUsed":["{extension}"],"extensionsRequired":["{extension}"]"#),
        )));
        assert!(message.contains(name) && message.contains("xport"), "{message}");
    }
    assert!(refusal(glb(&document("").replace(r#""material":0"#, r#""mode":0"#))).contains("point cloud"));
}

#[test]
fn a_loop_of_nodes_or_a_huge_count_ends_in_a_refusal() {
    assert!(
        within(300, || one(glb(&document("").replace("[2]", "[1,2]"))))
            .map_or(true, |decoded| decoded.triangles < 10)
    );
    assert!(within(1, || one(glb(&document("").replace(r#""count":3"#, r#""count":900000000"#)))).is_err());
}
