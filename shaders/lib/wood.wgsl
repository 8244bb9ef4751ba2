// The figure of sawn wood. Lengths are in metres.
import package::lib::frame::fade;
import package::lib::noise::perlin;

// What multiplies its colour. `p.x` runs along the fibres. Late wood lies in dark lines, which wander and crowd.
fn wood_figure(p: vec2f) -> vec3f {
    let wander = perlin(p * vec2f(2.3, 13.0));
    let years = p.y * 230.0 + 2.4 * wander + 1.3 * sin(p.y * 97.0 + wander);
    let late = fract(years) * fract(years) * fade(0.85, 1.0, fract(years)) - 0.25;
    let pores = perlin(vec2f(p.x * 22.0, years * 2.6));
    let resolved = fade(0.25, 0.7, fwidth(years));
    return 1.0 + vec3f(0.3, 0.34, 0.36) * wander + (0.24 * pores - vec3f(0.38, 0.43, 0.47) * late * (1.0 + wander)) * resolved;
}
