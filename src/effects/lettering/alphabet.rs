//! Letters as a finger would draw them.
//!
//! A point is two digits in base 16: x, then y. Capitals run from y = 0 down to the baseline at 9, small
//! letters from 3, and tails reach c. A curve passes through the points; `,` makes a corner and `|`
//! lifts the finger.

use glam::{Vec2, vec2};

const GLYPHS: &[(char, &str)] = &[
    ('a', "54 33 14 06 18 39 57|53 57 69"),
    ('b', "00 09|05 23 44 56 48 29 08"),
    ('c', "54 33 14 06 18 39 58"),
    ('d', "54 33 14 06 18 39 57|50 57 69"),
    ('e', "06 36 55 33 14 06 18 39 58"),
    ('f', "51 30 22 25 29|04 44"),
    ('g', "54 33 14 06 28 47 55|53 59 4b 2c 0b"),
    ('h', "00 09|06 14 33 55 59"),
    ('i', "04 09|01"),
    ('j', "24 29 2b 0c|21"),
    ('k', "00 09|43 06,59"),
    ('l', "00 07 19"),
    ('m', "03 09|05 23 45 49|45 63 85 89"),
    ('n', "03 09|06 14 33 55 59"),
    ('o', "33 14 06 18 39 58 66 54 33"),
    ('p', "03 0c|05 23 44 56 48 29 08"),
    ('q', "54 33 14 06 18 39 57|53 5c"),
    ('r', "03 09|06 14 33 44"),
    ('s', "44 23 04 15 37 48 29 08"),
    ('t', "20 27 39 58|03 53"),
    ('u', "03 07 29 48 56|53 59"),
    ('v', "03 39,63"),
    ('w', "03 29,44,69,83"),
    ('x', "03 59|53 09"),
    ('y', "03 39|63 39 2b 0c"),
    ('z', "03 53,09,59"),
    ('A', "09 30,79|16 66"),
    ('B', "00 09|00 30 52 34 14,45 67 49 09"),
    ('C', "61 40 11 05 18 49 68"),
    ('D', "00 09|00 31 53 65 48 09"),
    ('E', "50 00,09,59|04 44"),
    ('F', "50 00,09|04 44"),
    ('G', "61 40 11 05 18 49 68 75,45"),
    ('H', "00 09|60 69|05 64"),
    ('I', "20 29|00 40|09 49"),
    ('J', "50 56 48 29 07"),
    ('K', "00 09|50 05|14 69"),
    ('L', "00 09,59"),
    ('M', "09 10,46,70,89"),
    ('N', "09 00,69,60"),
    ('O', "40 11 05 18 49 67 74 61 40"),
    ('P', "00 09|00 30 51 53 35 05"),
    ('Q', "40 11 05 18 49 67 74 61 40|47 7a"),
    ('R', "00 09|00 30 51 53 35 15,69"),
    ('S', "51 30 11 13 45 57 39 08"),
    ('T', "00 60|30 39"),
    ('U', "00 06 18 39 58 66 60"),
    ('V', "00 39,70"),
    ('W', "00 29,53,79,a0"),
    ('X', "00 69|60 09"),
    ('Y', "00 35,60|35 39"),
    ('Z', "00 60,09,69"),
    ('0', "30 11 05 18 39 58 64 51 30"),
    ('1', "02 30,39"),
    ('2', "02 20 41 53 36 09,69"),
    ('3', "01 30 52 34 24,45 57 39 08"),
    ('4', "30 06,66|53 59"),
    ('5', "50 10,04,34 56 48 29 08"),
    ('6', "40 12 06 18 39 57 45 25 06"),
    ('7', "00 60,29"),
    ('8', "30 11 13 45 57 39 07 25 43 51 30"),
    ('9', "52 30 11 03 25 44 52,56 39"),
    ('.', "09"),
    (',', "18 0b"),
    ('!', "00 06|09"),
    ('¡', "03|06 0c"),
    ('?', "02 20 41 43 25 26|29"),
    ('¿', "23|26 27 09 0b 2c 4a"),
    (':', "04|09"),
    (';', "14|18 0b"),
    ('\'', "00 02"),
    ('’', "10 02"),
    ('‘', "00 12"),
    ('"', "00 02|30 32"),
    ('“', "00 12|30 42"),
    ('”', "10 02|40 32"),
    ('-', "06 35"),
    ('–', "06 55"),
    ('—', "06 85"),
    ('_', "0a 6a"),
    ('…', "09|39|69"),
    ('(', "20 03 07 2a"),
    (')', "00 23 27 0a"),
    ('[', "20 00,0a,2a"),
    (']', "00 20,2a,0a"),
    ('/', "40 0a"),
    ('\\', "00 4a"),
    ('+', "05 65|32 38"),
    ('=', "04 54|07 57"),
    ('<', "52 05,58"),
    ('>', "02 55,08"),
    ('*', "20 25|01 44|41 04"),
    ('#', "31 19|61 49|03 73|07 77"),
    ('%', "60 09|11|58"),
    ('&', "69 24 11 30 42 15 07 29 48 65"),
    ('@', "64 43 25 37 56 63,67 86 83 50 12 06 39 69"),
    ('$', "52 31 12 13 46 57 38 07|30 3a"),
    ('€', "71 50 22 15 28 59 78|04 54|06 46"),
    ('♥', "53 31 11 03 26 59,86 a3 91 71 53"),
    ('ß', "09 03 10 31 33 24,45 57 49 29"),
    ('ı', "04 09"),
    ('ø', "33 14 06 18 39 58 66 54 33|62 0a"),
    ('Ø', "40 11 05 18 49 67 74 61 40|70 09"),
    ('æ', "04 23 45 47 29 08 16 46 76 85 63 45 58 79 98"),
    ('Æ', "09 40,90|50 59,99|26 56|54 84"),
    ('œ', "23 06 29 46 23|46 76 85 63 45 58 79 98"),
    ('Œ', "90 40 11 05 18 49 99|50 59|54 84"),
    ('ł', "10 17 29|06 33"),
    ('Ł', "10 19,69|06 33"),
    ('đ', "54 33 14 06 18 39 57|50 57 69|31 71"),
];

/// An accent's path over a small letter, centred on x = 3; the letters that bear it; and those without it.
const ACCENTS: &[(char, &str, &str, &str)] = &[
    ('\u{301}', "21 40", "áéíóúýćńśźĺŕÁÉÍÓÚÝĆŃŚŹ", "aeıouycnszlrAEIOUYCNSZ"),
    ('\u{300}', "20 41", "àèìòùÀÈÌÒÙ", "aeıouAEIOU"),
    ('\u{302}', "11 30,51", "âêîôûÂÊÎÔÛ", "aeıouAEIOU"),
    ('\u{308}', "11|51", "äëïöüÿÄËÏÖÜ", "aeıouyAEIOU"),
    ('\u{303}', "11 20 41 50", "ãñõÃÑÕ", "anoANO"),
    ('\u{30c}', "10 31,50", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ('\u{306}', "10 31 50", "ăğĂĞ", "agAG"),
    ('\u{30a}', "30 21 32 41 30", "åůÅŮ", "auAU"),
    ('\u{304}', "11 51", "āēīōūĀĒĪŌŪ", "aeıouAEIOU"),
    ('\u{307}', "31", "żėŻĖİ", "zeZEI"),
    ('\u{30b}', "11 20|41 50", "őűŐŰ", "ouOU"),
    ('\u{327}', "39 4b 2c", "çşţșțÇŞŢȘȚ", "cststCSTST"),
    ('\u{328}', "59 4b 6c", "ąęĄĘ", "aeAE"),
];

/// A letter's paths, in grid steps.
pub struct Glyph {
    pub paths: Vec<Vec<Vec2>>,
    pub width: f32,
}

/// Stands in for what no font can draw.
pub fn unknown() -> Glyph {
    trace("03 43,49,09,03")
}

/// The glyphs of a word, or `None` if it has a character that is not in the alphabet.
pub fn spell(word: &str) -> Option<Vec<Glyph>> {
    let mut glyphs: Vec<Glyph> = Vec::new();
    for character in word.chars().filter(|&character| character != '\u{fe0f}') {
        let character = if matches!(character, '❤' | '♡') { '♥' } else { character };
        if let Some((_, accent, ..)) = ACCENTS.iter().find(|accent| accent.0 == character) {
            glyphs.last_mut()?.add_accent(accent);
            continue;
        }
        let composed = ACCENTS.iter().find_map(|(_, accent, letters, bases)| {
            letters
                .chars()
                .zip(bases.chars())
                .find(|pair| pair.0 == character)
                .map(|(_, base)| (base, *accent))
        });
        let base = composed.map_or(character, |(base, _)| base);
        let mut glyph = trace(GLYPHS.iter().find(|(known, _)| *known == base)?.1);
        composed.inspect(|(_, accent)| glyph.add_accent(accent));
        glyphs.push(glyph);
    }
    Some(glyphs)
}

impl Glyph {
    fn add_accent(&mut self, source: &str) {
        let accent = trace(source);
        let tall = self.paths.iter().flatten().any(|point| point.y < 2.0);
        let above = accent.paths[0][0].y < 3.0;
        let shift = vec2(self.width / 2.0 - 3.0, if above { if tall { -3.2 } else { -0.4 } } else { 0.0 });
        self.paths.extend(
            accent.paths.into_iter().map(|path| path.into_iter().map(|point| point + shift).collect()),
        );
    }
}

fn trace(source: &str) -> Glyph {
    let point = |digits: &str| {
        let value = u8::from_str_radix(digits, 16).expect("two digits");
        vec2(f32::from(value >> 4), f32::from(value & 15))
    };
    let mut paths = Vec::new();
    for stroke in source.split('|') {
        let mut path: Vec<Vec2> = Vec::new();
        for curve in stroke.split(',') {
            let knots: Vec<Vec2> = path.pop().into_iter().chain(curve.split(' ').map(point)).collect();
            path.extend(spline(&knots));
        }
        paths.push(path);
    }
    let width = paths.iter().flatten().fold(0.0, |widest, point| point.x.max(widest));
    Glyph { paths, width }
}

/// A Catmull–Rom curve through `knots`.
fn spline(knots: &[Vec2]) -> Vec<Vec2> {
    const STEPS: usize = 4;
    let knot = |index: usize| knots[index.saturating_sub(1).min(knots.len() - 1)];
    (0..=(knots.len() - 1) * STEPS)
        .map(|step| {
            let [before, from, to, after] = [0, 1, 2, 3].map(|offset| knot(step / STEPS + offset));
            let t = (step % STEPS) as f32 / STEPS as f32;
            let bend =
                ((to - before) / 2.0 - (to - from)) * (1.0 - t) - ((after - from) / 2.0 - (to - from)) * t;
            from.lerp(to, t) + bend * t * (1.0 - t)
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_letter_digit_and_accent_has_paths() {
        let accented = ACCENTS.iter().flat_map(|accent| accent.2.chars());
        for character in
            ('a'..='z').chain('A'..='Z').chain('0'..='9').chain(accented).chain(GLYPHS.iter().map(|g| g.0))
        {
            assert!(!spell(&character.to_string()).unwrap()[0].paths[0].is_empty(), "{character}");
        }
        assert_eq!(spell("e\u{301}").unwrap()[0].paths, spell("é").unwrap()[0].paths);
        assert!(spell("雪").is_none());
    }
}
