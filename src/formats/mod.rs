//! Bytes in, plain data out.

#[cfg(any(not(target_arch = "wasm32"), feature = "decoders"))]
pub mod obj;
pub mod packed;

/// `FOGPANE_FUZZ=100` makes the fuzzing tests run a hundred times as long.
#[cfg(test)]
pub fn fuzz_rounds(usual: u32) -> u32 {
    usual * std::env::var("FOGPANE_FUZZ").map_or(1, |times| times.parse().unwrap())
}

/// A sound file with a few bytes changed, copied, or cut out.
#[cfg(test)]
pub fn damaged(sound: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    for _ in 0..random.usize(1..6) {
        let (at, end) = (random.usize(..=bytes.len()), bytes.len());
        let start = random.usize(..sound.len());
        let patch = match random.u8(..3) {
            0 => vec![random.u8(..)],
            1 => sound[start..].iter().take(random.usize(1..9)).copied().collect(),
            _ => Vec::new(),
        };
        let cut = if random.bool() { patch.len() } else { random.usize(..4) };
        bytes.splice(at..(at + cut).min(end), patch);
    }
    bytes
}
