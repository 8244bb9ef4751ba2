// The sky and its light, from the frame's daylight. Directions have a length of 1.
import package::lib::frame::frame;

// 1 toward the sun: a tight core in a wide lobe.
fn sunward(direction: vec3f) -> f32 {
    let away = 1.0 - dot(direction, frame.sun);
    let wide = 1.0 / (1.0 + 11.0 * away);
    return 0.4 * wide * wide + 0.6 / (1.0 + 190.0 * away);
}

// The colour of a long way of low air.
fn haze(direction: vec3f) -> vec3f {
    return frame.horizon + frame.glow * sunward(direction);
}

fn sky(direction: vec3f) -> vec3f {
    let low = 1.0 / (1.0 + 3.2 * max(direction.y, 0.0));
    return mix(frame.zenith, frame.horizon, low * low) + frame.glow * (sunward(direction) * (0.15 + 0.85 * low * low));
}

fn sun_disc(direction: vec3f) -> vec3f {
    let away = (1.0 - dot(direction, frame.sun)) * 16000.0;
    return frame.sunlight * (5.0 * saturate(2.0 - 2.0 * away) + 1.2 / (1.0 + 0.3 * away));
}

// What falls on a surface from the whole sky, and from the snow below.
fn skylight(normal: vec3f) -> vec3f {
    let above = mix(frame.horizon * 0.55, frame.zenith * 0.9 + frame.horizon * 0.5, normal.y * 0.5 + 0.5);
    return above + frame.glow * (0.035 + 0.035 * dot(normal, frame.sun));
}
