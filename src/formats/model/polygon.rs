//! Cuts faces into triangles by clipping their ears, so that a concave face keeps its shape.

use glam::DVec3;

/// Tests of a corner against an ear, for one file: about a second. Past them faces are cut as fans.
const BUDGET: usize = 60_000_000;

pub struct Cutter {
    tests_left: usize,
}

impl Default for Cutter {
    fn default() -> Self {
        Self { tests_left: BUDGET }
    }
}

impl Cutter {
    /// Always gives two triangles fewer than there are corners.
    pub fn cut<T: Copy>(
        &mut self,
        mut corners: Vec<T>,
        place: impl Fn(T) -> DVec3,
        add: &mut dyn FnMut([T; 3]),
    ) {
        let origin = place(corners[0]);
        let normal: DVec3 =
            corners.windows(2).map(|pair| (place(pair[0]) - origin).cross(place(pair[1]) - origin)).sum();
        let turn = |[a, b, c]: [T; 3]| (place(b) - place(a)).cross(place(c) - place(a)).dot(normal);
        let round =
            |corners: &[T], first: usize| [0, 1, 2].map(|step| corners[(first + step) % corners.len()]);
        // A corner that is given twice hides which way the face turns there.
        let is_concave = (0..corners.len()).any(|first| turn(round(&corners, first)) <= 0.0);

        let (mut first, mut misses) = (0, 0);
        while is_concave && corners.len() > 3 && misses < corners.len() && self.tests_left > 0 {
            self.tests_left = self.tests_left.saturating_sub(corners.len());
            let [a, b, c] = round(&corners, first);
            // A face with a hole passes twice through the ends of the cut that leads to it.
            let is_inside = |point: T| {
                [[a, b], [b, c], [c, a]].iter().all(|&[from, to]| turn([from, to, point]) >= 0.0)
                    && [a, b, c].iter().all(|&corner| place(corner) != place(point))
            };
            if turn([a, b, c]) > 0.0 && !corners.iter().any(|&point| is_inside(point)) {
                add([a, b, c]);
                corners.remove((first + 1) % corners.len());
                misses = 0;
            } else {
                misses += 1;
            }
            first = (first + 1) % corners.len();
        }
        corners[1..].windows(2).for_each(|pair| add([corners[0], pair[0], pair[1]]));
    }
}
