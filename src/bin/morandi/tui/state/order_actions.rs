//! The actions that choose the order, whichever view has the keys: the method, the stages on top
//! of it, and the threshold.

use morandi::wording::counted;
use morandi::{Approach, Count, Distance, PileBy, Setting};

use super::mode::Mode;
use super::prompt::Question;
use super::shared::{Request, Response, Shared, cycled};
use crate::methods::{ONE_ORDER_IS_OPTIMAL, SIDES_HAVE_OWN_ORDERS, listed_algorithms};
use crate::tui::keys::Action;
use crate::tui::session::Change;

pub fn act(action: Action, shared: &mut Shared) -> Response {
    let mut method = shared.session.wanted().method.clone();
    match action {
        Action::Algorithm(by) => {
            let highlighted = cycled(&listed_algorithms(), method.algorithm, by);
            return Response::Open(Mode::Picking(highlighted));
        }
        Action::Distance(by) => {
            method.distance = cycled(Distance::all(), method.distance, by);
            shared.change_setting(method, Setting::Distance, "the distance");
        }
        Action::Approach => {
            method.approach = cycled(Approach::all(), method.approach, 1);
            shared.change_setting(method, Setting::Approach, "the approach");
        }
        Action::SplitAxes if shared.shown().extent().is_two_mode() => {
            shared.say(SIDES_HAVE_OWN_ORDERS)
        }
        Action::SplitAxes if !shared.collection().is_directed() => shared.say(ONE_ORDER_IS_OPTIMAL),
        Action::SplitAxes if shared.session.wanted().stages.has_own_orders() => {
            shared.say("Piles and own orders need one order for both axes; P and , turn them off.");
        }
        Action::SplitAxes => {
            method.split_axes = !method.split_axes;
            shared.change_setting(method, Setting::SplitAxes, "split axes");
        }
        Action::KeepGroups if shared.collection().group_names().is_empty() => {
            shared.say("There are no groups. Start with --groups FILE: a table of id and group.");
        }
        Action::KeepGroups => {
            method.keep_groups = !method.keep_groups;
            method.group_order.clear();
            shared.change(Change::Method(method));
        }
        Action::OrderAnew if shared.session.wanted().file.is_none() => {
            shared.say(format!("This is the order that {} gives.", method.algorithm));
        }
        Action::OrderAnew => shared.change(Change::Method(method)),
        Action::Unmark => shared.unmark(),
        Action::KeepBest => return stop_or_repeat_search(shared),

        Action::Blocks => return switch_blocks(shared),
        Action::Piles => return switch_piles(shared),
        Action::PileBy => return switch_pile_rule(shared),
        Action::Moves(by) => change_moves(shared, by),
        Action::OwnOrders if shared.session.wanted().stages.has_own_orders() => {
            shared.scene.shared_order = !shared.scene.shared_order;
        }
        Action::OwnOrders => {
            shared.say("There are no own orders yet: . gives each graph one, and P each pile.");
        }

        Action::Threshold(_) | Action::AskThreshold if shared.thresholds.is_none() => {
            shared.say("The input has no weights.");
        }
        Action::Threshold(by) => step_threshold(shared, by > 0),
        Action::AskThreshold => return Response::Ask(Question::Threshold),

        Action::Undo => shared.change(Change::Undo),
        Action::Redo => shared.change(Change::Redo),
        _ => return Response::Declined,
    }
    Response::Done
}

fn stop_or_repeat_search(shared: &mut Shared) -> Response {
    if shared.session.is_searching() || shared.session.wanted().reordering.is_some() {
        return Response::Request(Request::FinishEarly);
    }
    if shared.shown().ordering.is_cut_short() {
        shared.change(Change::Recompute);
    } else {
        shared.say("No search is running; tsp, maximin and balanced are the searches.");
    }
    Response::Done
}

fn step_threshold(shared: &mut Shared, is_up: bool) {
    let cut = shared.session.wanted().cut;
    let Some(thresholds) = &mut shared.thresholds else { return };
    thresholds.include(cut);
    let next = thresholds.next(cut, is_up);
    shared.change(Change::Cut(next));
}

/// The first press turns blocks on, and the next asks how many.
pub fn switch_blocks(shared: &mut Shared) -> Response {
    // Blocks are runs of the shared order.
    shared.scene.shared_order = true;
    let mut stages = shared.session.wanted().stages;
    if stages.blocks.is_some() {
        return Response::Ask(Question::Blocks);
    }
    stages.blocks = Some(Count::Auto);
    shared.change(Change::Stages(stages));
    shared.say("Blocks are on: { } jump, Enter lists one, B changes their number.");
    Response::Done
}

/// The first press turns piles on, and the next asks how many.
fn switch_piles(shared: &mut Shared) -> Response {
    let mut stages = shared.session.wanted().stages;
    if stages.piles.is_some() {
        return Response::Ask(Question::Piles);
    }
    if let Some(obstacle) = obstacle_to_piles(shared) {
        shared.say(obstacle);
        return Response::Done;
    }
    stages.piles = Some(Count::Auto);
    shared.change(Change::Stages(stages));
    shared.say("Piles are on: Enter opens one, P changes their number, T piles by time, O draws own orders.");
    Response::ShowPiles
}

fn switch_pile_rule(shared: &mut Shared) -> Response {
    if let Some(obstacle) = obstacle_to_piles(shared) {
        shared.say(obstacle);
        return Response::Done;
    }
    let mut stages = shared.session.wanted().stages;
    let was_by_time = stages.piles.is_some() && stages.pile_by == PileBy::Time;
    stages.pile_by = if was_by_time { PileBy::Similarity } else { PileBy::Time };
    stages.piles = stages.piles.or(Some(Count::Auto));
    shared.change(Change::Stages(stages));
    Response::ShowPiles
}

fn change_moves(shared: &mut Shared, by: isize) {
    if let Some(obstacle) = obstacle_to_own_orders(shared) {
        return shared.say(obstacle);
    }
    let mut stages = shared.session.wanted().stages;
    let most = stages.moves.unwrap_or(0).saturating_add_signed(by);
    stages.moves = (most > 0).then_some(most);
    shared.change(Change::Stages(stages));
    shared.scene.shared_order = false;
    let unit = if stages.piles.is_some() { "pile" } else { "graph" };
    if most > 0 {
        let limit = counted(most, "move");
        shared.say(format!("Each {unit} gets its own order, within {limit} of the shared one."));
    } else if stages.piles.is_some() {
        shared.say("Each pile is ordered by the method, without a limit.");
    } else {
        shared.say("All graphs share one order.");
    }
}

fn obstacle_to_piles(shared: &Shared) -> Option<&'static str> {
    if shared.collection().graphs().len() == 1 {
        return Some("Piles need several graphs.");
    }
    obstacle_to_own_orders(shared)
}

fn obstacle_to_own_orders(shared: &Shared) -> Option<&'static str> {
    let is_split = shared.shown().ordering.has_split_axes();
    is_split.then_some("Piles and own orders need one order for both axes; x joins them.")
}
