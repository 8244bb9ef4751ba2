//! Work that is too slow for the page's thread. In a browser a worker does it, and natively it is done at once.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

/// A pure function from bytes to bytes. List it in `effects::JOBS`.
pub struct Work {
    pub name: &'static str,
    pub run: fn(&[u8]) -> Vec<u8>,
}

/// Where a job's result will be put.
pub struct Ticket(Rc<Cell<Option<Vec<u8>>>>);

pub struct Job {
    pub id: u32,
    pub name: &'static str,
    pub input: Vec<u8>,
    ticket: Ticket,
}

impl Job {
    /// A job is wanted until whoever started it drops its ticket.
    fn is_wanted(&self) -> bool {
        Rc::strong_count(&self.ticket.0) > 1
    }
}

thread_local!(static LAST_ID: Cell<u32> = const { Cell::new(0) });

#[cfg(test)]
thread_local! {
    /// Makes this thread's jobs wait, as they do in a browser.
    pub static ARE_QUEUED: Cell<bool> = const { Cell::new(false) };
}

/// A scene's jobs that wait for the worker, oldest first.
#[derive(Default)]
pub struct Jobs(RefCell<Vec<Job>>);

impl Jobs {
    /// It is inlined so that the page's wasm does not hold the work's code.
    #[inline(always)]
    pub fn start(&self, work: Work, input: Vec<u8>) -> Ticket {
        let result = Rc::new(Cell::new(None));
        #[cfg(test)]
        let is_queued = ARE_QUEUED.get();
        #[cfg(not(test))]
        let is_queued = cfg!(target_arch = "wasm32");
        if is_queued {
            self.queue(work.name, input, Ticket(result.clone()));
        } else {
            result.set(Some((work.run)(&input)));
        }
        Ticket(result)
    }

    fn queue(&self, name: &'static str, input: Vec<u8>, ticket: Ticket) {
        LAST_ID.set(LAST_ID.get() + 1);
        self.0.borrow_mut().retain(Job::is_wanted);
        self.0.borrow_mut().push(Job { id: LAST_ID.get(), name, input, ticket });
    }

    /// Looks at one of those that are still wanted. The oldest has the `index` 0.
    pub fn at<T>(&self, index: usize, read: impl FnOnce(&Job) -> T) -> Option<T> {
        self.0.borrow().iter().filter(|job| job.is_wanted()).nth(index).map(read)
    }

    pub fn has(&self, id: u32) -> bool {
        self.0.borrow().iter().any(|job| job.id == id)
    }

    pub fn finish(&self, id: u32, result: Vec<u8>) {
        let mut jobs = self.0.borrow_mut();
        if let Some(index) = jobs.iter().position(|job| job.id == id) {
            jobs.remove(index).ticket.0.set(Some(result));
        }
    }
}

/// A value that a job makes from a key. The last one stays until the next has come, and only one job runs at a
/// time, so a slider that is dragged queues no work.
pub struct Computed<K, V> {
    running: Option<(K, Ticket)>,
    done: Option<(K, V)>,
}

impl<K, V> Default for Computed<K, V> {
    fn default() -> Self {
        Self { running: None, done: None }
    }
}

impl<K: PartialEq, V> Computed<K, V> {
    /// Returns whether there is a new value.
    pub fn follow(&mut self, key: K, start: impl FnOnce(&K) -> Ticket, read: fn(&[u8]) -> V) -> bool {
        let has_come = self.collect(read);
        if self.running.is_none() && self.done.as_ref().is_none_or(|done| done.0 != key) {
            let ticket = start(&key);
            self.running = Some((key, ticket));
        }
        self.collect(read) || has_come
    }

    /// Gives up the job that is running, so that nothing waits for it.
    pub fn cancel(&mut self) {
        self.running = None;
    }

    pub fn get(&self) -> Option<&V> {
        self.done.as_ref().map(|done| &done.1)
    }

    /// The same, with the key that it was made from.
    pub fn get_with_key(&self) -> Option<&(K, V)> {
        self.done.as_ref()
    }

    /// The value, unless it is of an earlier key.
    pub fn made_from(&self, key: &K) -> Option<&V> {
        self.done.as_ref().filter(|done| done.0 == *key).map(|done| &done.1)
    }

    fn collect(&mut self, read: fn(&[u8]) -> V) -> bool {
        let Some(result) = self.running.as_ref().and_then(|(_, ticket)| ticket.0.take()) else {
            return false;
        };
        self.done = self.running.take().map(|(key, _)| (key, read(&result)));
        true
    }
}

#[test]
fn the_old_value_stays_while_a_job_runs_and_keys_in_between_are_skipped() {
    let (mut computed, started) = (Computed::<u8, u8>::default(), RefCell::new(Vec::new()));
    let mut follow = |key| {
        let start = |&key: &u8| {
            let result = Rc::new(Cell::new(None));
            started.borrow_mut().push((key, result.clone()));
            Ticket(result)
        };
        computed.follow(key, start, |bytes| bytes[0]);
        computed.get().copied()
    };
    let finish = || started.borrow().last().map(|(key, result)| result.set(Some(vec![10 * key])));
    assert_eq!([1, 2, 3].map(&mut follow), [None; 3]);
    finish();
    assert_eq!([3, 3].map(&mut follow), [Some(10); 2]);
    finish();
    assert_eq!((follow(3), started.borrow().len()), (Some(30), 2));
}

#[test]
fn a_job_that_is_given_up_holds_up_no_other_and_its_result_goes_nowhere() {
    let (jobs, [first, second]) = (Jobs::default(), [0; 2].map(|_| Rc::new(Cell::new(None))));
    [&first, &second].into_iter().for_each(|result| jobs.queue("", Vec::new(), Ticket(result.clone())));
    let given_up = jobs.at(0, |job| job.id).unwrap();
    drop(first);
    jobs.finish(given_up, vec![1]);
    assert_eq!((jobs.at(0, |job| job.id), second.take()), (Some(given_up + 1), None));
    jobs.finish(given_up + 1, vec![2]);
    assert_eq!((jobs.at(0, |job| job.id), second.take()), (None, Some(vec![2])));
}
