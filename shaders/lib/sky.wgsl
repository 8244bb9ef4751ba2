// The sky and its light, from the frame's daylight. Directions have a length of 1.
import package::lib::frame::frame;

// 1 toward the sun: a tight core in a wide lobe.
fn sunward(direction: vec3f) -> f32 {
    let away = 1.0 - dot(direction, frame.sun);
    let wide = 1.0 / (1.0 + 11.0 * away);
    return 0.4 * wide * wide + 0.6 / (1.0 + 190.0 * away);
}

// How much of the air's blue is left under a low sun's glow. Orange added to all of it would be mauve.
fn blue_left(glow: f32) -> vec3f {
    return 1.0 - vec3f(0.2, 0.42, 0.66) * saturate(glow * 2.2) * saturate(2.0 - 5.0 * frame.sun.y);
}

// The colour of a long way of low air.
fn haze(direction: vec3f) -> vec3f {
    let glow = sunward(direction);
    return frame.horizon * blue_left(glow) + frame.glow * glow;
}

fn sky(direction: vec3f) -> vec3f {
    let low = 1.0 / (1.0 + 3.2 * max(direction.y, 0.0));
    let glow = sunward(direction) * (0.15 + 0.85 * low * low);
    return mix(frame.zenith, frame.horizon, low * low) * blue_left(glow) + frame.glow * glow;
}

// With the glare that a lens adds, so that it has no edge.
fn sun_disc(direction: vec3f) -> vec3f {
    let away = (1.0 - dot(direction, frame.sun)) * 16000.0;
    return frame.sunlight * (22.0 / (1.0 + 2.0 * away * away) + 1.7 / (1.0 + 0.3 * away) + 0.1 / (1.0 + 0.02 * away));
}

// What falls on a surface from the whole sky, and from the snow below.
fn skylight(normal: vec3f) -> vec3f {
    let above = mix(frame.horizon * 0.55, frame.zenith * 0.9 + frame.horizon * 0.5, normal.y * 0.5 + 0.5);
    return above + frame.glow * (0.035 + 0.035 * dot(normal, frame.sun));
}

// How much of a lamp's light shows: all of it under a low sun, and none by day.
fn lamps_shown() -> f32 {
    return saturate(2.0 - 9.0 * frame.sun.y);
}
