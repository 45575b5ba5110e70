//! When a class's game is saved on the device, and how a link finds its saved game again.
//!
//! A link holds a game's rounds, but usually not its students' names. The saved game has both. The page
//! does the storing, and asks here what to store. Saved games arrive as JSON text, and one that cannot be
//! read is passed over.

use serde::Serialize;
use tsify::Tsify;

use super::{Game, Student};
use crate::{Document, Refusal};

/// What one tab knows of saved games. Each is a document, as JSON.
#[derive(Clone, Copy, Default)]
pub struct Saved<'a> {
    /// The saved game to which this tab adds its rounds.
    pub held: Option<&'a str>,
    /// The game on screen, if it has just come from a link or from the list.
    pub opened: Option<&'a str>,
    /// The device's games, without the deleted ones.
    pub listed: &'a [String],
}

/// What the page must do to keep the game on screen.
#[derive(Debug, PartialEq, Serialize, Tsify)]
#[serde(
    tag = "kind",
    rename_all = "kebab-case",
    rename_all_fields = "camelCase"
)]
pub enum Saving {
    /// Nothing, because the held game is the game on screen.
    Nothing,
    /// The listed game with this index is the game on screen, so the tab holds it from now on.
    Hold { index: usize },
    /// The game on screen came from a link or a file, and is saved only once it changes. Until then the tab holds no game.
    Release,
    /// Save `content` as a new game.
    Add { content: String, is_rehearsal: bool },
    /// Save `content` over the held game. If that loses a round, keep a copy of the held game first.
    Replace { content: String, loses_round: bool },
}

fn game_in(document: &str) -> Option<Game> {
    Some(Document::from_json(document).ok()?.setup.options.play)
}

impl Game {
    /// Whether this game has the same seed as `earlier`, and begins with all of its rounds.
    fn continues(&self, earlier: &Self) -> bool {
        let (rounds, before) = (self.class_rounds(), earlier.class_rounds());
        self.seed == earlier.seed
            && rounds.len() >= before.len()
            && rounds
                .iter()
                .zip(before)
                .all(|(round, old)| round.continues(old))
    }

    /// Whether the two games have the same rounds and the same students, whatever screen they show.
    fn is_same_game(&self, other: &Self) -> bool {
        (self.seed, &self.class, &self.students) == (other.seed, &other.class, &other.students)
    }
}

impl Document {
    /// Says how to save this document's game, in which a class has played at least one round.
    pub fn saving(&self, saved: Saved<'_>) -> Saving {
        let game = &self.setup.options.play;
        let is_on_screen =
            |text: &str| game_in(text).is_some_and(|other| game.is_same_game(&other));
        let held = saved.held.and_then(game_in);
        if held.as_ref().is_some_and(|held| game.is_same_game(held)) {
            return Saving::Nothing;
        }
        let was_opened = saved.opened.is_some_and(is_on_screen);
        if let Some(held) = held.filter(|held| held.seed == game.seed && !was_opened) {
            return Saving::Replace {
                content: self.to_saved_game(),
                loses_round: !game.continues(&held),
            };
        }
        match saved.listed.iter().position(|text| is_on_screen(text)) {
            Some(index) => Saving::Hold { index },
            None if was_opened => Saving::Release,
            None => Saving::Add {
                content: self.to_saved_game(),
                is_rehearsal: (game.class_rounds().first())
                    .is_some_and(|round| round.is_rehearsal()),
            },
        }
    }

    fn to_saved_game(&self) -> String {
        let mut saved = self.clone();
        // The choice to put names into links holds only for the visit in which it is made.
        saved.setup.options.play.names = false;
        saved.lesson = None;
        saved.to_json()
    }

    /// Gives a game from a link the students and pastes that the link left out. They come from the first
    /// of the `saved` games that begins with the link's rounds. If no saved game matches, the students
    /// are named from `names`, which a tab's storage may hold.
    pub fn with_saved_students(
        &self,
        saved: &[String],
        names: Vec<String>,
    ) -> Result<Self, Refusal> {
        let mut whole = self.clone();
        let game = &mut whole.setup.options.play;
        let mut games = saved.iter().filter_map(|text| game_in(text));
        let (students, pastes) = match games.find(|saved| saved.continues(game)) {
            Some(saved) => (saved.students, saved.pastes),
            None => (names.into_iter().map(Student::named).collect(), Vec::new()),
        };
        if game.class_rounds().is_empty() || students.is_empty() && pastes.is_empty() {
            return Ok(whole);
        }
        let linked = std::mem::replace(&mut game.students, students);
        game.pastes = pastes;
        game.forget_unplayed();
        // Only a link that had these names already can ask for them to stay in links.
        game.names &= linked == game.roster_for_links();
        whole.setup.check()?;
        Ok(whole)
    }
}
