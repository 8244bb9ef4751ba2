// What the room's pass is told. Lengths are in metres.

struct RoomUniforms {
    glass_half: vec2f,
    scale: f32,
    wall_z: f32,
    low: vec3f,
    high: vec3f,
    candle: vec3f,
    // It fits the interior to the window while one of the right size is being made.
    stretch: vec3f,
    // The foot and the radius of each candle, and of the mug.
    feet: array<vec4f, 3>,
}

@group(1) @binding(0) var<uniform> room: RoomUniforms;
