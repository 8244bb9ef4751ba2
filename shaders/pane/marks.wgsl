// Draws strokes into the marks, one segment to a quad.
import package::lib::frame::quad_corner;
import package::lib::marks::{MARK_RANGE, pack_mark};
import package::lib::noise::perlin;

struct MarkUniforms {
    // Half the glass, in glass units.
    half: vec2f,
    padding: vec2f,
}

@group(1) @binding(0) var<uniform> glass: MarkUniforms;

struct Segment {
    @builtin(position) pixel: vec4f,
    @location(0) at: vec2f,
    @location(1) ends: vec4f,
    @location(2) radii: vec2f,
    @location(3) channel: vec4f,
}

@vertex
fn segment_corner(
    @builtin(vertex_index) index: u32,
    @location(0) ends: vec4f,
    @location(1) radii: vec4f,
    @location(2) channel: vec4f,
) -> Segment {
    let corner = quad_corner(index);
    let along = normalize(ends.zw - ends.xy + vec2f(1e-7, 0.0));
    let reach = max(radii.x, radii.y) + MARK_RANGE;
    let end = select(ends.xy, ends.zw, corner.x > 0.0);
    let at = end + (along * corner.x + vec2f(-along.y, along.x) * corner.y) * reach;
    return Segment(vec4f(at / glass.half * vec2f(1.0, -1.0), 0.0, 1.0), at, ends, radii.xy, channel);
}

@fragment
fn segment(in: Segment) -> @location(0) vec4f {
    let along = in.ends.zw - in.ends.xy;
    let t = saturate(dot(in.at - in.ends.xy, along) / max(dot(along, along), 1e-12));
    // A fingertip is soft: its width wavers and its edge is a little ragged.
    let waver = 1.0 + 0.16 * perlin(in.at * 17.0) + 0.07 * perlin(in.at * 90.0);
    let radius = mix(in.radii.x, in.radii.y, t) * waver;
    let aside = in.at - in.ends.xy - along * t;
    // Blue holds the streaks that the skin's ridges draw along a stroke.
    let across = dot(in.at - in.ends.xy, normalize(vec2f(along.y, -along.x) + 1e-9)) / radius;
    let streak = saturate(1.6 * perlin(vec2f(across * 4.0, (in.at.x + in.at.y) * 14.0))) * step(length(aside), radius);
    return in.channel * pack_mark(length(aside) - radius) + vec4f(0.0, 0.0, streak * dot(in.channel, vec4f(1.0)), 0.0);
}

// For a drawing that is too large for the noise above.
@fragment
fn plain_segment(in: Segment) -> @location(0) vec4f {
    let along = in.ends.zw - in.ends.xy;
    let t = saturate(dot(in.at - in.ends.xy, along) / max(dot(along, along), 1e-12));
    return in.channel * pack_mark(length(in.at - in.ends.xy - along * t) - mix(in.radii.x, in.radii.y, t));
}
