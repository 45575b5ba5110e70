//! The Play view: the scenario as a game, for one reader or for a class.

mod alone;
mod class;
mod payoff;
mod round;

use luce::Error;

use crate::sheet::Sheet;

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    if sheet.options.play.class.is_some() {
        class::show(sheet)
    } else {
        alone::show(sheet)
    }
}
