//! A static file server for `dist/`.

use crate::shell::{Result, output};
use std::{
    fs::File,
    path::{Path, PathBuf},
    process::Command,
    thread,
};
use tiny_http::{Header, Request, Response, Server};

const DEFAULT_PORT: u16 = 8080;

pub struct Options {
    lan: bool,
    port: Option<u16>,
}

impl Options {
    pub fn parse(flags: &[&str]) -> Result<Self> {
        let (mut options, mut flags) = (Self { lan: false, port: None }, flags.iter());
        while let Some(&flag) = flags.next() {
            match flag {
                "--lan" => options.lan = true,
                "--port" => {
                    let port = flags.next().and_then(|port| port.parse().ok());
                    options.port = Some(port.ok_or("--port takes a number from 0 to 65535.")?);
                }
                _ => return Err(format!("serve has no flag `{flag}`. It takes --lan and --port N.").into()),
            }
        }
        Ok(options)
    }
}

pub fn serve(folder: &Path, options: &Options) -> Result {
    let host = if options.lan { "0.0.0.0" } else { "127.0.0.1" };
    let server = match options.port {
        Some(port) => Server::http((host, port)),
        // If the usual port is taken, any will do.
        None => Server::http((host, DEFAULT_PORT)).or_else(|_| Server::http((host, 0))),
    };
    let server = server.map_err(|cause| format!("Cannot listen on that port: {cause}"))?;
    let port = server.server_addr().to_ip().map_or(DEFAULT_PORT, |address| address.port());
    println!("fogpane is at http://127.0.0.1:{port}/");
    if options.lan {
        println!("On a phone in the same network: http://{}:{port}/", lan_address());
        println!("That is plain HTTP, where a phone has no WebGPU, share sheet, microphone or camera.");
        println!("To get them, see “Trying it on a phone” in README.md.");
    }
    for request in server.incoming_requests() {
        let file = locate(folder, request.url());
        thread::spawn(move || respond(request, file));
    }
    Ok(())
}

fn lan_address() -> String {
    let linux = || output(Command::new("hostname").arg("-I"));
    let macos = || output(Command::new("ipconfig").args(["getifaddr", "en0"]));
    let first =
        linux().or_else(macos).and_then(|addresses| Some(addresses.split_whitespace().next()?.to_owned()));
    first.unwrap_or_else(|| "<this computer's address>".to_owned())
}

/// The file that a URL names, unless it tries to leave `folder`.
fn locate(folder: &Path, url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?;
    let mut file = folder.to_owned();
    for part in path.split('/').filter(|part| !part.is_empty()) {
        let plain =
            !part.starts_with('.') && part.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
        file.push(plain.then_some(part)?);
    }
    Some(if path.ends_with('/') { file.join("index.html") } else { file })
}

fn respond(request: Request, path: Option<PathBuf>) -> std::io::Result<()> {
    let Some((file, path)) =
        path.filter(|path| path.is_file()).and_then(|path| Some((File::open(&path).ok()?, path)))
    else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let kind = match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("txt") => "text/plain; charset=utf-8",
        Some("css") => "text/css",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("jpg") => "image/jpeg",
        Some("webp") => "image/webp",
        Some("webm") => "video/webm",
        _ => "application/octet-stream",
    };
    let header = |name: &str, value: &str| Header::from_bytes(name, value).expect("plain ASCII");
    let response = Response::from_file(file).with_header(header("Content-Type", kind));
    request.respond(response.with_header(header("Cache-Control", "no-cache")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_stay_inside_the_folder() {
        let folder = Path::new("dist");
        assert_eq!(locate(folder, "/?backend=webgl2"), Some(folder.join("index.html")));
        assert_eq!(locate(folder, "/element/dom.js"), Some(folder.join("element").join("dom.js")));
        for url in ["/../Cargo.toml", "/%2e%2e/x", "/a\\..\\b", "/c:/x"] {
            assert_eq!(locate(folder, url), None, "{url}");
        }
    }
}
