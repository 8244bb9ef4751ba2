//! Scenes that wait for the worker, and what they draw out of sight meanwhile.

use crate::{Headless, data::jobs::ARE_QUEUED, effects::JOBS, gpu::RGBA8};

fn run_jobs(pane: &mut Headless) {
    while let Some((id, name, input)) = pane.engine.jobs().at(0, |job| (job.id, job.name, job.input.clone()))
    {
        let work = JOBS.iter().find(|work| work.name == name).unwrap();
        pane.engine.finish_job(id, (work.run)(&input));
        pane.engine.catch_up();
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn a_rehearsal_compiles_the_first_frames_programs_and_leaves_no_trace_in_it() {
    ARE_QUEUED.set(true);
    for link in [
        "scene=dragon",
        "scene=snow",
        "scene=snow&preset=original",
        "scene=winter",
        "scene=winter&preset=rain",
    ] {
        let [plain, rehearsed] = [false, true].map(|rehearses| {
            let mut pane = Headless::new(240, 150).unwrap();
            pane.open(link).unwrap();
            pane.engine.catch_up();
            assert!(!pane.engine.can_draw(), "{link} waits");
            if rehearses {
                pane.engine.rehearse(RGBA8);
            }
            let early = pane.engine.gpu().unwrap().compiled().len();
            run_jobs(&mut pane);
            let picture = pane.picture().unwrap();
            (picture, pane.engine.gpu().unwrap().compiled().split_off(early))
        });
        assert!(plain.0 == rehearsed.0, "{link}");
        assert!(rehearsed.1.len() * 4 <= plain.1.len(), "{link}: {:?} of {:?}", rehearsed.1, plain.1);
    }
}

#[test]
#[ignore = "needs a GPU: cargo xtask test"]
fn both_sides_of_compare_are_in_the_first_picture_after_their_jobs() {
    let [at_once, queued] = [false, true].map(|are_queued| {
        ARE_QUEUED.set(are_queued);
        let mut pane = Headless::new(240, 150).unwrap();
        pane.open("scene=fog&compare=0.5").unwrap();
        ["original", "default"].map(|preset| {
            pane.set("preset", preset).unwrap();
            pane.engine.set_compare(Some(0.5));
            pane.engine.catch_up();
            run_jobs(&mut pane);
            pane.picture().unwrap()
        })
    });
    assert!(at_once == queued);
}
