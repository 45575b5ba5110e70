//! Help for whoever typed a formula: what one in another notation would be in ours, and how an
//! ambiguous one is read.

use crate::lex::{RAISED, Token, number_length, tokens};
use crate::parse::open_quotients;
use crate::{Fault, MAX_LENGTH};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Cost,
    Objective,
}

/// Adds to a fault that comes of LaTeX or of other letters, with the mended formula if that is valid.
pub fn advise(mut fault: Fault, text: &str, role: Role, is_valid: &dyn Fn(&str) -> bool) -> Fault {
    if text.chars().count() > MAX_LENGTH {
        return fault;
    }
    let definition = match text.rsplit_once('=') {
        Some((_, right)) if !right.trim().is_empty() => right,
        _ => text,
    };
    let plain = without_latex(&definition.replace('½', "(1/2) "));
    let at_fault: String = match fault.place.clone() {
        Some(place) => text.chars().skip(place.start).take(place.len()).collect(),
        None => String::new(),
    };
    let is_letters = |word: &str| {
        (1..=2).contains(&word.chars().count()) && word.chars().all(char::is_alphabetic)
    };
    let letters = match role {
        Role::Cost => "the effort is p, and the slider is C, which already multiplies the formula",
        Role::Objective => "the efforts are p1, p2 and so on",
    };
    let renamed = with_our_letters(&plain, role);
    fault.cause = if text.contains('\\') {
        format!("is LaTeX, but must be plain text; {letters}")
    } else if definition != text {
        format!("must be only what follows the = sign; {letters}")
    } else if is_letters(&at_fault) && tokens(text).is_err() {
        format!("has \"{at_fault}\", but {letters}")
    } else if renamed != text && fault.place.is_none() {
        format!("{}; {letters}", fault.cause)
    } else if let Some(reading) = reading(text) {
        format!("{}; it was read as {reading}", fault.cause)
    } else {
        fault.cause
    };
    let mended = renamed.split_whitespace().collect::<Vec<&str>>().join(" ");
    fault.mended = (renamed != text && is_valid(&mended)).then_some(mended);
    fault
}

/// The group in braces, or the single character, at the start of `text`, and what follows it.
fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth <= 0 {
            let (group, rest) = text.split_at(at + c.len_utf8());
            let inside = group
                .strip_prefix('{')
                .and_then(|open| open.strip_suffix('}'));
            return Some((inside.unwrap_or(group), rest));
        }
    }
    None
}

/// The text in brackets, unless it has only letters, digits and these signs.
fn grouped(text: &str, harmless: &str) -> String {
    if text
        .chars()
        .all(|c| c.is_alphanumeric() || harmless.contains(c))
    {
        text.into()
    } else {
        format!("({text})")
    }
}

/// A divisor or an exponent, which only a number or a single letter can be without brackets.
fn operand(text: &str) -> String {
    if text.parse::<f64>().is_ok() || text.chars().count() == 1 {
        text.into()
    } else {
        format!("({text})")
    }
}

/// One LaTeX command or group at the start of `text` as plain text, and what follows it.
fn command(text: &str, is_first: bool) -> Option<(String, &str)> {
    if text.starts_with("^{") {
        let (power, rest) = argument(&text[1..])?;
        return Some((format!("^{}", operand(&without_latex(power))), rest));
    }
    if text.starts_with("_{") {
        let (index, rest) = argument(&text[1..])?;
        return Some((format!("_{index}"), rest));
    }
    let after = text.strip_prefix('\\')?;
    let rest = after.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    Some(match &after[..after.len() - rest.len()] {
        "frac" | "tfrac" | "dfrac" => {
            let (above, rest) = argument(rest)?;
            let (below, rest) = argument(rest)?;
            let above = grouped(&without_latex(above), ".^_ ");
            let quotient = format!("{above}/{}", operand(&without_latex(below)));
            let is_whole = is_first && rest.trim_matches([' ', '$']).is_empty();
            let plain = if is_whole {
                quotient
            } else {
                format!("({quotient})")
            };
            (plain, rest)
        }
        "sqrt" => {
            let (inside, rest) = argument(rest)?;
            (format!("sqrt({})", without_latex(inside)), rest)
        }
        "cdot" | "times" => ("*".into(), rest),
        "left" | "right" => (String::new(), rest),
        "" => (" ".into(), rest.trim_start_matches([',', ';', '!'])),
        name => (name.into(), rest),
    })
}

fn without_latex(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(c) = text.chars().next() {
        if let Some((translated, rest)) = command(text, plain.trim().is_empty()) {
            plain += &translated;
            text = rest;
        } else {
            plain.extend((c != '$').then_some(c));
            text = &text[c.len_utf8()..];
        }
    }
    plain
}

/// The text in pieces: a number, a function's name, a letter without its index `_i`, or any other
/// character.
fn pieces(mut text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    while let Some(first) = text.chars().next() {
        let names = ["exp", "ln", "log", "sqrt"];
        let length = match names.into_iter().find(|name| text.starts_with(name)) {
            Some(name) => name.len(),
            None if first.is_ascii_digit() => {
                let ascii: Vec<char> = text.chars().take_while(char::is_ascii).collect();
                number_length(&ascii)
            }
            None => first.len_utf8(),
        };
        let (piece, rest) = text.split_at(length);
        pieces.push(piece);
        text = rest.strip_prefix("_i").unwrap_or(rest);
    }
    pieces
}

/// Whether a `C` at this place multiplies the whole formula: it is a plain factor, of the whole or
/// of a leading bracket, and no sum stands beside it.
fn is_outer_factor(pieces: &[&str], place: usize) -> bool {
    let mark = |piece: &&&str| **piece != " ";
    let leading = pieces
        .iter()
        .take_while(|piece| matches!(**piece, "(" | " "));
    let leading = leading.filter(mark).count() as i32;
    let (mut depth, mut shallowest) = (0, i32::MAX);
    for (at, &piece) in pieces.iter().enumerate() {
        depth += i32::from(piece == "(") - i32::from(piece == ")");
        shallowest = if at < leading as usize {
            depth
        } else {
            shallowest.min(depth)
        };
        let is_outer = depth <= shallowest;
        let is_sum = at > 0 && matches!(piece, "+" | "-" | "−");
        let raises_bracket = piece == "^" && pieces[..at].ends_with(&[")"]) && leading > 0;
        if (at == place && !is_outer) || (is_outer && (is_sum || raises_bracket)) {
            return false;
        }
    }
    let before = pieces[..place].iter().rfind(mark).copied();
    let after = pieces[place + 1..].iter().find(mark).copied();
    let is_raised = after.is_some_and(|after| after == "^" || RAISED.contains(after))
        || pieces[place + 1..].starts_with(&["*", "*"]);
    !is_raised && !matches!(before, Some("/" | "^")) && !pieces[..place].ends_with(&["*", "*"])
}

/// Leaves out the factor at `place`, with one sign of multiplication beside it.
fn drop_factor(pieces: &mut [&str], place: usize) {
    let is_mark = |at: &usize| pieces[*at] != " ";
    let (before, after) = (
        (0..place).rfind(is_mark),
        (place + 1..pieces.len()).find(is_mark),
    );
    let is_times = |at: &usize| matches!(pieces[*at], "*" | "·" | "×");
    if after.is_some_and(|at| pieces[at] == "/") && before.is_none_or(|at| pieces[at] == "(") {
        pieces[place] = "1";
    } else {
        if let Some(sign) = before.filter(is_times).or(after.filter(is_times)) {
            pieces[sign] = "";
        }
        pieces[place] = "";
    }
}

/// The text without the slider's `C`, and with `p` for the effort where just one letter could be it.
fn with_our_letters(text: &str, role: Role) -> String {
    let mut pieces = pieces(text);
    let scale = pieces.iter().position(|piece| matches!(*piece, "C" | "c"));
    let is_letter =
        |piece: &&str| piece.len() <= 2 && piece.chars().all(char::is_alphabetic) && *piece != "ln";
    let mut letters: Vec<&str> = pieces.iter().copied().filter(is_letter).collect();
    letters.retain(|letter| !matches!(*letter, "C" | "c"));
    letters.sort_unstable();
    letters.dedup();
    // Beside another letter, `e` is Euler's number.
    if letters.len() > 1 {
        letters.retain(|letter| *letter != "e");
    }
    let [effort] = letters[..] else {
        return text.into();
    };
    if let Some(place) =
        scale.filter(|&place| role == Role::Cost && is_outer_factor(&pieces, place))
    {
        drop_factor(&mut pieces, place);
    }
    if effort.eq_ignore_ascii_case("p") {
        return pieces.concat();
    }
    let renamed = pieces
        .iter()
        .map(|&piece| if piece == effort { "p" } else { piece });
    renamed.collect::<String>().replace("p_", "p")
}

/// The formula with brackets around each quotient that a product without a sign follows, if it has
/// one. Many people mean `1/2p` as `1/(2p)`.
pub fn reading(text: &str) -> Option<String> {
    let quotients = open_quotients(text)
        .ok()
        .filter(|found| !found.is_empty())?;
    let mut shown: Vec<String> = text.chars().map(String::from).collect();
    let tokens = tokens(text).ok()?;
    for (k, pair) in tokens.windows(2).enumerate() {
        let [(Token::Caret, caret), (Token::Number(_), digits)] = pair else {
            continue;
        };
        let raise = |at: usize| RAISED.chars().nth(shown[at].parse().ok()?);
        let is_last = !matches!(
            tokens.get(k + 2),
            Some((Token::Caret | Token::Raised(_), _))
        );
        if let Some(raised) = digits
            .clone()
            .map(raise)
            .collect::<Option<String>>()
            .filter(|_| is_last)
        {
            shown[caret.start..digits.end].fill(String::new());
            shown[caret.start] = raised;
        }
    }
    for place in quotients {
        shown[place.start].insert(0, '(');
        shown[place.end - 1].push(')');
    }
    Some(shown.concat())
}
