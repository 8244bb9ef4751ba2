//! Draws the pictures in `assets/` and `docs/pictures/`. Run it with `cargo xtask gallery`.

use fogpane::{Headless, Phase};
use image::{DynamicImage, RgbaImage, codecs::jpeg::JpegEncoder, imageops::FilterType};
use std::{
    error::Error,
    fs::File,
    io::Write,
    process::{Command, Stdio},
};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result {
    // The posters count toward the first load, and they and the card must spoil nothing.
    for (shape, (width, height), columns) in [("wide", (1440, 900), 320), ("tall", (390, 844), 160)] {
        let options = format!("-vf scale={columns}:-1 -quality 33 -compression_level 6");
        film(&mut open("", width, height)?, &format!("assets/poster-{shape}.webp"), &options, 1, |_, _| ())?;
    }
    let mut card = open("", 1200, 630)?;
    card.breathe(0.64, 0.6)?;
    card.advance(1.0);
    save(&mut card, "assets/card.jpg", 1200, 80)?;

    let mut pane = open("secret=hello", 1440, 900)?;
    for (x, y) in [(0.43, 0.5), (0.53, 0.52), (0.63, 0.55), (0.7, 0.58)] {
        pane.breathe(x, y)?;
        pane.advance(0.3);
    }
    draw_heart(&mut pane);
    pane.advance(4.5);
    save(&mut pane, "docs/pictures/window.jpg", 1440, 86)?;

    let mut original = open("preset=original&size=5", 1440, 900)?;
    original.breathe(0.43, 0.47)?;
    original.advance(3.0);
    save(&mut original, "docs/pictures/window-original.jpg", 960, 82)?;

    for preset in ["rain", "frost"] {
        let mut pane = open(&format!("preset={preset}&time=15"), 1440, 900)?;
        save(&mut pane, &format!("docs/pictures/window-{preset}.jpg"), 1200, 84)?;
    }

    save(&mut open("scene=winter", 1440, 900)?, "docs/pictures/winter.jpg", 1440, 86)?;

    film_a_greeting()?;
    let mut lanterns = open("scene=fog&wind=2", 480, 270)?;
    film(&mut lanterns, "examples/lanterns.webm", "-c:v libvpx -b:v 160k", 96, |pane, frame| {
        // To and fro, so that the loop has no jump.
        let x = 0.5 + 0.12 * (frame as f32 / 96.0 * std::f32::consts::TAU).sin();
        pane.touch(if frame == 0 { Phase::Down } else { Phase::Move }, x, 0.5);
    })?;

    for scene in ["fog", "dragon", "ice", "snow"] {
        for (preset, ending) in [("default", ""), ("original", "-original")] {
            let mut pane = open(&format!("scene={scene}&preset={preset}"), 1440, 900)?;
            save(&mut pane, &format!("docs/pictures/{scene}{ending}.jpg"), 960, 84)?;
        }
    }
    Ok(())
}

fn open(link: &str, width: u32, height: u32) -> Result<Headless> {
    let mut pane = Headless::new(width, height)?;
    let warnings = pane.open(&format!("#quality=high&{link}"))?;
    assert!(warnings.is_empty(), "{warnings:?}");
    Ok(pane)
}

/// Pieces of a heart's outline.
const HEART_STEPS: u32 = 60;

fn draw_heart_step(pane: &mut Headless, step: u32) {
    let angle = (2.0 * step as f32 / HEART_STEPS as f32 - 1.0) * std::f32::consts::PI;
    let rise = 0.8 * angle.cos() - 0.33 * (2.0 * angle).cos() - 0.12 * (3.0 * angle).cos();
    let (x, y) = (0.685 + 0.046 * angle.sin().powi(3), 0.53 - 0.078 * rise);
    pane.touch(if step == 0 { Phase::Down } else { Phase::Move }, x, y);
    if step == HEART_STEPS {
        pane.touch(Phase::Up, x, y);
    }
}

fn draw_heart(pane: &mut Headless) {
    (0..=HEART_STEPS).for_each(|step| draw_heart_step(pane, step));
}

fn film_a_greeting() -> Result {
    let mut pane = open("secret=hello", 800, 500)?;
    film(
        &mut pane,
        "docs/pictures/window.webp",
        "-c:v libwebp_anim -quality 62 -loop 0",
        96,
        |pane, frame| match frame {
            8 | 16 | 24 | 32 => _ = pane.breathe(0.34 + 0.011 * frame as f32, 0.48 + 0.003 * frame as f32),
            48..=68 => (3 * (frame - 48)..3 * (frame - 47))
                .filter(|&step| step <= HEART_STEPS)
                .for_each(|step| draw_heart_step(pane, step)),
            _ => {}
        },
    )
}

/// At 16 frames a second. `encoding` is ffmpeg's flags, and `act` runs before each frame.
fn film(
    pane: &mut Headless,
    path: &str,
    encoding: &str,
    frames: u32,
    act: impl Fn(&mut Headless, u32),
) -> Result {
    let first = pane.picture()?;
    let flags = format!(
        "-v error -y -f rawvideo -pix_fmt rgba -s {}x{} -r 16 -i - -pix_fmt yuv420p {encoding} {path}",
        first.width(),
        first.height()
    );
    let mut ffmpeg = Command::new("ffmpeg").args(flags.split(' ')).stdin(Stdio::piped()).spawn()?;
    for frame in 0..frames {
        act(pane, frame);
        pane.advance(1.0 / 16.0);
        ffmpeg.stdin.as_mut().ok_or("ffmpeg takes no input")?.write_all(pane.picture()?.rgba())?;
    }
    if !ffmpeg.wait()?.success() {
        return Err(format!("ffmpeg could not write {path}").into());
    }
    println!("{path}");
    Ok(())
}

fn save(pane: &mut Headless, path: &str, width: u32, quality: u8) -> Result {
    let picture = pane.picture()?;
    let image = RgbaImage::from_raw(picture.width(), picture.height(), picture.rgba().to_vec())
        .ok_or("wrong size")?;
    let scaled = DynamicImage::from(image).resize(width, u32::MAX, FilterType::CatmullRom).to_rgb8();
    JpegEncoder::new_with_quality(File::create(path)?, quality).encode_image(&scaled)?;
    println!("{path}");
    Ok(())
}
