// What the pass that draws the ground's shadows shares with the one that reads them.

// The sine of the sun's height below which the lit spruce casts the shadows of all but the trees.
const SUNSET = 0.01;

struct FootingUniforms {
    // Half the ground that has shadows, in metres.
    half: vec2f,
    padding: vec2f,
}

@group(1) @binding(0) var<uniform> footprint: FootingUniforms;
