//! State as bytes, for a fresh wasm of the same release to go on from. They are never stored, so they have no version.

use serde::{Serialize, de::DeserializeOwned};

/// Postcard's own writer is copied into the code of every field, which costs the first load kilobytes.
struct Writer(Vec<u8>);

impl postcard::ser_flavors::Flavor for Writer {
    type Output = Vec<u8>;

    #[inline(never)]
    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.try_extend(&[byte])
    }

    fn finalize(self) -> postcard::Result<Vec<u8>> {
        Ok(self.0)
    }
}

pub fn save(state: &impl Serialize) -> Vec<u8> {
    postcard::serialize_with_flavor(state, Writer(Vec::new())).unwrap_or_default()
}

/// The type must have the shape of the one that was saved.
pub fn read<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).unwrap_or_else(|_| panic!("the saved state has another shape"))
}

/// Plain values from their bytes, which need not be aligned. For large arrays it is far quicker than `read`.
pub fn read_plain<T: bytemuck::Pod>(bytes: &[u8]) -> Vec<T> {
    let mut values = vec![T::zeroed(); bytes.len() / size_of::<T>()];
    bytemuck::cast_slice_mut(&mut values).copy_from_slice(bytes);
    values
}

/// Rounded to five decimals, which keeps a link short.
pub fn short(number: f32) -> f64 {
    (f64::from(number) * 1e5).round() / 1e5
}

/// Puts a job's results one after another, each behind its length.
pub fn join(parts: &[&[u8]]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(parts.iter().map(|part| 4 + part.len()).sum());
    for part in parts {
        bytes.extend((part.len() as u32).to_le_bytes());
        bytes.extend_from_slice(part);
    }
    bytes
}

/// Takes what `join` gave.
pub fn split<const COUNT: usize>(mut bytes: &[u8]) -> [&[u8]; COUNT] {
    std::array::from_fn(|_| {
        let (length, rest) = bytes.split_first_chunk().expect("`join` wrote it");
        let part;
        (part, bytes) = rest.split_at(u32::from_le_bytes(*length) as usize);
        part
    })
}
