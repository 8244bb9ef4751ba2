//! Publishes the scenes' pages in `docs/` for the demo's "How it works", with the shaders that they link to.

use crate::shell::{Result, root};
use pulldown_cmark::{Event, Options, Parser, Tag, html};
use std::{fs, path::Path};

/// A page is a scene's if it has this heading.
const HEADING: &str = "\n## Step by step\n";

/// Every file ends in `.txt`, since hosts compress those.
pub fn write(folder: &Path) -> Result {
    fs::create_dir_all(folder)?;
    for entry in fs::read_dir(root().join("docs"))? {
        let path = entry?.path();
        let Some(scene) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".md")) else {
            continue;
        };
        let page = fs::read_to_string(&path)?.replace("\r\n", "\n");
        if !page.contains(HEADING) {
            continue;
        }
        let events: Vec<_> = Parser::new_ext(&page, Options::ENABLE_TABLES).collect();
        for event in &events {
            if let Event::Start(Tag::Link { dest_url, .. }) = event
                && let Some(shader) = dest_url.strip_prefix("../shaders/")
            {
                let copy = folder.join(shader.replace('/', "-") + ".txt");
                fs::copy(root().join("shaders").join(shader), copy)
                    .map_err(|cause| format!("docs/{scene}.md links to {dest_url}: {cause}"))?;
            }
        }
        let mut text = String::new();
        html::push_html(&mut text, events.into_iter());
        fs::write(folder.join(format!("{scene}.txt")), text)?;
    }
    Ok(())
}
