//! Cuts text into the pieces between which a line may break.

#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub text: String,
    pub after_space: bool,
    pub starts_line: bool,
}

pub fn split(text: &str) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let (mut after_space, mut starts_line, mut open) = (false, false, false);
    for cluster in clusters(text) {
        let first = cluster.chars().next().unwrap_or(' ');
        if first.is_whitespace() || first.is_control() {
            (after_space, open) = (true, false);
            starts_line |= first == '\n';
            continue;
        }
        let alone = is_emoji(cluster)
            || matches!(first, '\u{2e80}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ffef}' | '\u{20000}'..);
        // A line never starts with a Chinese or Japanese stop.
        let closes = "、。，！？：；」』）".chars().any(|mark| mark == first) && !after_space;
        match words.last_mut() {
            Some(word) if (open && !alone) || closes => word.text += cluster,
            _ => words.push(Word { text: cluster.to_owned(), after_space, starts_line }),
        }
        (after_space, starts_line, open) = (false, false, !alone);
    }
    words
}

/// Splits between characters, but keeps marks with their letter and emoji sequences and flags whole.
pub fn clusters(text: &str) -> Vec<&str> {
    let is_flag_half = |character| matches!(character, '\u{1f1e6}'..='\u{1f1ff}');
    let (mut clusters, mut start, mut previous) = (Vec::new(), 0, ' ');
    for (index, character) in text.char_indices() {
        let second_half = is_flag_half(character) && is_flag_half(previous) && index - start == 4;
        if index > 0 && !(is_mark(character) || previous == '\u{200d}' || second_half) {
            clusters.push(&text[start..index]);
            start = index;
        }
        previous = character;
    }
    clusters.extend((!text.is_empty()).then(|| &text[start..]));
    clusters
}

fn is_mark(character: char) -> bool {
    let code = u32::from(character);
    // The scripts of India share one layout, with the vowel signs in the same rows.
    let indic = (0x900..0xd80).contains(&code) && matches!(code & 0x7f, 0..=3 | 0x3a..=0x4f);
    indic
        || matches!(code,
            0x300..=0x36f | 0x591..=0x5c7 | 0x64b..=0x65f | 0xe31 | 0xe33..=0xe3a | 0xe47..=0xe4e | 0x200d | 0x20e3
            | 0x3099 | 0x309a | 0xfe00..=0xfe0f | 0x1f3fb..=0x1f3ff | 0xe0020..=0xe007f)
}

pub fn is_emoji(text: &str) -> bool {
    // The blocks of pictures, the signs outside them that are pictures by default, and the two marks that make one.
    text.chars().any(|character| {
        matches!(u32::from(character),
            0x2600..=0x27bf | 0x1f000..=0x1faff
            | 0x231a | 0x231b | 0x23e9..=0x23f3 | 0x23f8..=0x23fa | 0x25fd | 0x25fe | 0x2b1b | 0x2b1c | 0x2b50 | 0x2b55
            | 0x20e3 | 0xfe0f)
    })
}

/// Whether the first letter is written from right to left; `None` if there is no letter.
pub fn is_right_to_left(text: &str) -> Option<bool> {
    let letter = text.chars().find(|character| character.is_alphabetic())?;
    Some(matches!(u32::from(letter), 0x590..=0x8ff | 0xfb1d..=0xfdff | 0xfe70..=0xfeff))
}

/// The order of a line's words from left to right, as indices.
pub fn visual_order(words: &[&str], right_to_left: bool) -> Vec<usize> {
    let mut order: Vec<usize> = (0..words.len()).collect();
    let mut start = 0;
    while start < words.len() {
        // A run in the other direction also takes the numbers and signs inside it.
        let reach =
            (start..words.len()).take_while(|&index| is_right_to_left(words[index]) != Some(right_to_left));
        match reach.filter(|&index| is_right_to_left(words[index]).is_some()).last() {
            Some(last) if is_right_to_left(words[start]).is_some() => {
                order[start..=last].reverse();
                start = last + 1;
            }
            _ => start += 1,
        }
    }
    if right_to_left {
        order.reverse();
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_ideographs_and_emoji() {
        let pieces: Vec<_> = split("hi  there雪人。👩‍👩‍👧🇸🇪🇳🇴\nok").into_iter().map(|word| word.text).collect();
        assert_eq!(pieces, ["hi", "there", "雪", "人。", "👩‍👩‍👧", "🇸🇪", "🇳🇴", "ok"]);
    }

    #[test]
    fn pictures_outside_the_emoji_blocks_are_emoji_too() {
        assert!(["⏰", "⌛", "⌚", "⏳", "⭕", "⬛", "1⃣", "↩\u{fe0f}"].into_iter().all(is_emoji));
        assert!(!["→", "雪", "1"].into_iter().any(is_emoji));
    }

    #[test]
    fn runs_against_the_paragraph_keep_their_own_order() {
        assert_eq!(visual_order(&["مرحبا", "New", "York", "ثلج"], true), [3, 1, 2, 0]);
        assert_eq!(visual_order(&["say", "שלום", "2", "עולם", "!"], false), [0, 3, 2, 1, 4]);
    }
}
