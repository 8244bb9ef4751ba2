//! The secret and the drawing as they travel in a link. `docs/links.md` specifies it; it never changes.

use crate::{
    error::{Error, Result},
    rect::Rect,
    stroke::{self, Dab, MAX_POINTS, MAX_STROKES, Refit, Stroke},
};
use base64::engine::{Engine, GeneralPurpose, general_purpose::NO_PAD};
use glam::{IVec2, Vec2};

const BASE64: GeneralPurpose =
    GeneralPurpose::new(&base64::alphabet::URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));
/// Steps in a glass unit, and the most that a coordinate may have.
const STEPS: f32 = 1024.0;
const MAX_STEP: i32 = 4000;
const MAX_CHARACTERS: usize = 500;

const END: u8 = 0;
const TEXT: u8 = 1;
const STROKE: u8 = 2;
const PEN_STROKE: u8 = 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message {
    pub text: String,
    pub drawing: Vec<Stroke>,
}

pub fn pack(message: &Message) -> String {
    let mut bytes = Vec::new();
    if !message.text.is_empty() {
        push_record(&mut bytes, TEXT, message.text.as_bytes());
    }
    if let Some(bounds) = stroke::bounds(message.drawing.iter().flatten()) {
        let refit =
            Refit::into_space(bounds, Rect::centred(Vec2::ZERO, Vec2::splat(MAX_STEP as f32 / STEPS)), 1.0);
        for stroke in &message.drawing {
            push_stroke(&mut bytes, &stroke.iter().map(|&dab| refit.dab(dab)).collect::<Stroke>());
        }
    }
    push_record(&mut bytes, END, &[]);
    veil(&mut bytes);
    let mut text = BASE64.encode(bytes);
    // Chat apps leave a final `-` or `_` out of the link.
    if text.ends_with(['-', '_']) {
        text.push('0');
    }
    text
}

/// What can be read of a message, and whether that is all of it. Fails only past the limits.
pub fn unpack(text: &str) -> Result<(Message, bool)> {
    let known =
        |byte: u8| if byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_' { byte } else { b'A' };
    let mut digits: Vec<u8> = text.bytes().map(known).collect();
    digits.truncate(digits.len() - usize::from(digits.len() % 4 == 1));
    let mut bytes = BASE64.decode(digits).unwrap_or_default();
    veil(&mut bytes);

    let (mut message, mut rest, mut whole, mut points) = (Message::default(), &bytes[..], true, 0);
    loop {
        let start = rest;
        let (Some(&kind), Some(length)) = (rest.split_off_first(), take_number(&mut rest)) else {
            return Ok((message, false));
        };
        let body = take(&mut rest, length as usize);
        let record = &start[..start.len() - rest.len()];
        let cut_off = whole && rest.len() < 2;
        let sound = take(&mut rest, 2) == checksum(record);
        whole &= sound;
        match kind {
            END => return Ok((message, whole)),
            // Damaged text is mostly still readable, but a damaged stroke would fly off anywhere.
            TEXT if message.text.is_empty() => {
                message.text = body
                    .utf8_chunks()
                    .flat_map(|chunk| chunk.valid().chars())
                    .take(MAX_CHARACTERS + usize::from(sound))
                    .collect();
            }
            STROKE | PEN_STROKE if sound || cut_off => {
                let stroke = read_stroke(body, kind == PEN_STROKE);
                points += stroke.len();
                message.drawing.extend((!stroke.is_empty()).then_some(stroke));
            }
            _ => whole = false,
        }
        if points > MAX_POINTS
            || message.drawing.len() > MAX_STROKES
            || message.text.chars().count() > MAX_CHARACTERS
        {
            return Err(Error::new(format!(
                "This link's message is too large: the most is {MAX_CHARACTERS} characters, {MAX_STROKES} strokes and {MAX_POINTS} points."
            )));
        }
    }
}

fn push_record(bytes: &mut Vec<u8>, kind: u8, body: &[u8]) {
    let start = bytes.len();
    bytes.push(kind);
    push_number(bytes, body.len() as u32);
    bytes.extend(body);
    bytes.extend(checksum(&bytes[start..]));
}

fn push_stroke(bytes: &mut Vec<u8>, stroke: &[Dab]) {
    let radius = |dab: &Dab| (dab.radius * STEPS).round().max(1.0) as u8;
    let pen = stroke.iter().any(|dab| radius(dab) != radius(&stroke[0]));
    let (mut body, mut last) = (Vec::new(), IVec2::ZERO);
    for (index, dab) in stroke.iter().enumerate() {
        body.extend((pen || index == 0).then(|| radius(dab)));
        let at = (dab.at * STEPS).round().as_ivec2();
        for step in (at - last).to_array() {
            push_number(&mut body, ((step << 1) ^ (step >> 31)) as u32);
        }
        last = at;
    }
    push_record(bytes, if pen { PEN_STROKE } else { STROKE }, &body);
}

fn read_stroke(mut body: &[u8], pen: bool) -> Stroke {
    let (mut first_radius, mut at) = (None, IVec2::ZERO);
    let next = || {
        let radius = match first_radius {
            Some(radius) if !pen => radius,
            _ => *first_radius.insert(*body.split_off_first()?),
        };
        let mut step = || take_number(&mut body).map(|number| (number >> 1) as i32 ^ -((number & 1) as i32));
        at = (at + IVec2::new(step()?, step()?)).clamp(IVec2::splat(-MAX_STEP), IVec2::splat(MAX_STEP));
        Some(Dab { at: at.as_vec2() / STEPS, radius: f32::from(radius) / STEPS })
    };
    std::iter::from_fn(next).collect()
}

/// Seven bits a byte, lowest first; the top bit says that more follow.
fn push_number(bytes: &mut Vec<u8>, mut number: u32) {
    while number > 127 {
        bytes.push(number as u8 | 128);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take_number(bytes: &mut &[u8]) -> Option<u32> {
    let mut number = 0;
    for shift in [0, 7, 14] {
        let byte = *bytes.split_off_first()?;
        number |= u32::from(byte & 127) << shift;
        if byte < 128 {
            return Some(number);
        }
    }
    None
}

/// Up to `count` bytes.
fn take<'a>(bytes: &mut &'a [u8], count: usize) -> &'a [u8] {
    let (taken, rest) = bytes.split_at(count.min(bytes.len()));
    *bytes = rest;
    taken
}

fn checksum(record: &[u8]) -> [u8; 2] {
    record.iter().fold(1_u16, |sum, &byte| sum.wrapping_mul(251).wrapping_add(byte.into())).to_le_bytes()
}

/// Keeps the text from showing in a base64 decoder. It is its own inverse, and it is not encryption.
fn veil(bytes: &mut [u8]) {
    let mut state = 1_u32;
    for byte in bytes {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        *byte ^= (state >> 24) as u8;
    }
}
