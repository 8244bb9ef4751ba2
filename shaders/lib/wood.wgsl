// The figure of sawn wood. Lengths are in metres.
import package::lib::frame::fade;
import package::lib::noise::perlin;

// What multiplies its colour. `p.x` runs along the fibres. Late wood lies in dark lines, which wander and crowd.
fn wood_figure(p: vec2f) -> vec3f {
    let wander = perlin(p * vec2f(2.3, 13.0));
    let years = p.y * 150.0 + 3.4 * wander;
    let late = fract(years) * fract(years) * fade(0.85, 1.0, fract(years)) - 0.25;
    let pores = perlin(vec2f(p.x * 26.0, years * 3.1));
    let resolved = fade(0.25, 0.7, fwidth(years));
    return 1.0 + vec3f(0.2, 0.25, 0.3) * wander + (0.26 * pores - vec3f(0.55, 0.66, 0.72) * late) * resolved;
}
