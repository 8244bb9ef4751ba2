// What the land and the sky over it share.

// `Look` in src/effects/terrain/mod.rs.
struct TerrainUniforms {
    half: vec2f,
    top: f32,
    // It multiplies heights, and is negative for the picture in the lake.
    upright: f32,
    depth: f32,
    snow_line: f32,
    shelter: f32,
    noise: f32,
    edge: f32,
    bumps: f32,
    glints: f32,
    shadows: f32,
    rock: vec3f,
    // The densities of the valley fog and of the haze.
    air: vec2f,
    // 1 if the land round it is real, and not its mirror image.
    has_surroundings: f32,
    padding: f32,
}

@group(1) @binding(0) var<uniform> terrain: TerrainUniforms;
@group(1) @binding(1) var grain: texture_2d<f32>;
