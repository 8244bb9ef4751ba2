//! Puts encoded frames into a video file.

use crate::data::error::{Error, Result};
use glam::UVec2;
use std::{fmt::Display, io::Cursor};
use webm_iterable::{
    WebmWriter,
    matroska_spec::{Master, MatroskaSpec as Tag, SimpleBlock},
};

pub struct Clip {
    pub size: UVec2,
    /// Frames a second.
    pub rate: u32,
    /// Each with whether it is a key frame. None depends on a later one.
    pub frames: Vec<(Vec<u8>, bool)>,
}

fn failed(cause: impl Display) -> Error {
    Error::new(format!("The video could not be put together: {cause}."))
}

/// The first sequence and picture parameter sets of an H.264 encoder's description (ISO 14496-15, 5.3.3.1).
fn parameter_sets(description: &[u8]) -> Option<[Vec<u8>; 2]> {
    let mut rest = description.get(5..)?;
    let mut first_of_list = || {
        let (count, mut first) = (*rest.split_off_first()? & 31, None);
        for _ in 0..count {
            let length = u16::from_be_bytes(rest.split_off(..2)?.try_into().ok()?);
            first = first.or(rest.split_off(..usize::from(length)));
        }
        // Firefox writes the first byte of each twice, and some players then refuse the file.
        let set = first?;
        let set = set.get(usize::from(set.first() == set.get(1))..)?;
        (set.len() >= 4).then(|| set.to_vec())
    };
    Some([first_of_list()?, first_of_list()?])
}

impl Clip {
    pub fn into_mp4(self, description: &[u8]) -> Result<Vec<u8>> {
        let [seq_param_set, pic_param_set] =
            parameter_sets(description).ok_or_else(|| failed("the encoder did not describe it"))?;
        let brand = |name: &[u8; 4]| mp4::FourCC { value: *name };
        let compatible_brands = [b"isom", b"iso2", b"avc1", b"mp41"].map(brand).into();
        // A hundred ticks to a frame.
        let timescale = 100 * self.rate;
        let config =
            mp4::Mp4Config { major_brand: brand(b"isom"), minor_version: 512, compatible_brands, timescale };
        let mut writer = mp4::Mp4Writer::write_start(Cursor::new(Vec::new()), &config).map_err(failed)?;
        let track = mp4::AvcConfig {
            width: self.size.x as u16,
            height: self.size.y as u16,
            seq_param_set,
            pic_param_set,
        };
        writer.add_track(&mp4::TrackConfig { timescale, ..track.into() }).map_err(failed)?;
        for (index, (bytes, is_sync)) in (0..).zip(self.frames) {
            let sample = mp4::Mp4Sample {
                start_time: 100 * index,
                duration: 100,
                rendering_offset: 0,
                is_sync,
                bytes: bytes.into(),
            };
            writer.write_sample(1, &sample).map_err(failed)?;
        }
        writer.write_end().map_err(failed)?;
        Ok(writer.into_writer().into_inner())
    }

    /// `codec` is `V_VP8` or `V_VP9`.
    pub fn into_webm(self, codec: &str) -> Result<Vec<u8>> {
        let milliseconds = |frame: usize| frame as u64 * 1000 / u64::from(self.rate);
        let info = vec![
            Tag::TimestampScale(1_000_000),
            Tag::Duration(milliseconds(self.frames.len()) as f64),
            Tag::MuxingApp("fogpane".into()),
            Tag::WritingApp("fogpane".into()),
        ];
        let track = vec![
            Tag::TrackNumber(1),
            Tag::TrackUID(1),
            Tag::TrackType(1),
            Tag::CodecID(codec.into()),
            Tag::DefaultDuration(1_000_000_000 / u64::from(self.rate)),
            Tag::Video(Master::Full(vec![
                Tag::PixelWidth(self.size.x.into()),
                Tag::PixelHeight(self.size.y.into()),
            ])),
        ];
        let mut segment = vec![
            Tag::Info(Master::Full(info)),
            Tag::Tracks(Master::Full(vec![Tag::TrackEntry(Master::Full(track))])),
        ];
        let mut first = 0;
        // Each cluster starts with a key frame.
        for frames in self.frames.chunk_by(|_, next| !next.1) {
            let mut cluster = vec![Tag::Timestamp(milliseconds(first))];
            for (index, (bytes, is_key)) in frames.iter().enumerate() {
                let time = (milliseconds(first + index) - milliseconds(first)) as i16;
                cluster.push(SimpleBlock::new_uncheked(bytes, 1, time, false, None, false, *is_key).into());
            }
            segment.push(Tag::Cluster(Master::Full(cluster)));
            first += frames.len();
        }
        let mut writer = WebmWriter::new(Vec::new());
        let header = vec![Tag::DocType("webm".into()), Tag::DocTypeVersion(2), Tag::DocTypeReadVersion(2)];
        for tag in [Tag::Ebml(Master::Full(header)), Tag::Segment(Master::Full(segment))] {
            writer.write(&tag).map_err(failed)?;
        }
        writer.into_inner().map_err(failed)
    }
}

#[test]
fn parameter_sets_are_the_same_whether_or_not_their_first_byte_is_doubled() {
    let sets = [vec![0x67, 0x42, 0xc0, 0x1f, 0xd9], vec![0x68, 0xcb, 0x8c, 0xb2]];
    for repeated in [0, 1] {
        let mut description = vec![1, 0x42, 0xc0, 0x1f, 0xff];
        for set in &sets {
            description.extend([0xe1, 0, (set.len() + repeated) as u8]);
            description.extend(set[..repeated].iter().chain(set));
        }
        assert_eq!(parameter_sets(&description).as_ref(), Some(&sets));
    }
}
