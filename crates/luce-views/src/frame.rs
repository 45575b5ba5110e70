//! A document's view, in one or more stages, with the ghost of what is pinned.

use luce::{Contract, Error, Shape};
use luce_document::lesson::{Screens, meter};
use luce_document::{Document, Layer, Outcome, Setup, Under, View};
use luce_plot::{Figure, in_words};

use crate::motion::{Limits, Motion};
use crate::report::Slot;
use crate::shared::{largest, rules};
use crate::sheet::{FEW, Frame, Request, Sheet, is_steep};
use crate::{design, equilibrium, play, prize, risk, sweep, target};

fn build(setup: &Setup, request: Request<'_>) -> Result<Frame, Error> {
    let mut sheet = Sheet::new(setup, request)?;
    let show = match setup.options.view {
        View::Equilibrium => equilibrium::show,
        View::Design => design::show,
        View::Target => target::show,
        View::Risk => risk::show,
        View::Sweep => sweep::show,
        View::Milestones => crate::milestones::show,
        View::Play => play::show,
        View::Prize => return prize::show(&mut sheet).map(|()| sheet.frame),
    };
    // A browser compiles a function when it is first called. Calling through a pointer keeps the views
    // apart, so that the first screen does not wait for all of them.
    show(&mut sheet)?;
    sheet.offer(Layer::Caption, "Captions");
    if sheet.offer(Layer::Model, "The model in words") {
        sheet.frame.report.rules = rules::rules(&sheet);
    }
    let mut frame = sheet.frame;
    if let Some(lead) = sheet.visible.lead.and_then(|lead| frame.place_of(lead)) {
        let mut panel = frame.report.panels.swap_remove(lead);
        panel.slot = Slot::Main;
        frame.report.panels = vec![panel];
        frame.figures = vec![frame.figures.swap_remove(lead)];
    }
    Ok(frame)
}

/// The document's view, from stage 0 up while its report says that there is more. Long stages call
/// `progress` with the part done.
pub fn frame(
    document: &Document,
    motion: &Motion,
    stage: usize,
    progress: &dyn Fn(f64),
) -> Result<Frame, Error> {
    let setup = &document.setup;
    let request = Request {
        stage,
        progress,
        trail: (document.lesson.as_ref()).map_or(&[], |place| &place.attempts.trail),
        ..Request::during(motion)
    };
    let mut frame = build(setup, request)?;
    if !request.is_dragged
        && let Some(wider) = room_for_companions(document, &frame.report.limits)
    {
        frame = build(
            setup,
            Request {
                limits: Some(&wider),
                ..request
            },
        )?;
    }
    add_lesson_parts(&mut frame, document);
    let Some(pinned) = &document.pinned else {
        return Ok(frame);
    };
    let mut ghost = ghost_of(pinned, setup);
    let is_heat_map = frame.report.ranges.len() > 1;
    if is_heat_map || matches!(setup.options.view, View::Play | View::Prize) {
        return Ok(frame);
    }
    ghost.options.x.range = frame.report.ranges.first().copied();
    let limits = frame.report.limits.clone();
    // As in a drag, nothing slow is worked out. A ghost that cannot be solved is not drawn.
    let same_axes = Request {
        limits: Some(&limits),
        is_dragged: true,
        trail: &[],
        progress: &|_| (),
        ..request
    };
    if let Ok(before) = build(&ghost, same_axes) {
        for (panel, figure) in before.report.panels.iter().zip(before.figures) {
            // An animation shows its own beginning.
            if let Some(index) = frame.place_of(panel.id).filter(|_| !panel.plays) {
                frame.figures[index].add_ghost(figure);
            }
        }
    }
    Ok(frame)
}

/// In a lesson, adds the step's meter, and what a screen reader says of the figure.
fn add_lesson_parts(frame: &mut Frame, document: &Document) {
    let Some(place) = &document.lesson else {
        return;
    };
    let report = &mut frame.report;
    report.meter = meter(place, &document.setup);
    // The columns change the contract, so they would spoil a step that is not meant for them. An old link may have them on.
    let is_for_columns = |screens: Screens| screens.before.visible().shows(Layer::Columns);
    if !document.setup.visible().is_chosen && !place.screens().is_ok_and(is_for_columns) {
        report.columns = None;
    }
    let main = (report.panels.iter()).position(|panel| panel.slot == Slot::Main);
    report
        .spoken
        .extend(report.meter.as_ref().map(|meter| meter.spoken()));
    report
        .spoken
        .extend(report.columns.as_ref().map(|columns| columns.note.clone()));
    report
        .spoken
        .extend(main.map(|main| in_words(&frame.figures[main])));
}

/// The pinned scenario in the present view.
fn ghost_of(pinned: &Setup, now: &Setup) -> Setup {
    let mut ghost = Setup::new(pinned.scenario.clone());
    ghost.options = now.options.clone();
    ghost.options.start = None;
    ghost
        .options
        .milestones
        .clone_from(&pinned.options.milestones);
    ghost.options.target.clone_from(&pinned.options.target);
    ghost.options.selected = pinned.options.selected;
    ghost
}

/// Lists the other setups that the axes should have room for: a lesson step's start and answer, so that
/// the axes hold still within the step. Outside a lesson it is the ghost, if there is one.
/// Setups that are slow to solve are left out.
fn companions(document: &Document) -> Vec<Setup> {
    let now = &document.setup;
    if let Some(screens) = document
        .lesson
        .as_ref()
        .and_then(|place| place.screens().ok())
    {
        let has_same_figures = |screen: &Setup| {
            (screen.options.view, screen.options.lead) == (now.options.view, now.options.lead)
        };
        let screens = [screens.before, screens.after].into_iter();
        return screens
            .filter(|screen| screen != now && has_same_figures(screen) && is_quick_alone(screen))
            .collect();
    }
    let is_cheap = |pinned: &&Setup| {
        [now.agents(), pinned.agents()] == [2, 2]
            && matches!(now.options.view, View::Equilibrium | View::Design)
    };
    let pinned = document.pinned.iter().filter(is_cheap);
    pinned.map(|pinned| ghost_of(pinned, now)).collect()
}

/// Returns axis limits that also suit the document's companions, or `None` if `limits` already do.
fn room_for_companions(document: &Document, limits: &Limits) -> Option<Limits> {
    let mut wider = limits.clone();
    for companion in companions(document) {
        let wanted = build(&companion, Request::AT_REST).map(|frame| frame.report.limits);
        for (name, wanted) in wanted.unwrap_or_default() {
            wider
                .entry(name)
                .and_modify(|limit| *limit = limit.max(wanted));
        }
    }
    (wider != *limits).then_some(wider)
}

/// Returns a small picture of the document's main figure, without words, if it is quick to make.
pub fn thumbnail(document: &Document) -> Option<Figure> {
    if !is_quick(document) {
        return None;
    }
    let mut setup = document.setup.clone();
    // The characters are no figure, so their step shows the frontier.
    if setup.options.lead == Some(Layer::Chances) {
        setup.options.lead = Some(Layer::Trail);
    }
    let mut frame = build(&setup, Request::AT_REST).ok()?;
    let main = (frame.report.panels.iter()).position(|panel| panel.slot == Slot::Main)?;
    Some(frame.figures.swap_remove(main).without_words())
}

/// Whether stage 0 surely takes less than a frame, so that it need not go to a worker.
pub fn is_quick(document: &Document) -> bool {
    let setup = &document.setup;
    // A meter may quote the optimum, which takes long for a crowd.
    let has_slow_meter =
        setup.agents() > FEW && (document.lesson.as_ref()).is_some_and(|place| place.has_goal());
    is_quick_alone(setup)
        && !has_slow_meter
        && document
            .pinned
            .as_ref()
            .is_none_or(|pinned| is_quick_alone(&ghost_of(pinned, setup)))
}

fn is_quick_alone(Setup { scenario, options }: &Setup) -> bool {
    let agents = scenario.agents.len();
    let needs_no_search = match &scenario.contract {
        Contract::Luce { weights, .. } | Contract::LuceWithReserve { weights, .. } => {
            let lightest = weights.iter().copied().fold(f64::INFINITY, f64::min);
            agents <= 2 || is_steep(scenario) && largest(weights) < 1e9 * lightest
        }
        Contract::PieceRate { .. } => true,
        Contract::BonusPool { .. } => agents <= 20,
        _ => agents <= 2,
    };
    // The optimum of few agents is nearly always proved by the first climb.
    let is_linear = scenario.goal().shape() == Shape::Linear
        && options.outcome == Outcome::Effort
        && options.under == Under::Own;
    let is_priced = scenario.pay_price > 0.0;
    let has_easy_optimum =
        agents <= 40 && is_steep(scenario) && (agents <= 3 && !is_priced || is_linear);
    match options.view {
        View::Equilibrium => {
            needs_no_search && agents <= 1200 && (agents != 3 || is_steep(scenario))
        }
        View::Target | View::Risk => (needs_no_search || options.target.is_some()) && agents <= 40,
        View::Play => {
            needs_no_search
                && options.play.class.is_none()
                && agents * (1 + options.play.rounds()) <= 10_000
        }
        // A lesson's step shows only the plain rule, which needs no search for the best contract.
        View::Milestones => {
            agents <= 2 && options.only.is_some() && options.lead == Some(Layer::Milestone)
        }
        View::Prize => has_easy_optimum && agents <= 3,
        View::Design => needs_no_search && has_easy_optimum && (agents <= 8 || !is_priced),
        View::Sweep => {
            needs_no_search
                && has_easy_optimum
                && (options.under != Under::PieceRate && options.outcome != Outcome::Gain
                    || scenario.goal().shape() == Shape::Linear)
                && options.y.is_none()
                && options.x.quantity.track.elastic
        }
    }
}
