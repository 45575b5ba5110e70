//! Two agents: best responses, equilibria and the frontier in the plane of efforts.

use std::iter::successors;

use luce::Error;
use luce_document::{Control, Edit, Layer, OptionsEdit};
use luce_plot::{Anchor, Figure, Ink, LabelAt, Marker, Point, Size, Style, nearest_on, trace};
use luce_scenario::kinds::RESERVE;

use super::solved::{Solved, mark_points};
use super::{level, limits, trail};
use crate::motion::AxisEnd;
use crate::report::Slot;
use crate::shared::adopt::{adopt, legible, move_to};
use crate::shared::needs;
use crate::shared::region::{self, point, points, shade};
use crate::sheet::Sheet;

/// The two agents' best responses. An agent's reward is linear in the other agent's effort.
struct Responses<'a> {
    sheet: &'a Sheet<'a>,
    /// The rewards if the other surely fails, and if it surely succeeds.
    alone: Vec<f64>,
    together: Vec<f64>,
}

impl<'a> Responses<'a> {
    fn new(sheet: &'a Sheet<'a>) -> Result<Self, Error> {
        let accounts = |other: f64| {
            sheet
                .team
                .accounts(sheet.scenario.budget, &sheet.scenario.contract, &[other; 2])
        };
        Ok(Self {
            sheet,
            alone: accounts(0.0)?.reward,
            together: accounts(1.0)?.reward,
        })
    }

    fn of(&self, agent: usize, other: f64) -> f64 {
        let reward = (1.0 - other) * self.alone[agent] + other * self.together[agent];
        self.sheet.cost(agent).effort(reward)
    }

    fn draw(&self, figure: &mut Figure, size: Size) {
        let curves = [
            trace(
                |t| Point::new(self.of(0, t * size.height), t * size.height),
                size,
            ),
            trace(
                |t| Point::new(t * size.width, self.of(1, t * size.width)),
                size,
            ),
        ];
        for (i, curve) in curves.into_iter().enumerate() {
            let agent = self.sheet.name(i);
            let name = format!("{agent}’s best response");
            figure.layer(Layer::RESPONSES[i], &name);
            figure.add(&name, Style::solid(2.4), Ink::hue(i), curve);
            figure.label_line(&format!("{agent}’s\nbest response"), LabelAt(0.92));
        }
    }

    /// The path on which both agents keep moving a little toward their best responses.
    fn draw_drift(&self, figure: &mut Figure, start: Point) {
        const NAME: &str = "Drift toward best responses";
        // The path slows as it settles, so the animation speeds up.
        let steps = (300.0 * self.sheet.request.played.powi(2)) as usize;
        let step = |at: &Point| Some(at.lerp(Point::new(self.of(0, at.y), self.of(1, at.x)), 0.04));
        let path: Vec<Point> = successors(Some(start), step).take(steps + 1).collect();
        figure.layer(Layer::Drift, NAME);
        figure.decorate(
            Style::Marks(Marker::SmallDot),
            Ink::Tone(0),
            [start, path[steps]],
        );
        figure.add(NAME, Style::solid(2.0), Ink::Tone(0), path);
        figure.label("Start", Ink::Tone(0), Anchor::Near(start));
    }
}

fn mark_ends(sheet: &Sheet<'_>, figure: &mut Figure, ends: [Point; 2], size: Size) {
    figure.layer(Layer::Ends, "The frontier’s ends");
    figure.decorate(Style::Marks(Marker::SmallDot), Ink::Text, ends);
    if ends[0].distance(ends[1]) <= 0.04 * size.width {
        return;
    }
    let leading_efforts = [ends[0].x, ends[1].y];
    let on_axes = [Point::new(0.0, ends[0].y), Point::new(ends[1].x, 0.0)];
    for i in (0..2).filter(|&i| leading_efforts[i] < 1.0) {
        let outside = Anchor::AwayFrom {
            at: ends[i],
            from: on_axes[i],
        };
        figure.label(&format!("{}\nfirst", sheet.name(i)), Ink::Muted, outside);
    }
}

/// The caption: what the marks are, and the verdict where it says more than they do.
fn explain(
    sheet: &Sheet<'_>,
    figure: &mut Figure,
    solved: &Solved,
    ends: [Point; 2],
    verdict: String,
) {
    let is_single = solved.found.equilibria.len() == 1;
    let crossing = [Layer::Response1, Layer::Response2, Layer::Equilibrium];
    if is_single {
        figure.caption_for(
            &crossing,
            "Each coloured line is one agent’s best response to the other agent’s effort. The lines cross at the equilibrium.",
        );
    }
    // Where nobody can be made sure to succeed, the frontier runs from one priority to the other.
    let is_whole = ends[0].x < 1.0 && ends[1].y < 1.0;
    let is_plain = is_single && is_whole && solved.classes.sge && !sheet.is_priced();
    if is_plain && !sheet.visible.is_chosen {
        figure.caption_for(&crossing, "Drag the dot to change the weights.");
        figure.caption_for(
            &[Layer::Implementable, Layer::Frontier],
            "The shaded efforts are implementable: some contract gets them. On the maximal frontier, one agent can do more only if the other does less.",
        );
    } else {
        figure.caption_for(&[Layer::Equilibrium, Layer::Frontier], verdict);
    }
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) -> Result<(), Error> {
    let slice = sheet.team.slice(sheet.scenario.budget, &[0.0; 2], [0, 1])?;
    let (ends, frontier) = (slice.ends().map(point), points(slice.frontier(80)));
    let size = region::limits(sheet, Layer::Plane, ends);
    let mut figure = sheet.effort_plane("The two agents’ efforts", [0, 1], size);
    shade(&mut figure, &frontier);

    let equal_value_layer = sheet.visible.equal_value_line;
    let level = if sheet.offer(equal_value_layer, "Line of equal value") {
        level::line(sheet, solved.value(), size)
    } else {
        Vec::new()
    };
    if !level.is_empty() {
        figure.layer(equal_value_layer, "Line of equal value");
        figure.curve(
            "Equal value",
            Style::dashed(1.1),
            Ink::Muted,
            level,
            LabelAt(0.12),
        );
    }
    let has_limits = sheet.offer(Layer::Limits, "The three limits");
    if has_limits {
        limits::draw(sheet, &mut figure, size);
    }
    figure.layer(Layer::Frontier, "Maximal frontier");
    figure.add("Maximal frontier", Style::solid(4.0), Ink::Text, frontier);
    figure.label_line("Maximal\nfrontier", LabelAt(0.75));
    let responses = Responses::new(sheet)?;
    responses.draw(&mut figure, size);
    if let Some(start) = sheet.options.start {
        responses.draw_drift(&mut figure, point(start));
    }
    // The ends are orders of priority, which a first look does without.
    let has_priority = sheet
        .scenario
        .contract
        .as_luce()
        .is_some_and(|(_, tiers, _)| tiers[0] != tiers[1]);
    if has_priority || has_limits || sheet.visible.is_chosen {
        mark_ends(sheet, &mut figure, ends, size);
    }
    if sheet.is_asked_for(Layer::Trail) {
        trail::draw(&mut figure, sheet.request.trail, solved.p());
    }
    let place = |p: &[f64]| Point::new(p[0], p[1]);
    mark_points(&mut figure, solved, place);
    figure.handle("Equilibrium: move it to set the weights", place(solved.p()));
    figure.clickable = true;

    explain(sheet, &mut figure, solved, ends, verdict);
    sheet.add_figure(Layer::Plane, Slot::Main, figure);
    if has_limits || sheet.visible.lead == Some(Layer::Needs) {
        needs::show(sheet, solved.p(), Slot::Side);
    }
    Ok(())
}

pub fn click(at: Point) -> Edit {
    let from = [at.x, at.y].map(|p| (p.clamp(0.0, 1.0) * 1e6).round() / 1e6);
    OptionsEdit::StartDrift { from }.into()
}

/// The contract with a reserve for the efforts at `at`, if they are implementable once neither agent's is
/// past its most. Not where the reserve's slider and the columns are hidden, since the reader could not
/// take it off again.
fn move_inside(sheet: &Sheet<'_>, at: Point, most: [f64; 2]) -> Result<Option<Edit>, Error> {
    const LEAST: f64 = 0.01;
    if !sheet.options.shows_control(Control::of_number(&RESERVE))
        && !sheet.is_asked_for(Layer::Columns)
    {
        return Ok(None);
    }
    let p = [(at.x, most[0]), (at.y, most[1])].map(|(p, most)| p.clamp(LEAST * most, most));
    let budget = sheet.scenario.budget;
    let contract = sheet.team.reach(budget, &p)?.contract;
    Ok(contract.map(|contract| adopt(sheet, budget, legible(contract), &p)))
}

/// Sets the contract that puts the equilibrium at `at`. From near the frontier or beyond it, that is the
/// frontier's nearest point; its ends set priority.
pub fn drag(sheet: &Sheet<'_>, at: Point) -> Result<Option<Edit>, Error> {
    const STEPS: usize = 200;
    /// A drag snaps to the frontier from this far, as a fraction of the plot's side. One arrow key moves less.
    const SNAP: f64 = 0.035;
    let budget = sheet.scenario.budget;
    let frontier = sheet.team.slice(budget, &[0.0; 2], [0, 1])?.frontier(STEPS);
    // "Nearest" is judged on the screen, where the axes can differ.
    let [width, height] =
        [AxisEnd::Right, AxisEnd::Top].map(|end| sheet.held(Layer::Plane, end).unwrap_or(1.0));
    let on_screen = |&[x, y]: &[f64; 2]| Point::new(x / width, y / height);
    let line: Vec<Point> = frontier.iter().map(on_screen).collect();
    let place = nearest_on(&line, on_screen(&[at.x, at.y]));
    let away = line[place.round() as usize].distance(on_screen(&[at.x, at.y]));
    let most = [frontier[0][0], frontier[STEPS][1]];
    let beyond = on_screen(&[at.x, at.y]) - on_screen(&most);
    if away > SNAP
        && beyond.x.max(beyond.y) < SNAP
        && let Some(edit) = move_inside(sheet, at, most)?
    {
        return Ok(Some(edit));
    }
    let p = if place < 0.5 || place > STEPS as f64 - 0.5 {
        frontier[place.round() as usize].to_vec()
    } else {
        let before = place as usize;
        let toward = point(frontier[before]).lerp(point(frontier[before + 1]), place.fract());
        sheet.team.frontier_along(budget, &[toward.x, toward.y])?
    };
    move_to(sheet, &p)
}
