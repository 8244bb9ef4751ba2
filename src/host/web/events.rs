//! DOM events, turned into the engine's input.

use super::frames::{Stage, now};
use crate::input::{Grip, Input, Key, Phase, Pointer, gestures::Gesture};
use glam::{Mat3, Vec2, vec3};
use wasm_bindgen::prelude::*;
use web_sys::{Event, HtmlElement, KeyboardEvent, PointerEvent, WheelEvent};

/// `www/element/input.js` listens for these on `element`. `mapping` takes a place in the viewport to fractions of the element.
pub fn handle(stage: &Stage, element: &HtmlElement, event: &Event, mapping: Mat3) {
    let point = |phase| pointer(stage, element, event.unchecked_ref(), phase, mapping);
    match event.type_().as_str() {
        "wheel" => wheel(stage, event.unchecked_ref(), mapping),
        "pointerdown" => point(Phase::Down),
        "pointermove" => point(Phase::Move),
        "pointerup" => point(Phase::Up),
        "pointercancel" | "lostpointercapture" => point(Phase::Cancel),
        "keydown" => key(stage, event.unchecked_ref(), true),
        "keyup" => key(stage, event.unchecked_ref(), false),
        _ => stage.change(|engine| _ = engine.input(Input::Release)),
    }
}

#[wasm_bindgen]
extern "C" {
    /// A pointer event with fractional coordinates, which web-sys would round.
    type Sample;
    #[wasm_bindgen(method, getter = clientX)]
    fn x(this: &Sample) -> f64;
    #[wasm_bindgen(method, getter = clientY)]
    fn y(this: &Sample) -> f64;
    #[wasm_bindgen(method, getter)]
    fn pressure(this: &Sample) -> f32;
    /// Missing on plain HTTP and in older Safari.
    #[wasm_bindgen(method, catch, js_name = getCoalescedEvents)]
    fn coalesced(this: &Sample) -> Result<js_sys::Array, JsValue>;
}

fn pointer(stage: &Stage, element: &HtmlElement, event: &PointerEvent, phase: Phase, mapping: Mat3) {
    if phase == Phase::Down {
        if event.button() != 0 {
            return;
        }
        // An overlay is handed copies of the page's events, and must leave the pointer to the page.
        if event.is_trusted() {
            element.set_pointer_capture(event.pointer_id()).ok();
        }
    }
    let is_pen = event.pointer_type() == "pen";
    let grip = match phase == Phase::Move && event.buttons() == 0 && event.pointer_type() != "touch" {
        true => Grip::Hovering,
        false if event.shift_key() => Grip::Shifted,
        false => Grip::Pressed,
    };
    let read = |sample: &Sample| Pointer {
        id: event.pointer_id(),
        phase,
        at: fractions(sample, mapping),
        time: now(),
        grip,
        pressure: if is_pen { sample.pressure().clamp(0.0, 1.0) } else { 0.5 },
    };
    let latest: &Sample = event.unchecked_ref();
    if phase != Phase::Move {
        return stage.change(|engine| engine.pointer(read(latest)));
    }
    let mut path: Vec<_> =
        latest.coalesced().unwrap_or_default().iter().map(|sample| read(sample.unchecked_ref())).collect();
    if path.is_empty() {
        path.push(read(latest));
    }
    stage.change_between_frames(|engine| path.into_iter().for_each(|pointer| engine.pointer(pointer)));
}

fn fractions(sample: &Sample, mapping: Mat3) -> Vec2 {
    let mapped = mapping * vec3(sample.x() as f32, sample.y() as f32, 1.0);
    Some(mapped.truncate() / mapped.z).filter(|at| at.is_finite()).unwrap_or_default()
}

fn wheel(stage: &Stage, event: &WheelEvent, mapping: Mat3) {
    // In pixels or in lines. A pinch on a touchpad comes as a small turn of the wheel with Ctrl held.
    let rate = if event.delta_mode() != 0 {
        0.05
    } else if event.ctrl_key() {
        0.01
    } else {
        0.002
    };
    let factor = (-event.delta_y() as f32 * rate).clamp(-4.0, 4.0).exp();
    let at = fractions(event.unchecked_ref(), mapping);
    stage.change_between_frames(|engine| engine.input(Input::Gesture(Gesture::Zoom { at, factor })));
    event.prevent_default();
}

fn key(stage: &Stage, event: &KeyboardEvent, down: bool) {
    let is_shortcut = down && (event.ctrl_key() || event.meta_key() || event.alt_key());
    if !is_shortcut
        && let Some(key) = Key::from_event(&event.code(), &event.key())
        && stage.change(|engine| engine.input(Input::Key(key, down)))
    {
        event.prevent_default();
    }
}
