//! Tells whoever waits for a file how much of it has been read.

use std::cell::RefCell;

/// Items between two reports.
const INTERVAL: usize = 1 << 16;

type Listener = Box<dyn Fn(f32)>;
thread_local!(static LISTENER: RefCell<Option<Listener>> = RefCell::default());

/// It is given shares from 0 to 1.
pub fn listen(listener: Listener) {
    LISTENER.set(Some(listener));
}

/// Call it for every item.
pub fn report(done: usize, all: usize) {
    if done % INTERVAL == INTERVAL - 1 {
        LISTENER.with_borrow(|listener| {
            listener.iter().for_each(|tell| tell((done as f32 / all as f32).min(1.0)))
        });
    }
}
