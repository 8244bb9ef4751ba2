//! Our own spiral: stacks of crates, barrels and lanterns on the snow, round a lit spruce. Lengths in metres.

use super::{BARREL, BROWN, SPRUCE, Spiral, drift};
use crate::{
    data::noise::{Random, perlin, smoothstep},
    effects::spruce,
};
use glam::{Affine3A, Quat, Vec2, Vec3, Vec4, vec2, vec3, vec4};
use std::f32::consts::TAU;

const STACKS: u32 = 64;
/// So many of them have footsteps beside them.
const TRODDEN: usize = 28;
/// Which of them are a barrel instead.
const FIRST_BARREL: usize = 3;
const BARREL_EVERY: usize = 9;
/// More than the diagonal of the widest crate.
const STACK_SPACING: f32 = 1.9;

/// Radians by which a stack has settled askew in the snow.
const GREATEST_LEAN: f32 = 0.17;

/// The outermost stacks are the largest, which gives the picture a foreground.
fn size_of_stack(index: usize) -> f32 {
    1.0 + 0.6 * (index as f32 / -7.0).exp()
}

impl Spiral {
    /// Returns the foot of each, from the outermost.
    pub(super) fn add_stacks(&mut self, has_drifts: bool, random: &mut Random) -> Vec<Vec3> {
        let feet = self.stack_crates(random);
        for (index, &(foot, _)) in feet.iter().enumerate().skip(FIRST_BARREL).step_by(BARREL_EVERY) {
            self.add_barrel(foot, size_of_stack(index), random.unit());
        }
        self.add_lit_spruce(random);
        // The drifts depend on all that stands in them, so the banks come last.
        feet.iter().for_each(|&(foot, width)| self.add_bank(foot, width, has_drifts));
        feet.into_iter().map(|(foot, _)| foot).collect()
    }

    /// A stack is one crate or two, and most have a lantern on top.
    /// Returns the foot and the half width of each, and of the places that it has left for barrels.
    fn stack_crates(&mut self, random: &mut Random) -> Vec<(Vec3, f32)> {
        let (mut angle, mut feet) = (-0.5_f32, Vec::new());
        for index in 0..STACKS {
            let along = index as f32 / (STACKS - 1) as f32;
            let radius = 5.8 + 13.2 * (1.0 - along).powf(0.95) + 5.0 * (-along * 13.0).exp();
            let foot = vec3(angle.sin(), 0.0, angle.cos()) * radius;
            let size = size_of_stack(index as usize);
            let (axis, lean) =
                (Vec2::from_angle(index as f32 * 2.4 + 1.0), 0.65 + 0.35 * (index as f32 * 1.7 + 3.0).cos());
            let leaning = Affine3A::from_rotation_translation(
                Quat::from_axis_angle(vec3(axis.x, 0.0, axis.y), lean * GREATEST_LEAN),
                foot,
            );
            let placed = |turn, height| leaning * Affine3A::from_rotation_translation(turn, Vec3::Y * height);
            let (mut top, width) = (-0.14, size * random.between(0.36, 0.56));
            let mut wanted = 0.06 + 0.75 * random.unit().powi(2);
            if index as usize % BARREL_EVERY == FIRST_BARREL {
                wanted = top;
            }
            while top < wanted {
                let shrink = random.between(0.8, 1.0) * (1.0 - 0.22 * top);
                let half =
                    vec3(width, size * random.between(0.27, 0.44), width * random.between(0.7, 1.0)) * shrink;
                let turn = Quat::from_rotation_y(angle + random.between(-0.7, 0.7));
                self.add_box(placed(turn, top + half.y), half, false, random.unit());
                top += 2.0 * half.y;
                if top >= wanted {
                    self.add_snow_cap(placed(turn, top), half);
                }
            }
            if top > 0.0 && random.unit() < 0.74 {
                let (half, turn) = (
                    vec3(0.18, 0.35, 0.18) * size * random.between(0.8, 1.15),
                    Quat::from_rotation_y(random.between(0.0, TAU) + 0.6),
                );
                self.add_lantern(placed(turn, top), half, width, random.unit());
            }
            feet.push((foot, width));
            // Far enough on that no corners touch, however the two are turned.
            angle += random.between(1.7, 2.4)
                * (0.5 * size * STACK_SPACING / radius).asin()
                * (1.0 - 0.45 * (-along * 13.0).exp());
        }
        feet
    }

    /// `foot` is where it stands, on something of half this `width`. By its `tone` it is squat with a low roof, or slim with a spire.
    fn add_lantern(&mut self, foot: Affine3A, half: Vec3, width: f32, tone: f32) {
        let half = half * vec3(0.75 + 0.6 * tone, 1.15 - 0.35 * tone, 0.75 + 0.6 * tone);
        self.add_box(foot * Affine3A::from_translation(Vec3::Y * half.y), half, true, tone);
        // The edge of what it stands on, as the flame throws it on the ground.
        let shadow = width * (1.15 + 0.55 * foot.translation.y / half.y).min(2.2);
        self.casters.last_mut().expect("the box has one")[2] =
            vec4(foot.x_axis.x, foot.x_axis.z, shadow, 0.0);
        self.trees.placement = foot
            * Affine3A::from_rotation_translation(Quat::from_rotation_y(TAU / 8.0), Vec3::Y * 2.0 * half.y);
        let size = vec2(3.6 * half.x, (2.6 - 1.3 * tone) * half.y);
        let roof = [(0.0, -0.02), (0.52, -0.02), (0.2, 0.22), (0.03, 0.32), (0.03, 0.4), (0.0, 0.4)];
        self.trees.lathe(Vec3::ZERO, &roof.map(|at| Vec2::from(at) * size), 4, BROWN * 0.1);
        let snow = [(0.36, 0.08), (0.35, 0.15), (0.22, 0.25), (0.11, 0.27)];
        self.ground.placement = self.trees.placement;
        self.ground.lathe(Vec3::ZERO, &snow.map(|at| Vec2::from(at) * size), 4, Vec4::X);
        self.ground.placement = Affine3A::IDENTITY;
        // A ring to carry it by.
        let ring: [Vec3; 6] = std::array::from_fn(|step| {
            let at = Vec2::from_angle(step as f32 * TAU / 5.0).perp() * -0.05;
            vec3(at.x, 0.4 * size.y + 0.045 + at.y, 0.0)
        });
        ring.windows(2).for_each(|ends| self.trees.rod(ends[0], ends[1], Vec2::splat(0.008), Vec4::ZERO));
        self.trees.placement = Affine3A::IDENTITY;
    }

    /// Someone has walked in along the outside of the spiral. Call it once the ground is whole.
    /// The `z` of a footstep's paint is how deep it looks, and the `w` how far its wall is turned from the lanterns.
    pub(super) fn tread_path(&mut self, feet: &[Vec3], random: &mut Random) {
        let mut is_left = true;
        for pair in feet[..TRODDEN].windows(2) {
            let outward = Vec3::Y.cross(pair[0] - pair[1]).normalize();
            let steps = (pair[0].distance(pair[1]) / 0.6).round() as u32;
            for step in 0..steps {
                let beside = pair[0].lerp(pair[1], step as f32 / steps as f32);
                is_left = !is_left;
                let aside = 1.7 + 0.3 * f32::from(is_left) + random.between(-0.06, 0.06);
                let middle = beside + outward * aside;
                let way = Quat::from_rotation_y(random.between(-0.2, 0.2)) * (pair[1] - pair[0]).normalize();
                let height = self.on_ground(middle).y;
                let first = self.ground.vertices.len();
                self.ground.sheet(8, 1, Vec4::ZERO, &|uv| {
                    let round = Vec2::from_angle(uv.x * TAU) * (1.0 - uv.y);
                    let across = way.cross(Vec3::Y) * round.y * (0.2 + 0.04 * round.x);
                    (middle + way * round.x * 0.28 + across).with_y(height + 0.025)
                });
                for vertex in &mut self.ground.vertices[first..] {
                    let inward = (middle - vertex.position).with_y(0.0).normalize_or_zero();
                    (vertex.normal, vertex.paint[2]) = (Vec3::Y, vertex.v);
                    vertex.paint[3] = inward.dot(outward);
                }
            }
        }
    }

    /// The wind has banked snow against what stands here, and drawn a tail out behind. Its rim sinks into the ground's drifts.
    fn add_bank(&mut self, foot: Vec3, radius: f32, has_drifts: bool) {
        self.ground.sheet(8, 3, Vec4::ZERO, &|uv| {
            let round = Vec2::from_angle(uv.x * TAU);
            let at = round * radius * (0.6 + uv.y * (2.2 + 2.2 * round.x.max(0.0).powi(2)));
            let place = foot + vec3(at.x, 0.0, at.y);
            let heap =
                radius * 0.36 * (1.0 + 0.8 * perlin(foot + round.extend(0.5))) * smoothstep(1.0, 0.1, uv.y);
            let ground = if has_drifts { drift(place, &self.casters) } else { 0.0 };
            place.with_y(ground + heap - 0.03 - 0.2 * uv.y * uv.y)
        });
    }

    fn add_barrel(&mut self, foot: Vec3, size: f32, tone: f32) {
        let lean = Quat::from_rotation_z(0.3 * (tone - 0.5));
        let placement =
            Affine3A::from_scale_rotation_translation(Vec3::splat(0.5 * size), lean, foot - Vec3::Y * 0.1);
        (self.boxes.placement, self.ground.placement) = (placement, placement);
        let staves = [(0.6, -0.1), (0.72, 0.35), (0.77, 0.85), (0.72, 1.35), (0.6, 1.8)];
        self.boxes.lathe(Vec3::ZERO, &staves.map(Vec2::from), 14, vec4(tone, 0.0, 0.0, BARREL));
        let snow = [(0.58, 1.74), (0.66, 1.85), (0.52, 2.04), (0.0, 2.12)];
        self.ground.lathe(Vec3::ZERO, &snow.map(Vec2::from), 12, Vec4::X);
        self.ground.placement = Affine3A::IDENTITY;
        self.casters.push([foot.with_y(0.43 * size).extend(0.4 * size), Vec4::X * 0.43 * size, Vec4::ZERO]);
        let top = Affine3A::from_translation(placement.transform_point3(Vec3::Y * 2.0));
        self.add_lantern(top, vec3(0.15, 0.23, 0.15) * size, 0.35 * size, tone);
    }

    /// The spiral ends at it, and goes on up it as a string of small lamps.
    fn add_lit_spruce(&mut self, random: &mut Random) {
        const HEIGHT: f32 = 14.5;
        // The lowest boughs rest in the snow.
        const LIFT: f32 = -0.95;
        spruce::add_laden(
            &mut self.trees,
            Vec3::Y * LIFT,
            vec2(0.28, 1.0) * HEIGHT,
            [170, 8],
            SPRUCE,
            random,
        );
        self.casters.push([
            vec4(0.0, HEIGHT / 2.0, 0.0, 0.16 * HEIGHT),
            vec4(HEIGHT / 2.0, 1.0, 0.0, 0.0),
            Vec4::ZERO,
        ]);
        self.casters.push([vec4(0.0, 3.0, 0.0, 3.6), vec4(0.1, 0.0, 0.3, 0.0), Vec4::ZERO]);
        self.lanterns.push([vec4(0.0, LIFT + HEIGHT + 0.3, 0.0, 0.3), Vec4::X, Vec4::ZERO]);
        for lamp in 0..190 {
            let down = (lamp as f32 / 190.0).sqrt();
            let round = Vec2::from_angle(down * 42.0) * down * 0.265 * HEIGHT;
            let at =
                vec3(round.x, LIFT + HEIGHT * (1.0 - 0.9 * down) + random.between(-0.5, 0.5) * down, round.y);
            self.lanterns.push([at.extend(random.between(0.07, 0.14)), Vec4::X, Vec4::ZERO]);
        }
    }

    /// A pillow of snow on a crate of this `half` size. Its paint tells it from the ground.
    fn add_snow_cap(&mut self, placement: Affine3A, half: Vec3) {
        self.ground.sheet(7, 7, Vec4::X, &|uv| {
            // Points crowd toward the rim, where the snow rounds off.
            let at = ((uv * 2.0 - 1.0) * std::f32::consts::FRAC_PI_2).map(f32::sin);
            let rounded = (1.0 - at * at).max(Vec2::ZERO).element_product().powf(0.36);
            let place = placement.transform_point3(vec3(at.x, 0.0, at.y));
            let lumps = perlin(place * 2.0);
            // The wind has heaped it to one side, and worn its rim.
            let heaped = 1.0 + 0.4 * placement.transform_vector3(vec3(at.x, 0.0, -at.y)).x;
            let worn = perlin(place * 4.6);
            placement.transform_point3(vec3(
                (1.07 + 0.1 * worn) * at.x * half.x,
                rounded * heaped * (0.19 + 0.14 * lumps) * (0.4 + 1.4 * half.x) - 0.04 - 0.06 * worn,
                -(1.07 + 0.1 * worn) * at.y * half.z,
            ))
        });
    }
}

#[test]
fn every_stack_stands_in_the_snow_and_no_crate_reaches_into_another() {
    let mut spiral = Spiral::default();
    let feet = spiral.stack_crates(&mut Random::new(4));
    // Only the banks are left, without the caps over them.
    spiral.ground = Default::default();
    feet.iter().for_each(|&(foot, width)| spiral.add_bank(foot, width, false));
    // The corners of its bottom and of its top, and their middles.
    let ends = |vertices: &[crate::data::mesh::Vertex]| {
        [-1.0, 1.0].map(|way| {
            let corners: Vec<_> =
                vertices.iter().filter(|at| at.normal.y * way > 0.9).map(|at| at.position).collect();
            (corners.iter().sum::<Vec3>() / 4.0, corners)
        })
    };
    let crates: Vec<_> = spiral.boxes.vertices.chunks(24).map(ends).collect();
    let mut stacks: Vec<Vec<Vec3>> = Vec::new();
    for (index, [(bottom, low), (_, high)]) in crates.iter().enumerate() {
        if bottom.y < 0.0 {
            let is_buried = |at: &Vec3| at.y < 0.0 || spiral.ground.hit(*at, Vec3::Y).is_some();
            assert!(low.iter().all(is_buried), "a corner of crate {index} is in the air");
            stacks.push(Vec::new());
        } else {
            assert!(crates[index - 1][1].0.distance(*bottom) < 1e-3, "crate {index} floats");
        }
        stacks.last_mut().unwrap().extend(low.iter().chain(high));
    }
    for (index, stack) in stacks.iter().enumerate() {
        for other in &stacks[..index] {
            // All of one lies beyond all of the other, along the way between them.
            let way = (stack.iter().sum::<Vec3>() / stack.len() as f32
                - other.iter().sum::<Vec3>() / other.len() as f32)
                .with_y(0.0);
            assert!(
                stack.iter().all(|own| other.iter().all(|at| (*own - *at).dot(way) > 0.0)),
                "stack {index}"
            );
        }
    }
}
