//! Renders a link to a PNG: `cargo run --example render -- "scene=winter&hour=17" winter.png`

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let (link, path) =
        (arguments.next().unwrap_or_default(), arguments.next().unwrap_or("fogpane.png".to_owned()));

    let mut pane = fogpane::Headless::new(1280, 720)?;
    for warning in pane.open(&link)? {
        eprintln!("{warning}");
    }
    let picture = pane.picture()?;
    image::save_buffer(path, picture.rgba(), picture.width(), picture.height(), image::ColorType::Rgba8)?;
    Ok(())
}
