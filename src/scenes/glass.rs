//! A room and a pane of glass: all of a scene but what lies beyond.

use super::{Activity, Context, Notice, Purpose, Readout, Scene};
use crate::{
    camera::{Camera, Flight, Lean, tallness},
    data::{assets::Assets, noise::smoothstep, saving},
    effects::{
        ambience::{self, Ambience, Liveliness},
        backdrop::{self, Backdrop},
        defocus::Defocus,
        pane::{self, Pane, Surroundings, frost::Frost, rain::Rain},
        room::{self, Layout, Room},
        terrain,
    },
    gpu::{
        Gpu, Target,
        shaders::{self, Shader},
    },
    input::{Grip, Input, Key, Phase, Pointer},
    render::View,
    settings::{Group, Row, Settings, choices},
};
use glam::{UVec2, Vec2, Vec4, Vec4Swizzles, vec2};

choices! {
    pub enum Buffer { Final = "final", Fog = "fog" }
}
pub const VIEW: Row<Buffer> =
    Row::choice("view", "View").help("The picture, or the fog's coverage: black is clear.");

pub const BUFFERS: Group = Group { heading: "Look inside", rows: &[VIEW.setting] };

pub const OPTIONAL_SHADERS: &[&Shader] =
    &[&shaders::RAIN, &shaders::FROST, &shaders::INTERIOR, &shaders::EDGES, &shaders::HEARTH];

/// How an exterior is seen.
pub struct Sight {
    /// The glass's size in pixels.
    pub glass: Vec2,
    /// Without it, the backdrop's blur may be stale.
    pub needs_blur: bool,
    /// As in `view_mapping`.
    pub aside: Vec2,
}

/// What lies beyond the glass.
pub trait Exterior {
    fn draw(&mut self, gpu: &Gpu, context: &Context, sight: Sight) -> &Backdrop;
    /// Before a visitor's own picture nothing moves by itself.
    fn is_lively(&self, _context: &Context) -> bool {
        true
    }
    fn forget_gpu(&mut self);
    fn update(&mut self, _context: &Context) {}
    fn activity(&self) -> Activity {
        Activity::default()
    }
}

/// Under steam this thick a breath shows nothing, so the keys that breathe wipe instead.
fn is_scratch_card(settings: &Settings) -> bool {
    settings.number(pane::settings::STEAM) >= 0.9 && settings.is_on(pane::settings::WIPE)
}

pub fn hint(settings: &Settings, _: &Assets, has_mouse: bool) -> String {
    match settings.is_on(pane::settings::WIPE) {
        _ if is_scratch_card(settings) => {
            format!("Drag{} to wipe the glass.", if has_mouse { ", or press Space," } else { "" })
        }
        true => "Tap to breathe. Drag to leave a message.".into(),
        false => "Tap the glass to breathe on it.".into(),
    }
}

/// Metres a second, and how near the eye may come to a wall.
const FLYING_SPEED: f32 = 1.2;
const WALL_CLEARANCE: f32 = 0.3;
/// The share by which the view is wider from within the room. On a tall screen it is less, or it would be mostly
/// ceiling and floor.
const WIDENING: f32 = 0.5;
/// Radians that the view tips down with the first steps back, so that it shows the furniture and not the ceiling.
const TIP: f32 = 0.16;
/// How far a pointer at the element's edge shifts the view, as in `view_mapping`, and how fast it follows, per second.
const POINTER_SHIFT: f32 = 0.11;
const FOLLOWING_RATE: f32 = 5.0;
/// The keyboard breathes as a finger that no real pointer can be.
const KEYBOARD: i32 = i32::MIN;

pub struct GlassScene {
    layout: Layout,
    flight: Flight,
    lean: Lean,
    /// How far a hovering pointer has shifted the view, and how far it will.
    shift: [Vec2; 2],
    /// There is none while nothing may move by itself.
    liveliness: Option<Liveliness>,
    /// The drift time and the settings' revision at the last update.
    updated: (f64, u32),
    /// The share that is wiped and the scripts that are left, as the page last heard of them.
    told: (f32, usize),
    interior: room::Interior,
    /// For each of `OPTIONAL_SHADERS`.
    wanted_shaders: [bool; 5],
    pane: Pane,
    rain: Rain,
    frost: Frost,
    exterior: Box<dyn Exterior>,
    /// The page is behind the glass, in place of the exterior.
    is_overlay: bool,
    drawn: Drawn,
}

#[derive(Default)]
struct Drawn {
    /// Stands for the view where the page itself is behind the glass.
    nothing: Option<Backdrop>,
    defocus: Defocus,
    room: Room,
    pane: pane::Renderer,
    was_preview: bool,
}

impl GlassScene {
    pub fn create(context: &Context, exterior: Box<dyn Exterior>) -> Box<dyn Scene> {
        let layout = layout(context);
        let pane = Pane::new(layout.glass(), context.settings);
        Box::new(Self {
            layout,
            flight: Flight::default(),
            lean: Lean::default(),
            shift: [Vec2::ZERO; 2],
            liveliness: None,
            updated: (context.drift_time, context.settings.revision()),
            interior: room::Interior::default(),
            wanted_shaders: [false; 5],
            told: (0.0, 0),
            pane,
            rain: Rain::default(),
            frost: Frost::default(),
            exterior,
            is_overlay: false,
            drawn: Drawn::default(),
        })
    }

    fn camera(&self) -> Camera {
        let pose = self.flight.pose(self.layout.home.pose);
        // The home's narrow view would show little of the room, so it widens with the first steps back or aside.
        let away = pose.eye - self.layout.home.pose.eye;
        let widening = WIDENING * (1.0 - 0.25 * tallness(self.layout.home.spread));
        let wider = 1.0 + widening * smoothstep(0.0, 1.3, away.with_z(away.z.max(0.0)).length());
        Camera {
            pose: self.lean.apply(pose, pose.eye.z),
            spread: self.layout.home.spread * wider,
            ..self.layout.home
        }
    }

    fn pointer(&mut self, pointer: Pointer) -> bool {
        let lands_on_glass = pointer.phase == Phase::Down && self.glass_under(pointer.at).is_some();
        if lands_on_glass || self.pane.has_finger(pointer.id) {
            let at = self.layout.pick(&self.camera(), pointer.at).map(|(at, _)| at);
            self.pane.finger(pointer, at);
            return true;
        }
        if pointer.grip == Grip::Hovering && self.liveliness.is_some() {
            self.shift[1] = (pointer.at.clamp(Vec2::ZERO, Vec2::ONE) * 2.0 - 1.0) * POINTER_SHIFT;
        }
        let before = self.camera();
        if self.layout.has_room {
            self.lean.follow(pointer);
        }
        self.camera() != before
    }

    fn key(&mut self, key: Key, down: bool, settings: &Settings) -> bool {
        match key {
            Key::Breathe if is_scratch_card(settings) => {
                if down {
                    self.pane.wipe_band();
                }
            }
            Key::Breathe if down => {
                let at = self.pane.next_to_show().or_else(|| self.glass_under(Vec2::splat(0.5)));
                self.pane.start_breathing(KEYBOARD, at.unwrap_or_default());
            }
            Key::Breathe => self.pane.lift(KEYBOARD, false),
            _ => return self.flight.key(key, down) && self.layout.has_room,
        }
        true
    }

    fn follow_liveliness(&mut self, context: &Context, seconds: f32) {
        let now = (context.drift_time, context.settings.revision());
        let is_lively = !context.is_calm
            && !context.is_overlay
            && context.settings.choice(VIEW) != Buffer::Fog
            && (context.settings.is_on(room::FURNISHED) || !self.layout.has_room)
            && self.exterior.is_lively(context);
        // A changed setting shows in full at once, also while time is stopped. A view that never rests keeps the room alive.
        let is_kept =
            std::mem::replace(&mut self.updated, now).1 == now.1 && !self.exterior.activity().is_drifting;
        let kept = self.liveliness.filter(|_| is_kept);
        self.liveliness = is_lively.then(|| kept.unwrap_or(Liveliness::full(now.0)));
        let [shift, wanted] = if is_lively { self.shift } else { [Vec2::ZERO; 2] };
        let left = (shift - wanted) * (-FOLLOWING_RATE * seconds).exp();
        self.shift = [if left.length() < 3e-4 { wanted } else { wanted + left }, wanted];
    }

    fn glass_under(&self, at: Vec2) -> Option<Vec2> {
        self.layout.pick(&self.camera(), at).and_then(|(at, on_glass)| on_glass.then_some(at))
    }
}

/// The view lies some way behind the glass, so it shifts as the eye moves, as far as there is picture. `aside` is the
/// slope of the eye's ray through the middle of the glass, to the right and downward.
fn view_mapping(layout: &Layout, camera: &Camera, aside: Vec2, picture: UVec2) -> Vec4 {
    let (eye, home) = (camera.pose.eye, layout.home.pose.eye);
    let zoom = (0.3 + 0.7 * home.z / eye.z).min(1.0) / (1.0 + 0.35 * aside.length().min(1.0));
    let scale = backdrop::cover(layout.half, picture) * zoom;
    let offset = (1.0 - scale) / 2.0 * (1.0 + (aside * 3.0).clamp(-Vec2::ONE, Vec2::ONE));
    Vec4::new(scale.x, scale.y, offset.x, offset.y)
}

fn layout(context: &Context) -> Layout {
    Layout::new(
        context.viewport.css,
        context.settings.is_on(room::ROOM) && !context.is_overlay,
        context.controls,
    )
}

impl Scene for GlassScene {
    fn update(&mut self, context: &Context, seconds: f32, notices: &mut Vec<Notice>) {
        self.layout = layout(context);
        if self.layout.has_room {
            let [low, high] = self.layout.walls();
            let home = self.layout.home.pose;
            let back = |flight: &Flight| smoothstep(0.0, 1.5, flight.pose(home).eye.z - home.eye.z);
            let before = back(&self.flight);
            self.flight.advance(seconds, FLYING_SPEED, home, [low + WALL_CLEARANCE, high - WALL_CLEARANCE]);
            if context.settings.is_on(room::FURNISHED) {
                self.flight.tip(TIP * (back(&self.flight) - before));
            }
        } else {
            (self.flight, self.lean) = Default::default();
        }
        self.lean.advance(seconds);
        self.follow_liveliness(context, seconds);
        let shows_interior = !self.flight.is_home() && context.settings.is_on(room::FURNISHED);
        let is_on = |row| context.settings.number(row) > 0.0;
        self.wanted_shaders = [
            is_on(pane::settings::RAIN),
            is_on(pane::settings::FROST),
            shows_interior,
            shows_interior,
            shows_interior,
        ];
        if shows_interior {
            self.interior.follow(&self.layout, context.jobs);
        }
        self.is_overlay = context.is_overlay;
        if !context.is_overlay {
            self.exterior.update(context);
        }
        if context.is_calm {
            self.pane.run_scripts(f32::MAX);
        }
        self.pane.set_mask(context.assets.mask.as_ref());
        self.pane.update(
            self.layout.glass(),
            context.settings,
            context.time,
            context.assets.typesetter.as_deref(),
        );
        self.rain.update(context.settings, context.jobs);
        self.frost.update(
            context.settings,
            self.layout.glass(),
            (context.time, context.is_calm),
            context.jobs,
        );
        self.pane.set_frost(self.frost.frozen());
        notices.extend(self.flight.take_stop().then_some(Notice::Change));
        let news = self.pane.take_news();
        notices.extend(news.drawing_changed.then_some(Notice::Change));
        notices.extend(news.revealed.then_some(Notice::Reveal));
        let told = (self.pane.wiped(), self.pane.scripts_left());
        let before = std::mem::replace(&mut self.told, told);
        notices.extend((told.0 != before.0).then_some(Notice::Wipe));
        notices.extend((told.1 != before.1).then_some(Notice::Script));
    }

    fn draw(&mut self, gpu: &Gpu, context: &Context, target: Target) {
        let (layout, pixels) = (self.layout, context.viewport.pixels);
        let is_preview = context.purpose == Purpose::Preview;
        let camera = if is_preview { layout.home } else { self.camera() };
        let mut preview = is_preview.then(|| self.pane.as_received(context.assets.typesetter.as_deref()));
        let pane = preview.as_mut().unwrap_or(&mut self.pane);
        let glass_pixels = pixels.as_vec2() * layout.half / (layout.home.spread * layout.home.pose.eye.z);
        let defocus = if context.is_overlay { 0.0 } else { context.settings.number(pane::settings::DEFOCUS) };
        let has_weather = self.rain.is_on() || self.frost.frozen().is_some() || defocus > 0.0;
        let needs_blur = pane.is_wet() || has_weather || gpu.is_warming();
        let (eye, shift) = (camera.pose.eye, if is_preview { Vec2::ZERO } else { self.shift[0] });
        let aside = (eye - layout.home.pose.eye).truncate() * vec2(-1.0, 1.0) / eye.z + shift;
        let backdrop = match context.is_overlay {
            true => &*self.drawn.nothing.get_or_insert_with(|| Backdrop::new(gpu, UVec2::ONE, true)),
            false => self.exterior.draw(gpu, context, Sight { glass: glass_pixels, needs_blur, aside }),
        };
        let view_mapping = view_mapping(&layout, &camera, aside, backdrop.sharp.size());
        View::without_daylight(camera).bind(gpu);
        let room = self.drawn.room.picture(
            gpu,
            room::Contents {
                layout,
                is_furnished: context.settings.is_on(room::FURNISHED),
                interior: self.interior.get(&layout).filter(|_| self.wanted_shaders[2] && !is_preview),
            },
            context.framing(camera),
        );
        let level = self.liveliness.map_or(0.0, |liveliness| liveliness.at(context.drift_time));
        let mut ambience = Ambience { time: context.drift_time, ..Ambience::default() };
        if context.settings.has(ambience::SNOWFALL) && !self.rain.is_on() {
            ambience.snowfall = level * context.settings.number(ambience::SNOWFALL);
        }
        for chimney in backdrop.chimneys.iter().filter(|_| level > 0.0) {
            let on_glass =
                ((chimney.xy() - view_mapping.zw()) / view_mapping.xy() * 2.0 - 1.0) * vec2(1.0, -1.0);
            let metre = 2.0 * layout.half.y * chimney.z / view_mapping.y;
            ambience.add_smoke(
                (on_glass * layout.half).extend(0.0),
                metre,
                40.0 * chimney.z,
                level * chimney.w,
            );
        }
        if level > 0.0 && !room.flames.is_empty() {
            // Nothing hides it, so it is gone before a curtain could stand in front of it.
            let (steam, away) = (room::steam(&layout), smoothstep(0.3, 0.6, aside.length()));
            ambience.add_smoke(steam.truncate(), steam.w, 0.3, level * (1.0 - away));
        }
        if !room.flames.is_empty() {
            ambience.add_icicles(layout.half, layout.cross().y, layout.scale);
        }
        if let Some(foot) = room.fire.filter(|_| level > 0.0) {
            ambience.add_fire(foot, level);
        }
        for &(flame, is_hidden) in room.flames {
            ambience.add_candle(flame, layout.scale * layout.candle_size, level, is_hidden);
        }
        let surroundings = Surroundings {
            sharp: self.drawn.defocus.view(gpu, backdrop, defocus),
            rain: &self.rain.at(context.drift_time, layout.glass()),
            ambience: &ambience,
            blurred: &backdrop.blurred,
            view_mapping,
            camera: &camera,
            is_overlay: context.is_overlay,
            shows_coverage: context.settings.choice(VIEW) == Buffer::Fog,
            foreground: room.picture,
            work_limit: context.work_limit,
            unit: layout.unit(),
            pixel: 2.0 * camera.spread.y * camera.pose.eye.length() / (pixels.y as f32 * layout.unit()),
        };
        if std::mem::replace(&mut self.drawn.was_preview, is_preview) || is_preview {
            self.drawn.pane.forget_pane();
        }
        self.drawn.pane.draw(gpu, pane, &surroundings, target);
    }

    fn save(&self) -> Vec<u8> {
        saving::save(&(&self.flight, self.frost.since, self.liveliness, self.shift, self.pane.save()))
    }

    fn restore(&mut self, bytes: &[u8], context: &Context) {
        let pane: Vec<u8>;
        (self.flight, self.frost.since, self.liveliness, self.shift, pane) = saving::read(bytes);
        self.pane = Pane::restored(&pane, context.settings, context.assets);
    }

    fn state(&self, has_time: bool) -> Vec<f64> {
        let mut state = self.flight.state();
        if has_time {
            state.resize(5, 0.0);
            state.extend(self.shift[0].to_array().map(saving::short));
            state.push(
                self.frost
                    .since
                    .filter(|_| self.frost.is_growing())
                    .map_or(0.0, |since| saving::short(since as f32)),
            );
            state.extend(
                self.liveliness.and_then(|liveliness| liveliness.state(self.updated.0)).into_iter().flatten(),
            );
        }
        // Zeros at the end go without saying.
        state.truncate(state.iter().rposition(|&number| number != 0.0).map_or(0, |last| last + 1));
        state
    }

    fn take_state(&mut self, state: &[f64]) {
        let number = |index: usize| state.get(index).copied().unwrap_or_default();
        self.flight = Flight::from_state(state);
        self.shift = [vec2(number(5) as f32, number(6) as f32).clamp_length_max(2.0 * POINTER_SHIFT); 2];
        self.frost.since = self.frost.since.map(|_| number(7));
        self.liveliness =
            (state.len() > 8).then(|| Liveliness::from_state([number(8), number(9)], self.updated.0));
    }

    fn forget_gpu(&mut self) {
        self.drawn = Drawn::default();
        self.exterior.forget_gpu();
    }

    fn activity(&self) -> Activity {
        let outside = if self.is_overlay { Activity::default() } else { self.exterior.activity() };
        Activity {
            is_changing: self.pane.is_changing() || self.frost.is_growing(),
            is_drifting: outside.is_drifting
                || self.rain.is_on()
                || self.liveliness.is_some_and(|liveliness| !liveliness.has_settled(self.updated.0)),
            is_waiting: outside.is_waiting || self.rain.is_waiting() || self.frost.is_waiting(),
            is_steered: self.flight.is_moving()
                || self.lean.is_returning()
                || self.shift[0] != self.shift[1]
                || self.drawn.room.is_moving(),
            ..outside
        }
    }

    fn input(&mut self, input: Input, settings: &mut Settings) -> bool {
        if let (Some(liveliness), false) = (&mut self.liveliness, matches!(input, Input::Release)) {
            liveliness.wake(self.updated.0);
        }
        match input {
            Input::Pointer(pointer) => return self.pointer(pointer),
            Input::Key(key, is_down) => return self.key(key, is_down, settings),
            Input::Gesture(_) | Input::Wake => return false,
            Input::Release => {
                self.flight.release();
                self.lean.release();
                self.pane.cancel_fingers();
                return false;
            }
            Input::Breathe(at) => self.glass_under(at).into_iter().for_each(|at| self.pane.breathe(at)),
            Input::Clear => self.pane.clear(),
            Input::Restart => {
                self.pane.open(Vec::new(), pane::Reading::No);
                (self.frost.since, self.liveliness, self.shift) = (Some(0.0), None, [Vec2::ZERO; 2]);
            }
        }
        true
    }

    fn wants(&self, shader: &Shader) -> bool {
        OPTIONAL_SHADERS
            .iter()
            .zip(self.wanted_shaders)
            .any(|(own, is_wanted)| is_wanted && own.name == shader.name)
    }

    fn readout(&self, settings: &Settings, assets: &Assets, _: Option<Vec2>) -> Readout {
        if settings.has(terrain::PLACE) { Readout::of_land(assets) } else { Readout::default() }
    }

    fn pane(&self) -> Option<&Pane> {
        Some(&self.pane)
    }

    fn pane_mut(&mut self) -> Option<&mut Pane> {
        Some(&mut self.pane)
    }
}
