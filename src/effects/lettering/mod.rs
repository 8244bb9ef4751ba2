//! Text as a finger would write it. Latin letters are our own strokes; for other scripts the host's
//! fonts are thinned to a line.

mod alphabet;
mod stencil;
mod words;

pub use stencil::Stencil;

use crate::data::{
    assets::Typesetter,
    noise::Random,
    rect::Rect,
    stroke::{Dab, Stroke},
};
use alphabet::Glyph;
use glam::{UVec2, Vec2, vec2};
use words::Word;

/// Lengths in ems.
const GRID_STEP: f32 = 0.08;
const LETTER_GAP: f32 = 0.22;
const SPACE: f32 = 0.34;
const LINE_HEIGHT: f32 = 1.34;
const FINGER_RADIUS: f32 = 0.07;
/// Thinner than for Latin letters, since an ideograph packs many strokes into an em.
const TYPESET_RADIUS: f32 = 0.64 * FINGER_RADIUS;
/// In glass units: a short word then fits in one breath.
const LARGEST_EM: f32 = 0.2;
/// In glass units: text gathers within this size, about one breath, until its letters get this small.
const COMPACT_SIZE: Vec2 = vec2(0.8, 0.62);
const COMPACT_EM: f32 = 0.095;
/// The same two sizes in CSS pixels, for glass so small that they would be hard to read at arm's length.
const LARGEST_EM_PIXELS: f32 = 64.0;
const COMPACT_EM_PIXELS: f32 = 36.0;
/// A word longer than this many ems may be broken to keep the rest large.
const LONG_WORD: f32 = 11.0;
/// Of the picture that the host's fonts are drawn in.
const FONT_PIXELS: f32 = 600_000.0;

pub struct Page {
    pub strokes: Vec<Stroke>,
    pub stencil: Option<Stencil>,
    pub area: Rect,
}

impl Page {
    /// All of it, with what the host's fonts drew.
    pub fn into_strokes(mut self) -> Vec<Stroke> {
        let typeset = self.stencil.map(|stencil| stencil.strokes(TYPESET_RADIUS * stencil.wobble));
        self.strokes.extend(typeset.into_iter().flatten());
        self.strokes
    }
}

struct Piece {
    word: Word,
    /// `None` if the host's fonts draw it.
    glyphs: Option<Vec<Glyph>>,
    width: f32,
}

impl Piece {
    fn new(word: Word, typesetter: Option<&dyn Typesetter>) -> Self {
        let stand_ins = || words::clusters(&word.text).iter().map(|_| alphabet::unknown()).collect();
        let glyphs = alphabet::spell(&word.text).or_else(|| typesetter.is_none().then(stand_ins));
        let width = match (&glyphs, typesetter) {
            (None, Some(typesetter)) => typesetter.width(&word.text) + LETTER_GAP / 2.0,
            _ => glyphs.iter().flatten().map(advance).sum(),
        };
        Self { word, glyphs, width }
    }

    fn gap_before(&self) -> f32 {
        if self.word.after_space { SPACE } else { 0.0 }
    }
}

fn advance(glyph: &Glyph) -> f32 {
    glyph.width * GRID_STEP + LETTER_GAP
}

/// Writes `text` as large as fits in `space`, and as near the glass's centre. `css_pixel` is in glass units.
pub fn write(text: &str, space: Rect, css_pixel: f32, typesetter: Option<&dyn Typesetter>) -> Page {
    let pieces = measure(text, typesetter);
    let mut em = LARGEST_EM.max(LARGEST_EM_PIXELS * css_pixel);
    let compact_em = COMPACT_EM.max(COMPACT_EM_PIXELS * css_pixel);
    let compact_size = COMPACT_SIZE * (compact_em / COMPACT_EM);
    let (lines, size) = loop {
        let room = if em > compact_em { space.size().min(compact_size) } else { space.size() };
        let mut lines = wrap(&pieces, room.x / em);
        let size = |lines: &[&[Piece]]| vec2(widest(lines), lines.len() as f32 * LINE_HEIGHT) * em;
        if size(&lines).cmple(room).all() || em < 1e-3 {
            // As narrow as the same number of lines can be, so that no word is left alone on the last.
            while let narrower = wrap(&pieces, 0.97 * widest(&lines))
                && narrower.len() == lines.len()
                && widest(&narrower) < widest(&lines)
            {
                lines = narrower;
            }
            let size = size(&lines);
            break (lines, size);
        }
        em *= 0.95;
    };
    let area = Rect::centred(space.nearest_centre(Vec2::ZERO, size), size / 2.0);

    let right_to_left = words::is_right_to_left(text) == Some(true);
    let (mut strokes, mut typeset, mut random) = (Vec::new(), Vec::new(), Random::new(text.len() as u32));
    for (row, line) in lines.iter().enumerate() {
        let mut pen = vec2(
            area.centre().x - line_width(line) * em / 2.0,
            area.min.y + (row as f32 * LINE_HEIGHT + 1.0) * em,
        );
        let mut previous = None;
        for index in words::visual_order(
            &line.iter().map(|piece| &*piece.word.text).collect::<Vec<_>>(),
            right_to_left,
        ) {
            pen.x +=
                previous.replace(index).map_or(0.0, |previous: usize| line[index.max(previous)].gap_before())
                    * em;
            match &line[index].glyphs {
                Some(glyphs) => trace(glyphs, pen, em, &mut random, &mut strokes),
                None => typeset.push((&*line[index].word.text, pen + vec2(LETTER_GAP / 4.0 * em, 0.0))),
            }
            pen.x += line[index].width * em;
        }
    }
    let stencil = typesetter
        .filter(|_| !typeset.is_empty())
        .and_then(|fonts| stencil(fonts, &typeset, area.grown(0.3 * em), em));
    Page { strokes, stencil, area }
}

fn measure(text: &str, typesetter: Option<&dyn Typesetter>) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for word in words::split(text) {
        let whole = Piece::new(word, typesetter);
        if whole.width <= LONG_WORD {
            pieces.push(whole);
            continue;
        }
        for (index, part) in words::clusters(&whole.word.text).chunks(4).enumerate() {
            let (after_space, starts_line) =
                (whole.word.after_space && index == 0, whole.word.starts_line && index == 0);
            pieces.push(Piece::new(Word { text: part.concat(), after_space, starts_line }, typesetter));
        }
    }
    pieces
}

fn line_width(line: &[Piece]) -> f32 {
    line.iter().map(|piece| piece.gap_before() + piece.width).sum::<f32>() - line[0].gap_before()
}

fn widest(lines: &[&[Piece]]) -> f32 {
    lines.iter().map(|line| line_width(line)).fold(0.0, f32::max)
}

fn wrap(pieces: &[Piece], width: f32) -> Vec<&[Piece]> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for end in 1..=pieces.len() {
        if end == pieces.len() || pieces[end].word.starts_line || line_width(&pieces[start..=end]) > width {
            lines.push(&pieces[start..end]);
            start = end;
        }
    }
    lines
}

/// No two letters alike: each leans, sits and presses a little differently.
fn trace(glyphs: &[Glyph], mut pen: Vec2, em: f32, random: &mut Random, strokes: &mut Vec<Stroke>) {
    for glyph in glyphs {
        let turn = Vec2::from_angle(random.between(-0.1, 0.1)) * random.between(0.91, 1.06);
        let middle = vec2(glyph.width / 2.0, 5.0);
        let centre = pen + vec2(advance(glyph) / 2.0, random.between(-0.045, 0.045) - 4.0 * GRID_STEP) * em;
        for path in &glyph.paths {
            let (press, bow) = (random.between(0.88, 1.17), Vec2::from_angle(random.between(0.0, 6.3)) * 0.2);
            let dab = |(index, &point): (usize, &Vec2)| {
                let along = index as f32 / path.len() as f32;
                let offset = turn.rotate(point - middle + bow * (along * 4.0).sin());
                let at = centre + vec2(offset.x - 0.09 * offset.y, offset.y) * GRID_STEP * em;
                // The finger's pad is widest where it lands, and narrows as it lifts.
                let width = press + 0.3 / (1.0 + 9.0 * along) - 0.38 * along * along * along;
                Dab { at, radius: FINGER_RADIUS * em * width }
            };
            strokes.push(path.iter().enumerate().map(dab).collect());
        }
        pen.x += advance(glyph) * em;
    }
}

fn stencil(typesetter: &dyn Typesetter, texts: &[(&str, Vec2)], area: Rect, em: f32) -> Option<Stencil> {
    let scale = (FONT_PIXELS / area.size().element_product())
        .sqrt()
        .min(96.0 / em)
        .min(2048.0 / area.size().max_element());
    let size = (area.size() * scale).as_uvec2().max(UVec2::ONE);
    let draw = |emoji: bool| {
        let chosen = texts.iter().filter(|(text, _)| words::is_emoji(text) == emoji);
        // The isolate gives each word its own direction, so that its punctuation falls on the right side.
        let placed = chosen.map(|&(text, at)| (format!("\u{2068}{text}\u{2069}"), (at - area.min) * scale));
        typesetter.draw(size, em * scale, &placed.collect::<Vec<_>>())
    };
    Some(Stencil::from_type(&draw(false)?, &draw(true)?, area, em, TYPESET_RADIUS * em))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::stroke;

    #[test]
    fn any_text_stays_inside_its_space() {
        let mut random = fastrand::Rng::with_seed(4);
        let characters: Vec<char> = "WMgjÅé.i  \n雪".chars().collect();
        for case in 0..60 {
            let text: String = match case {
                0 => "W".repeat(500),
                _ => {
                    (0..random.usize(1..=500)).map(|_| characters[random.usize(..characters.len())]).collect()
                }
            };
            let space = Rect::centred(vec2(0.1, 0.2), vec2(0.2 + random.f32(), 0.2 + random.f32()));
            let ink = stroke::bounds(write(&text, space, 0.002, None).strokes.iter().flatten()).unwrap();
            assert_eq!(ink.union(space.grown(0.02)), space.grown(0.02), "{text}");
        }
    }
}
