// Fog for any pass that knows a pixel's distance. Each function gives the share of fog in the colour.

// With no room between start and end, the fog is a wall at the start.
fn linear_ramp(distance: f32, start: f32, end: f32) -> f32 {
    return (distance - start) / max(end - start, 1e-3);
}

fn linear_fog(distance: f32, start: f32, end: f32) -> f32 {
    return saturate(linear_ramp(distance, start, end));
}

fn exp_fog(distance: f32, density: f32) -> f32 {
    return 1.0 - exp(-density * distance);
}

// Fog whose density is `density · e^(−falloff · y)`, integrated along a ray between two heights.
fn height_fog(distance: f32, heights: vec2f, density: f32, falloff: f32) -> f32 {
    let lowest = min(heights.x, heights.y) * falloff;
    let climb = max(abs(heights.x - heights.y) * falloff, 1e-2);
    return exp_fog(distance, density * exp(min(-lowest, 20.0)) * (1.0 - exp(-climb)) / climb);
}
