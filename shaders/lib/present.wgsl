// From linear light to the screen, and back.

// The blur stores linear light divided by this, so that an 8-bit target keeps some of its highlights.
const HDR_SCALE = 8.0;

// Unchanged up to 0.5, then a shoulder that never reaches 1.
fn tone_map(light: vec3f) -> vec3f {
    return min(light, 1.0 - 0.25 / max(light, vec3f(0.5)));
}

// The inverse of `tone_map` for the brightest channel, with white becoming `peak`. The others follow, which keeps the hue.
fn expand_highlights(color: vec3f, peak: f32) -> vec3f {
    let most = max(max(color.r, color.g), max(color.b, 0.5));
    return color * 0.25 / (mix(0.25 / peak, 0.5, 2.0 - 2.0 * most) * most);
}

// Two roots in place of a `pow`, fitted to within a quarter of an 8-bit step.
fn to_srgb(color: vec3f) -> vec3f {
    let root = sqrt(max(color, vec3f(0.0031308)));
    return min(root * (0.81934 - 0.05071 * root) + 0.31056 * sqrt(root) - 0.07962, color * 12.92);
}

fn from_srgb(color: vec3f) -> vec3f {
    return select(pow((color + 0.055) / 1.055, vec3f(2.4)), color / 12.92, color < vec3f(0.04045));
}

// Up to half a step of an 8-bit target, either way. The factors are 1/p and 1/p², where p³ = p + 1, which spreads
// the values of neighbouring pixels evenly.
fn dither(pixel: vec2f) -> f32 {
    return (fract(dot(pixel, vec2f(0.7548777, 0.5698403))) - 0.5) / 255.0;
}

fn present(light: vec3f, pixel: vec2f) -> vec3f {
    return to_srgb(tone_map(light)) + dither(pixel);
}

// The look of every scene: darks get deeper, and lights get hotter. Light of 0.14 stays as it is.
// What is blue gets bluer and a little greener, or a red glow over it would make it mauve.
fn graded(light: vec3f) -> vec3f {
    let cooled = max(light + vec3f(-0.045, 0.055, 0.22) * max(light.b - max(light.r, light.g), 0.0), vec3f(0.0));
    return cooled * (0.093 + 1.42 * cooled) / (cooled + 0.15);
}

// What a lens does to the light at a place from -1 to 1 each way: a fifth more in the middle, and half in the corners.
fn vignette(place: vec2f) -> f32 {
    let root = 1.1 - 0.2 * min(dot(place, place), 2.0);
    return root * root;
}

// For blurred light. A halo keeps its lamp's hue, and pales only where it is many times too bright to show.
fn present_keeping_hue(light: vec3f, pixel: vec2f) -> vec3f {
    let most = max(max(light.r, light.g), max(light.b, 0.5));
    let shown = 1.0 - 0.25 / most;
    return to_srgb(mix(light / most, vec3f(1.0), (most - 0.5) / (most + 14.0)) * shown) + dither(pixel);
}

// A scene frame holds light of any brightness in 8 bits, which blend and resolve several times faster than half floats on a
// software GPU, and take half the bandwidth on a real one.
fn pack_light(light: vec3f) -> vec3f {
    return sqrt(max(light, vec3f(0.0)) / (light + 1.0));
}

fn unpack_light(stored: vec3f) -> vec3f {
    return stored * stored / (1.002 - stored * stored);
}
