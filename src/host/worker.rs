//! The slow jobs, in a wasm of their own. `www/element/worker.js` calls it.

use crate::effects;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = runJob)]
pub fn run_job(name: &str, input: &[u8]) -> Option<Vec<u8>> {
    effects::JOBS.iter().find(|work| work.name == name).map(|work| (work.run)(input))
}
