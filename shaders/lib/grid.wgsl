// A coarse grid over the whole target. What changes slowly across the picture is worked out at its corners.
import package::lib::frame::{Screen, quad_corner};

// Columns and rows, as in src/render/grid.rs.
const GRID = vec2u(24u, 24u);

// As far away as can be drawn.
fn grid_corner(index: u32) -> Screen {
    let cell = index / 6u;
    let uv = (vec2f(f32(cell % GRID.x), f32(cell / GRID.x)) + quad_corner(index % 6u) * 0.5 + 0.5) / vec2f(GRID);
    return Screen(vec4f(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 1.0, 1.0), uv);
}
