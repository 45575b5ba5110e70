//! From characters to tokens.

use std::ops::Range;

use crate::{Fault, MAX_LENGTH};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Exp,
    Ln,
    Sqrt,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    /// `p`, or `p1`, `p2`, … with that number.
    Effort(Option<usize>),
    E,
    Function(Function),
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    /// A power written in raised digits.
    Raised(f64),
    Open,
    Close,
}

const WORDS: [(&str, Token); 5] = [
    ("exp", Token::Function(Function::Exp)),
    ("ln", Token::Function(Function::Ln)),
    ("log", Token::Function(Function::Ln)),
    ("sqrt", Token::Function(Function::Sqrt)),
    ("e", Token::E),
];

/// The digit that a character is in a run of ten.
fn digit(c: char, digits: &str) -> Option<usize> {
    digits.chars().position(|digit| digit == c)
}

pub const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The whole number at the start of `chars` in any of these scripts, and its length.
fn whole(chars: &[char], scripts: &[&str]) -> (usize, usize) {
    let digits = chars
        .iter()
        .map_while(|&c| scripts.iter().find_map(|script| digit(c, script)));
    digits.fold((0, 0), |(number, length): (usize, usize), digit| {
        (number.saturating_mul(10).saturating_add(digit), length + 1)
    })
}

/// The length of the number at the start of `chars`. An `e` belongs to it only before digits.
pub fn number_length(chars: &[char]) -> usize {
    let run = |from: usize, dot: bool| {
        chars
            .iter()
            .skip(from)
            .take_while(|&&c| c.is_ascii_digit() || dot && c == '.')
            .count()
    };
    let mantissa = run(0, true);
    let sign = usize::from(matches!(chars.get(mantissa + 1), Some('+' | '-' | '−')));
    match run(mantissa + 1 + sign, false) {
        digits @ 1.. if matches!(chars[mantissa], 'e' | 'E') => mantissa + 1 + sign + digits,
        _ => mantissa,
    }
}

/// The name at the start of `chars`, and its length.
fn name(chars: &[char]) -> Option<(Token, usize)> {
    if chars[0].eq_ignore_ascii_case(&'p') {
        let skip = 1 + usize::from(chars.get(1) == Some(&'_'));
        let (number, length) = whole(&chars[skip..], &["0123456789", "₀₁₂₃₄₅₆₇₈₉"]);
        return Some(if length == 0 {
            (Token::Effort(None), 1)
        } else {
            (Token::Effort(Some(number)), skip + length)
        });
    }
    let starts = |word: &str| {
        chars
            .iter()
            .map(char::to_ascii_lowercase)
            .take(word.len())
            .eq(word.chars())
    };
    WORDS
        .into_iter()
        .find(|(word, _)| starts(word))
        .map(|(word, token)| (token, word.len()))
}

/// Each token with its characters.
pub fn tokens(text: &str) -> Result<Vec<(Token, Range<usize>)>, Fault> {
    let chars: Vec<char> = text.chars().take(MAX_LENGTH + 1).collect();
    if chars.len() > MAX_LENGTH {
        return Err(Fault::limit(format!(
            "may have at most {MAX_LENGTH} characters"
        )));
    }
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(&c) = chars.get(at) {
        let rest = &chars[at..];
        let (token, length) = match c {
            _ if c.is_whitespace() || c == '\u{200b}' => {
                at += 1;
                continue;
            }
            '+' => (Token::Plus, 1),
            '-' | '−' | '–' => (Token::Minus, 1),
            '*' if rest.get(1) == Some(&'*') => (Token::Caret, 2),
            '*' | '·' | '⋅' | '×' | '∗' => (Token::Times, 1),
            '/' | '÷' => (Token::Divide, 1),
            '^' => (Token::Caret, 1),
            '(' | '[' | '{' => (Token::Open, 1),
            ')' | ']' | '}' => (Token::Close, 1),
            '√' => (Token::Function(Function::Sqrt), 1),
            '0'..='9' | '.' => {
                let length = number_length(rest);
                let written: String = rest[..length].iter().collect();
                let number = written
                    .replace('−', "-")
                    .parse()
                    .ok()
                    .filter(|number: &f64| number.is_finite());
                let fault = || {
                    Fault::at(
                        at..at + length,
                        format!("has \"{written:.20}\", which is not a finite number"),
                    )
                };
                (Token::Number(number.ok_or_else(fault)?), length)
            }
            _ if digit(c, RAISED).is_some() => {
                let (power, length) = whole(rest, &[RAISED]);
                (Token::Raised(power as f64), length)
            }
            ',' => {
                return Err(Fault::at(
                    at..at + 1,
                    "has a comma; write decimals with a point",
                ));
            }
            _ => name(rest).ok_or_else(|| unknown(&chars, at))?,
        };
        tokens.push((token, at..at + length));
        at += length;
    }
    Ok(tokens)
}

/// The formula with each effort replaced by what `replacement` gives for its index from 0.
pub fn renumbered(text: &str, replacement: impl Fn(usize) -> String) -> Result<String, Fault> {
    let mut pieces: Vec<String> = text.chars().map(String::from).collect();
    for (token, place) in tokens(text)? {
        if let Token::Effort(number) = token {
            pieces[place.clone()].fill(String::new());
            pieces[place.start] = replacement(number.map_or(0, |number| number.saturating_sub(1)));
        }
    }
    Ok(pieces.concat())
}

/// The fault for the whole word around a character that starts no token.
fn unknown(chars: &[char], at: usize) -> Fault {
    let letters =
        |run: &mut dyn Iterator<Item = &char>| run.take_while(|c| c.is_alphabetic()).count();
    let place = match letters(&mut chars[at..].iter()) {
        0 => at..at + 1,
        ahead => at - letters(&mut chars[..at].iter().rev())..at + ahead,
    };
    let word: String = chars[place.clone()]
        .iter()
        .map(|&c| if c.is_control() { '\u{fffd}' } else { c })
        .take(20)
        .collect();
    let reason = match word.to_lowercase().as_str() {
        "min" | "max" | "abs" | "|" => {
            "has a corner, and the solver needs a smooth formula, such as a power or a product"
        }
        _ => {
            "is not known; it takes numbers, efforts, + − * / ^, brackets, e, exp, ln, log and sqrt"
        }
    };
    Fault::at(place, format!("has \"{word}\", which {reason}"))
}
