mod gltf;
mod obj;
mod scans;

use super::{Decoded, File, MAX_BYTES, Result, read};
use crate::data::{
    mesh::Mesh,
    test_support::{damaged, fuzz_rounds, png_of, within},
};
use glam::{Vec2, Vec3};

fn one(bytes: impl AsRef<[u8]>) -> Result<Decoded> {
    read(&[File { name: "", bytes: bytes.as_ref() }])
}

fn mesh_of(bytes: impl AsRef<[u8]>) -> Result<Mesh> {
    one(bytes).map(|decoded| decoded.model.mesh)
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    one(bytes).err().unwrap().to_string()
}

fn area(mesh: &Mesh) -> f32 {
    let corners = |triangle: &[u32; 3]| triangle.map(|index| mesh.vertices[index as usize].position);
    mesh.indices.as_chunks().0.iter().map(corners).map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum()
}

fn red_png() -> Vec<u8> {
    png_of(2, 2, png::ColorType::Rgb, png::BitDepth::Eight, |_, _| vec![255, 0, 0])
}

#[test]
fn what_is_not_read_is_refused_by_name_with_advice() {
    for (name, bytes, words) in [
        ("a.fbx", &b"Kaydara FBX Binary  \0\x1a\0"[..], ["FBX", "Export it as GLB"]),
        ("a.drc", b"DRACO\x02\x02\0", ["Draco", "Export it as GLB"]),
        ("a.obj", b"v 0 0 0\nv 1 0 0", ["point cloud", "Make a mesh"]),
        ("a.mtl", b"newmtl a", ["MTL", "together"]),
        ("a.zip", b"PK\x03\x04\0", ["ZIP", "Unpack"]),
    ] {
        let message = read(&[File { name, bytes }]).err().unwrap().to_string();
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
fn damage_never_panics() {
    let obj = "mtllib a.mtl\nv 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nvn 0 0 1\nvt 0 1\nv 1 3 1 .5 .5 .5\nusemtl a\nf 1//1 2//1 \\\n3//1 -1 4\nf -1/1/1 2 3";
    let mut random = fastrand::Rng::with_seed(4);
    for (sound, rounds) in [
        (obj.as_bytes().to_vec(), 20_000),
        (scans::TEXT_PLY.into(), 4000),
        (scans::binary_ply(false), 4000),
        (scans::TEXT_STL.into(), 2000),
        (scans::binary_stl(), 2000),
        (gltf::glb(&gltf::document("")), 4000),
    ] {
        for _ in 0..fuzz_rounds(rounds) {
            let (bytes, mtl) = (
                damaged(&sound, &mut random),
                damaged(b"newmtl a\nKd 1 .5 0\nmap_Kd -o 1 2 b.png", &mut random),
            );
            let Ok(decoded) =
                within(1, || read(&[File { name: "", bytes: &bytes }, File { name: "a.mtl", bytes: &mtl }]))
            else {
                continue;
            };
            let Mesh { vertices, indices, .. } = decoded.model.mesh;
            assert!(
                vertices.iter().all(|vertex| vertex.position.is_finite() && vertex.normal.is_normalized())
            );
            assert!(indices.iter().all(|&index| (index as usize) < vertices.len()));
        }
    }
}
