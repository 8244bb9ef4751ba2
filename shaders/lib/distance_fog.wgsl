// The distance fog that the fog scene's settings ask for.
import package::lib::fog::{exp_fog, linear_fog};

fn fog_factor(coordinate: f32) -> f32 {
    // The squared equation is the plain one at a distance that grows with the fog's depth.
    let distance = coordinate * select(1.0, coordinate * settings.density, settings.equation == EQUATION_EXP2);
    return select(exp_fog(distance, settings.density), linear_fog(coordinate, settings.start, settings.end), settings.equation == EQUATION_LINEAR);
}
