// Rain on the outside of the glass.
import package::lib::frame::read;
import package::lib::glass::{bare_bead, behind_room, fog_at, glass_uv, pane, water_grid};
import package::lib::lens::{Drop, drop_corner_at, lens_coverage, lens_light, surface};

@vertex
fn rain_corner(@builtin(vertex_index) index: u32, @location(0) body: vec4f, @location(1) lobe: vec4f) -> Drop {
    return drop_corner_at(index, body, lobe.xyz);
}

// Fog on the inside blurs a drop into a faint, soft spot.
fn seen_coverage(in: Drop, shape: vec4f) -> f32 {
    let clear = lens_coverage(in, shape);
    if pane.is_wet == 0.0 {
        return clear;
    }
    let fog = fog_at(in.offset.zw, read(water_grid, glass_uv(in.offset.zw)).rgb);
    return mix(clear, 0.3 * in.shape.w * (1.0 - shape.w * shape.w), fog.coverage) * (1.0 - 0.7 * fog.letter);
}

@fragment
fn rain(in: Drop) -> @location(0) vec4f {
    let shape = surface(in);
    if shape.z * in.shape.z > 0.5 {
        return vec4f(0.0);
    }
    return behind_room(in.pixel, vec4f(sqrt(lens_light(in, shape)), 1.0) * seen_coverage(in, shape));
}

@fragment
fn overlay_rain(in: Drop) -> @location(0) vec4f {
    let shape = surface(in);
    return bare_bead(shape.xy) * seen_coverage(in, shape);
}
