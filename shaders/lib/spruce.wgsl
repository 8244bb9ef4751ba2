// A snowy spruce, cut out of a card.
import package::lib::frame::fade;
import package::lib::noise::perlin;

// How much of the pixel it covers, how much of that is snow, and how far out on its bough that is, from -1 to 1.
// `uv` runs from -1 to 1. Each seed has its own girth, lean and load of snow.
fn spruce_at(uv: vec2f, seed: f32, tiers: f32) -> vec3f {
    let own = fract(seed * vec3f(7.31, 3.77, 5.13));
    let down = 0.5 - 0.5 * uv.y;
    let x = uv.x * 1.2 + (own.x - 0.5) * 0.3 * (1.0 - down) * (1.0 - down);
    // Boughs droop away from the trunk.
    let bough = vec2f(x * tiers * 0.42, (down - abs(x) * (0.07 + 0.07 * own.z)) * tiers * (0.8 + 0.4 * own.y)) + seed;
    let clump = perlin(bough * vec2f(1.15, 1.0));
    let needles = perlin(bough * vec2f(7.0, 2.5));
    let tier = fract(bough.y + 0.55 * clump + 0.12 * needles + 0.3 * sign(x) * min(abs(x) * 6.0, 1.0));
    let reach = down * (0.4 + 0.22 * own.y + 0.42 * tier + 0.1 * needles + 0.2 * clump) * fade(0.9, 1.0, down + 0.03 * clump) + 0.012;
    // A bough comes out of the shade of the one above, carries its snow, and ends in a fringe of needles.
    let snow = smoothstep(0.0, 0.45, tier) * fade(0.55, 0.8, tier + 0.25 * needles - 0.1 * own.z) * saturate(0.85 + 1.1 * clump + 0.25 * needles);
    return vec3f(saturate((reach - abs(x)) / (fwidth(x) * 1.2) + 0.5), snow * snow, x / (down + 0.05));
}
