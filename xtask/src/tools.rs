//! Finds or installs the tools. They go in a cache outside the checkout, so that a new clone finds them.

use crate::shell::{Result, output, root, run, run_within};
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

const TARGET: &str = "wasm32-unknown-unknown";
/// For a machine whose own Rust cannot get the target.
const CONDA_RUST: &str = "rust=1.96.0 rust-std-wasm32-unknown-unknown=1.96.0";
const TRUNK_VERSION: &str = "0.21.14";
/// Older releases reject what today's Rust emits.
const MIN_BINARYEN: u32 = 116;
const BINARYEN_DOWNLOAD: &str = "version_123";
/// rustup hangs where it cannot reach its server.
const RUSTUP_LIMIT: Duration = Duration::from_secs(180);
const BROWSERS: [&str; 5] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
];

pub struct Tools {
    path: Vec<PathBuf>,
    browser: Option<PathBuf>,
}

impl Tools {
    pub fn native() -> Self {
        Self { path: env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect(), browser: None }
    }

    pub fn for_building() -> Result<Self> {
        let mut tools = Self::native();
        tools.add_wasm_target()?;
        if tools.find("trunk").is_none() && !tools.add_from_conda("trunk", &format!("trunk={TRUNK_VERSION}"))
        {
            tools.add_from_cargo("trunk", "trunk", TRUNK_VERSION)?;
        }
        if !tools.has_all_of_trunks_tools() {
            // Failing this, Trunk downloads its own.
            tools.add_from_conda("binaryen", "binaryen");
        }
        if !tools.has("esbuild") {
            // Failing this, the site works all the same and is a little larger.
            tools.add_from_conda("esbuild", "esbuild=0.28");
        }
        let version = locked_version("wasm-bindgen")?;
        if !output(&mut tools.command("wasm-bindgen --version")).is_some_and(|line| line.ends_with(&version))
        {
            tools.add_from_cargo("wasm-bindgen-cli", "wasm-bindgen", &version)?;
        }
        Ok(tools)
    }

    /// A command line split at its spaces, run in the project's root with these tools.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let program = words.next().unwrap_or_default();
        let mut command = Command::new(self.find(program).unwrap_or_else(|| program.into()));
        command.args(words).current_dir(root()).env("PATH", env::join_paths(&self.path).unwrap_or_default());
        // These name the toolchain that built the xtask, which may not be the one chosen here.
        command.env_remove("CARGO").env_remove("LD_LIBRARY_PATH");
        // Trunk takes only `true` and `false`.
        if env::var_os("NO_COLOR").is_some() {
            command.env("NO_COLOR", "true");
        }
        command.envs(self.browser.iter().map(|browser| ("FOGPANE_BROWSER", browser)));
        command
    }

    pub fn has(&self, program: &str) -> bool {
        self.find(program).is_some()
    }

    pub fn trunk_build(&self) -> Command {
        let mut command = self.command("trunk build");
        if self.has_all_of_trunks_tools() {
            command.arg("--offline");
        } else {
            // Trunk takes any `wasm-opt` on the path, unless it is told a version. Then it downloads that one.
            command.env("TRUNK_TOOLS_WASM_OPT", BINARYEN_DOWNLOAD);
        }
        command
    }

    fn has_all_of_trunks_tools(&self) -> bool {
        let line = output(&mut self.command("wasm-opt --version")).unwrap_or_default();
        line.split(' ')
            .find_map(|word| word.parse::<u32>().ok())
            .is_some_and(|version| version >= MIN_BINARYEN)
    }

    pub fn add_rust_linters(&mut self) -> Result {
        if ["cargo fmt --version", "cargo clippy --version"]
            .iter()
            .any(|line| output(&mut self.command(line)).is_none())
        {
            run_within(&mut self.command("rustup component add rustfmt clippy"), RUSTUP_LIMIT)?;
        }
        Ok(())
    }

    pub fn add_actionlint(&mut self) -> Result {
        if self.find("actionlint").is_some() || self.add_from_conda("actionlint", "actionlint") {
            return Ok(());
        }
        let folder = cache()?.join("actionlint/bin");
        self.path.insert(0, folder.clone());
        if self.find("actionlint").is_none() {
            run(self.command("go install github.com/rhysd/actionlint/cmd/actionlint@latest").env("GOBIN", folder))
                .map_err(|_| "Install actionlint (`brew install actionlint`), or micromamba or Go to have it installed.")?;
        }
        Ok(())
    }

    pub fn add_node(&mut self) -> Result {
        if self.find("npm").is_none() && !self.add_from_conda("node", "nodejs") {
            return Err("Install Node.js 20 or later, with npm.".into());
        }
        Ok(())
    }

    /// Firefox and WebKit, their WebDriver servers, and a screen for them.
    pub fn add_other_browsers(&mut self) -> Result {
        if ["xvfb-run", "WebKitWebDriver"].iter().any(|program| self.find(program).is_none())
            || ["firefox-esr", "firefox"].iter().all(|program| self.find(program).is_none())
        {
            self.add_from_apt(
                "xvfb xauth webkit2gtk-driver firefox-esr libgl1-mesa-dri libegl1 libgles2",
                "The tests in Firefox and WebKit need Linux",
            )?;
        }
        if self.find("geckodriver").is_none() && !self.add_from_conda("geckodriver", "geckodriver") {
            self.add_from_cargo("geckodriver", "geckodriver", "0.36.0")?;
        }
        Ok(())
    }

    pub fn add_npm_packages(&mut self) -> Result {
        self.add_node()?;
        let modified =
            |file: &str| fs::metadata(root().join(file)).and_then(|metadata| metadata.modified()).ok();
        if modified("node_modules/.package-lock.json") < modified("package-lock.json") {
            run(&mut self.command("npm ci --ignore-scripts --no-audit --no-fund"))?;
        }
        Ok(())
    }

    /// The npm packages, and a Chromium for them to drive.
    pub fn add_browser(&mut self) -> Result {
        self.add_npm_packages()?;
        let chosen = env::var_os("FOGPANE_BROWSER").map(PathBuf::from);
        let find =
            |tools: &Self| chosen.clone().or_else(|| BROWSERS.iter().find_map(|name| tools.find(name)));
        if find(self).is_none() {
            self.add_from_apt(
                "chromium",
                "Install Chromium or Chrome, or set FOGPANE_BROWSER to its program",
            )?;
        }
        self.browser = find(self);
        // The tests write a secret in Chinese, Arabic and emoji.
        let lacks = |language: &str| {
            output(&mut self.command(&format!("fc-list :lang={language}")))
                .is_some_and(|list| list.is_empty())
        };
        if ["zh", "ar", "und-zsye"].into_iter().any(lacks) {
            self.add_from_apt(
                "fonts-wqy-microhei fonts-dejavu-core fonts-noto-color-emoji",
                "Install Chinese, Arabic and emoji fonts",
            )?;
        }
        Ok(())
    }

    /// It checks the clips in the tests, and encodes the gallery's moving pictures.
    pub fn add_ffmpeg(&self) -> Result {
        if self.has("ffmpeg") && self.has("ffprobe") {
            return Ok(());
        }
        self.add_from_apt("ffmpeg", "Install ffmpeg")
    }

    /// Other systems come with a graphics driver.
    pub fn add_vulkan(&self) -> Result {
        let has_driver = fs::read_dir("/usr/share/vulkan/icd.d").is_ok_and(|drivers| {
            drivers.flatten().any(|driver| driver.file_name().to_string_lossy().starts_with("lvp"))
        });
        if cfg!(target_os = "linux") && !has_driver {
            self.add_from_apt(
                "mesa-vulkan-drivers libvulkan1",
                "Install lavapipe, Mesa's software Vulkan driver",
            )?;
        }
        Ok(())
    }

    fn find(&self, program: &str) -> Option<PathBuf> {
        let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd", ""] } else { &[""] };
        let candidates = self
            .path
            .iter()
            .flat_map(|folder| endings.iter().map(move |end| folder.join(format!("{program}{end}"))));
        candidates.into_iter().find(|file| file.is_file())
    }

    fn has_wasm_target(&self) -> bool {
        let folder = output(&mut self.command(&format!("rustc --print target-libdir --target {TARGET}")));
        folder.is_some_and(|folder| Path::new(&folder).is_dir())
    }

    pub fn add_wasm_target(&mut self) -> Result {
        if self.has_wasm_target() || self.add_from_conda("rust-1.96", CONDA_RUST) {
            return Ok(());
        }
        run_within(&mut self.command(&format!("rustup target add {TARGET}")), RUSTUP_LIMIT).map_err(|cause| {
            format!("{cause}. Install Rust's {TARGET} target, or micromamba to have it installed.").into()
        })
    }

    /// Returns whether it worked.
    fn add_from_conda(&mut self, name: &str, packages: &str) -> bool {
        let Ok(prefix) = cache().map(|cache| cache.join(name)) else { return false };
        let stamp = prefix.join("complete");
        if !stamp.exists() {
            let mut create = self.command(&format!("micromamba create -y -q -c conda-forge {packages} -p"));
            if self.find("micromamba").is_none()
                || run(create.arg(&prefix)).is_err()
                || fs::write(stamp, packages).is_err()
            {
                return false;
            }
        }
        self.path.insert(0, prefix.join("bin"));
        true
    }

    fn add_from_cargo(&mut self, package: &str, program: &str, version: &str) -> Result {
        let prefix = cache()?.join(format!("{program}-{version}"));
        if !prefix.join("bin").join(format!("{program}{}", env::consts::EXE_SUFFIX)).exists() {
            let install = |locked: &str| {
                let line =
                    format!("cargo install {package} --version {version} --bin {program}{locked} --root");
                // Light optimisation shortens the wait; the tool itself runs only briefly.
                run(self.command(&line).arg(&prefix).env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "1"))
            };
            // A registry mirror may lack a version that the tool's own lock file names.
            install(" --locked").or_else(|_| install(""))?;
        }
        self.path.insert(0, prefix.join("bin"));
        Ok(())
    }

    /// Never asks for a password: without the rights, it says what to run.
    fn add_from_apt(&self, packages: &str, advice: &str) -> Result {
        let sudo = if output(&mut self.command("id -u")).as_deref() == Some("0") { "" } else { "sudo -n " };
        let apt = |arguments: &str| {
            run(self
                .command(&format!("{sudo}apt-get -qq {arguments}"))
                .env("DEBIAN_FRONTEND", "noninteractive"))
        };
        apt("update")
            .and_then(|()| apt(&format!("install -y {packages}")))
            .map_err(|_| format!("{advice}. On Debian: sudo apt-get install {packages}").into())
    }
}

fn cache() -> Result<PathBuf> {
    let named = env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
    let folder = named
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .ok_or("Set XDG_CACHE_HOME to a folder for tools.")?;
    Ok(folder.join("fogpane"))
}

/// The wasm-bindgen program must be of exactly the library's version.
fn locked_version(package: &str) -> Result<String> {
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let line = lock.lines().skip_while(|line| *line != format!("name = \"{package}\"")).nth(1);
    Ok(line
        .and_then(|line| line.split('"').nth(1))
        .ok_or(format!("Cargo.lock has no {package}."))?
        .to_owned())
}

#[cfg(unix)]
#[test]
fn trunk_is_told_to_pass_over_a_wasm_opt_that_is_too_old() {
    use std::os::unix::fs::PermissionsExt;
    for (version, is_used) in [(108, false), (MIN_BINARYEN, true)] {
        let folder = env::temp_dir().join(format!("fogpane-wasm-opt-{version}-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("wasm-opt"), format!("#!/bin/sh\necho wasm-opt version {version}\n")).unwrap();
        fs::set_permissions(folder.join("wasm-opt"), fs::Permissions::from_mode(0o755)).unwrap();
        let command = Tools { path: vec![folder.clone()], browser: None }.trunk_build();
        fs::remove_dir_all(folder).unwrap();
        assert_eq!(command.get_envs().any(|(name, _)| name == "TRUNK_TOOLS_WASM_OPT"), !is_used);
        assert_eq!(command.get_args().any(|word| word == "--offline"), is_used);
    }
}
