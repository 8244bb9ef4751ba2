//! The numbers in a glTF file's buffers. The library's own reader takes only floats for positions, and panics on a damaged file.

use super::damaged;
use crate::data::error::Result;
use gltf::{
    Accessor,
    accessor::{DataType, sparse::IndexType},
    buffer::View,
};
use std::borrow::Cow;

pub struct Buffers<'a>(pub Vec<Cow<'a, [u8]>>);

/// `bytes` are as many as the type has. One that `is_normalized` runs to 1.
fn number(bytes: &[u8], kind: DataType, is_normalized: bool) -> f64 {
    let mut word = [0; 4];
    word[..bytes.len()].copy_from_slice(bytes);
    let bits = u32::from_le_bytes(word);
    let (value, full) = match kind {
        DataType::I8 => (f64::from(bits as i8), 127.0),
        DataType::U8 => (bits.into(), 255.0),
        DataType::I16 => (f64::from(bits as i16), 32_767.0),
        DataType::U16 => (bits.into(), 65_535.0),
        DataType::U32 => (bits.into(), 1.0),
        DataType::F32 => (f32::from_bits(bits).into(), 1.0),
    };
    if is_normalized { value / full } else { value }
}

impl Buffers<'_> {
    pub fn view(&self, view: &View) -> Option<&[u8]> {
        self.0[view.buffer().index()].get(view.offset()..)?.get(..view.length())
    }

    /// The first `N` numbers of each of the first `most` elements. With no accessor there are none.
    pub fn read<const N: usize>(&self, accessor: Option<Accessor>, most: usize) -> Result<Vec<[f64; N]>> {
        let Some(accessor) = accessor else { return Ok(Vec::new()) };
        self.elements(&accessor, accessor.count().min(most)).ok_or_else(|| {
            damaged(format!("accessor {} does not fit its buffer or its use", accessor.index()))
        })
    }

    fn elements<const N: usize>(&self, accessor: &Accessor, count: usize) -> Option<Vec<[f64; N]>> {
        let (kind, size) = (accessor.data_type(), accessor.size());
        let element = |bytes: &[u8], start: usize| -> Option<[f64; N]> {
            let bytes = bytes.get(start..)?.get(..size)?.get(..N * kind.size())?;
            Some(std::array::from_fn(|part| {
                number(&bytes[part * kind.size()..][..kind.size()], kind, accessor.normalized())
            }))
        };
        let mut elements = match accessor.view() {
            Some(view) => {
                let (bytes, stride) =
                    (self.view(&view)?.get(accessor.offset()..)?, view.stride().unwrap_or(size));
                (0..count).map(|index| element(bytes, index * stride)).collect::<Option<_>>()?
            }
            None => vec![[0.0; N]; count],
        };
        if let Some(sparse) = accessor.sparse() {
            let places = self.view(&sparse.indices().view())?.get(sparse.indices().offset()..)?;
            let values = self.view(&sparse.values().view())?.get(sparse.values().offset()..)?;
            let width = match sparse.indices().index_type() {
                IndexType::U8 => 1,
                IndexType::U16 => 2,
                IndexType::U32 => 4,
            };
            for (index, place) in places.chunks_exact(width).take(sparse.count().min(count)).enumerate() {
                *elements.get_mut(number(place, DataType::U32, false) as usize)? =
                    element(values, index * size)?;
            }
        }
        Some(elements)
    }
}
