//! Marks that start as pixels (a mask, or the host's fonts), turned into distances to their edge.

use crate::data::{
    picture::Picture,
    rect::Rect,
    stroke::{self, Dab, Stroke},
};
use glam::{UVec2, Vec2, Vec3, uvec2, vec3};

/// Glass units either side of the edge, as in `shaders/lib/marks.wgsl`.
const MARK_RANGE: f32 = 0.02;
/// How far apart two of an emoji's colours must be, in sRGB from 0 to 1, for a line to run between them.
const EDGE_CONTRAST: f32 = 0.4;
/// An emoji's lines lie close together, so they have this share of a letter's width.
const OUTLINE_WIDTH: f32 = 0.64;

pub struct Stencil {
    pub size: UVec2,
    /// 128 on the edge, more inside.
    pub distances: Vec<u8>,
    pub area: Rect,
    /// The size of a letter, which sets the warp; 0 for none.
    pub wobble: f32,
}

fn luminance([r, g, b, _]: [u8; 4]) -> f32 {
    (0.3 * f32::from(r) + 0.59 * f32::from(g) + 0.11 * f32::from(b)) / 255.0
}

impl Stencil {
    /// The mark is what is opaque if alpha varies, and else what is darker than 0.7. It has this `share` of the
    /// largest size that fits.
    pub fn from_mask(mask: &Picture, space: Rect, share: f32) -> Self {
        let pixels = mask.pixels();
        let cut_out = pixels.iter().any(|pixel| pixel[3] < 128);
        let marked: Vec<bool> = pixels
            .iter()
            .map(|&pixel| if cut_out { pixel[3] >= 128 } else { luminance(pixel) < 0.7 })
            .collect();
        let pixel = share * (space.size() / mask.size().as_vec2()).min_element();
        let size = mask.size().as_vec2() * pixel;
        let outside = distances(&marked, true, mask.size());
        let inside = distances(&marked, false, mask.size());
        let signed = outside
            .iter()
            .zip(inside)
            .map(|(&outside, inside)| if outside > 0.0 { outside - 0.5 } else { 0.5 - inside });
        Self {
            size: mask.size(),
            distances: signed.map(|distance| pack(distance * pixel)).collect(),
            area: Rect::centred(space.nearest_centre(Vec2::ZERO, size), size / 2.0),
            wobble: 0.0,
        }
    }

    /// Traces letters along their middle, and emoji along their outlines, with a round finger.
    pub fn from_type(letters: &Picture, emoji: &Picture, area: Rect, em: f32, radius: f32) -> Self {
        let (size, width) = (letters.size(), letters.width() as usize);
        let pixel = area.size().x / size.x as f32;
        // Far from any colour where there is no emoji, so that its rim is an edge too.
        let color = |index: usize| {
            let pixel = emoji.pixels().get(index).filter(|pixel| pixel[3] >= 128);
            pixel.map_or(Vec3::NEG_ONE, |&[r, g, b, _]| vec3(r.into(), g.into(), b.into()) / 255.0)
        };
        let is_edge = |index: usize| {
            let jump = |step: usize| color(index + step).distance(color(index.wrapping_sub(step)));
            jump(1).max(jump(width)) > EDGE_CONTRAST
        };
        let to_line = |mut marked: Vec<bool>| {
            thin(&mut marked, size);
            distances(&marked, true, size).into_iter().map(|distance| distance * pixel)
        };
        let to_letter = to_line(letters.pixels().iter().map(|pixel| pixel[3] > 80).collect());
        let to_outline = to_line((0..letters.pixels().len()).map(is_edge).collect());
        let nearest =
            |(letter, outline): (f32, f32)| pack((letter - radius).min(outline - OUTLINE_WIDTH * radius));
        let distances = to_letter.zip(to_outline).map(nearest).collect();
        Self { size, distances, area, wobble: em }
    }

    /// Its marks as a finger of this radius would draw them, along their middle and from left to right.
    pub fn strokes(&self, radius: f32) -> Vec<Stroke> {
        let (width, height) = (self.size.x as usize, self.size.y as usize);
        let mut left: Vec<bool> = self.distances.iter().map(|&distance| distance >= 128).collect();
        thin(&mut left, self.size);
        let dab = |index: usize| {
            let uv = Vec2::new((index % width) as f32, (index / width) as f32) / self.size.as_vec2();
            Dab { at: self.area.min + uv * self.area.size(), radius }
        };
        let steps = [1, width, width + 1, width - 1];
        let mut strokes = Vec::new();
        for start in (0..width * height).map(|index| index % height * width + index / height) {
            let (mut path, mut next) = (Vec::new(), Some(start).filter(|&start| left[start]));
            while let Some(at) = next {
                left[at] = false;
                path.push(dab(at));
                let mut neighbours = steps.into_iter().flat_map(|step| [at + step, at.wrapping_sub(step)]);
                next = neighbours.find(|&other| left.get(other) == Some(&true));
            }
            strokes.extend((!path.is_empty()).then(|| stroke::simplify(&path, 0.2 * radius)));
        }
        strokes
    }

    /// A sample of the places that are marked.
    pub fn spots(&self) -> impl Iterator<Item = Vec2> {
        let marked =
            (0..).zip(&self.distances).filter(|(_, distance)| **distance >= 128).map(|(index, _)| index);
        let position =
            |index: u32| uvec2(index % self.size.x, index / self.size.x).as_vec2() / self.size.as_vec2();
        marked
            .clone()
            .step_by(marked.count() / 400 + 1)
            .map(move |index| self.area.min + position(index) * self.area.size())
    }
}

fn pack(distance: f32) -> u8 {
    ((0.5 - distance / (2.0 * MARK_RANGE)) * 255.0 + 0.5) as u8
}

/// Pixels to the nearest pixel that is `wanted`, by a chamfer sweep down and one back up.
fn distances(marked: &[bool], wanted: bool, size: UVec2) -> Vec<f32> {
    let (width, diagonal) = (size.x as usize, std::f32::consts::SQRT_2);
    let mut field: Vec<f32> = marked.iter().map(|&mark| if mark == wanted { 0.0 } else { 1e6 }).collect();
    for _ in 0..2 {
        for index in 0..field.len() {
            let (has_left, has_right) = (index % width > 0, index % width < width - 1);
            for (back, cost, exists) in [
                (1, 1.0, has_left),
                (width + 1, diagonal, has_left),
                (width, 1.0, true),
                (width - 1, diagonal, has_right),
            ] {
                if exists && back <= index {
                    field[index] = field[index].min(field[index - back] + cost);
                }
            }
        }
        field.reverse();
    }
    field
}

/// Wears shapes down to lines one pixel wide, keeping their ends and joints (Guo and Hall, 1989).
fn thin(marked: &mut [bool], size: UVec2) {
    let width = size.x as usize;
    let mut alive: Vec<usize> =
        (width + 1..marked.len().saturating_sub(width + 1)).filter(|&index| marked[index]).collect();
    let (mut round, mut quiet_rounds) = (0, 0);
    while quiet_rounds < 2 {
        let can_go = |index: &usize| {
            let (above, below) = (index - width, index + width);
            // Clockwise from above; odd rounds start from below, and so wear the other side.
            let mut ring = [above, above + 1, index + 1, below + 1, below, below - 1, index - 1, above - 1]
                .map(|i| marked[i]);
            ring.rotate_left(round % 2 * 4);
            let count =
                |test: &dyn Fn(usize) -> bool| [0, 2, 4, 6].into_iter().filter(|&side| test(side)).count();
            let branches = count(&|side| !ring[side] && (ring[side + 1] || ring[(side + 2) % 8]));
            let neighbours = count(&|side| ring[side] || ring[side + 1])
                .min(count(&|side| ring[side] || ring[(side + 7) % 8]));
            branches == 1 && (2..=3).contains(&neighbours) && !((ring[4] || ring[5] || !ring[7]) && ring[6])
        };
        let (going, staying): (Vec<usize>, Vec<usize>) = alive.into_iter().partition(can_go);
        going.iter().for_each(|&index| marked[index] = false);
        quiet_rounds = if going.is_empty() { quiet_rounds + 1 } else { 0 };
        (alive, round) = (staying, round + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_thins_to_a_line_and_a_dot_survives() {
        let inside = |x, y| {
            ((4..36).contains(&x) && (3..10).contains(&y)) || ((8..10).contains(&x) && (15..17).contains(&y))
        };
        let mut marked: Vec<bool> = (0..800).map(|index| inside(index % 40, index / 40)).collect();
        thin(&mut marked, uvec2(40, 20));
        assert!((10..30).all(|x| (0..12).filter(|y| marked[y * 40 + x]).count() == 1));
        assert!(marked[14 * 40..].contains(&true));
    }

    #[test]
    fn an_emoji_keeps_the_line_between_two_colours_of_one_brightness() {
        let paint = |index: u32| match (index % 40, index / 40) {
            (4..20, 4..36) => [230, 40, 40, 255],
            (20..36, 4..36) => [20, 140, 60, 255],
            _ => [0; 4],
        };
        let emoji = Picture::new(40, 40, (0..1600).flat_map(paint).collect()).unwrap();
        let nothing = Picture::new(40, 40, vec![0; 6400]).unwrap();
        let stencil =
            Stencil::from_type(&nothing, &emoji, Rect::centred(Vec2::ZERO, Vec2::splat(0.05)), 0.1, 0.005);
        let row: Vec<_> = stencil.distances[800..840].iter().map(|&distance| distance >= 128).collect();
        assert_eq!(row.windows(2).filter(|pair| !pair[0] && pair[1]).count(), 3);
    }

    #[test]
    fn a_mask_marks_what_is_opaque_or_else_what_is_dark() {
        let space = Rect::centred(Vec2::ZERO, Vec2::ONE);
        let marks = |rgba: [u8; 8]| {
            Stencil::from_mask(&Picture::new(2, 1, rgba.into()).unwrap(), space, 1.0).distances
        };
        assert_eq!(marks([170, 170, 170, 255, 190, 190, 190, 255]), [255, 0]);
        assert_eq!(marks([0, 0, 0, 0, 255, 255, 255, 255]), [0, 255]);
    }
}
