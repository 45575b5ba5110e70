//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! sum     = product { (+ | −) product }
//! product = signed { (* | /) signed | power }      a product needs no sign, except before a number
//! signed  = (+ | −) signed | power
//! power   = atom [ raised digits | ^ signed ]
//! atom    = number | effort | e | function ( sum ) | ( sum )
//! ```

use std::ops::Range;

use crate::Fault;
use crate::lex::{Function, Token, tokens};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Number(f64),
    /// `p`, or `p1`, `p2`, … with that number.
    Effort(Option<usize>),
    E,
    Negative(Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    Call(Function, Box<Self>),
}

/// Says why an effort may not be named, if it may not.
pub type Scope<'a> = &'a dyn Fn(Option<usize>) -> Option<String>;

struct Parser<'a> {
    tokens: Vec<(Token, Range<usize>)>,
    next: usize,
    scope: Scope<'a>,
    open_quotients: Vec<Range<usize>>,
}

fn binary(operator: Operator, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new([left, right]))
}

pub fn parse(text: &str, scope: Scope<'_>) -> Result<Expression, Fault> {
    Parser::new(text, scope)?.whole()
}

/// The characters of each quotient that a product without a sign follows, as `1/2` in `1/2p`.
pub fn open_quotients(text: &str) -> Result<Vec<Range<usize>>, Fault> {
    let mut parser = Parser::new(text, &|_| None)?;
    parser.whole()?;
    Ok(parser.open_quotients)
}

impl<'a> Parser<'a> {
    fn new(text: &str, scope: Scope<'a>) -> Result<Self, Fault> {
        Ok(Self {
            tokens: tokens(text)?,
            next: 0,
            scope,
            open_quotients: Vec::new(),
        })
    }

    fn whole(&mut self) -> Result<Expression, Fault> {
        if self.tokens.is_empty() {
            return Err(Fault::whole("is empty"));
        }
        let expression = self.sum()?;
        match self.peek() {
            None => Ok(expression),
            Some(Token::Close) => Err(self.fault("closes a bracket that was not opened")),
            Some(_) => Err(self.fault("needs + − * / or ^ here")),
        }
    }

    fn peek(&self) -> Option<Token> {
        self.tokens.get(self.next).map(|token| token.0)
    }

    fn take(&mut self, token: Token) -> bool {
        let found = self.peek() == Some(token);
        self.next += usize::from(found);
        found
    }

    /// A fault at the next token, or at the last if none is left.
    fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::at(
            self.tokens[self.next.min(self.tokens.len() - 1)].1.clone(),
            cause,
        )
    }

    fn sum(&mut self) -> Result<Expression, Fault> {
        let mut sum = self.product()?;
        while let Some(sign @ (Token::Plus | Token::Minus)) = self.peek() {
            self.next += 1;
            sum = binary(
                if sign == Token::Plus {
                    Operator::Add
                } else {
                    Operator::Subtract
                },
                sum,
                self.product()?,
            );
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Expression, Fault> {
        let first = self.next;
        let mut product = self.signed()?;
        let mut has_divided = false;
        loop {
            let unsigned = matches!(
                self.peek(),
                Some(Token::Effort(_) | Token::E | Token::Function(_) | Token::Open)
            );
            if unsigned && has_divided {
                let (start, end) = (&self.tokens[first].1, &self.tokens[self.next - 1].1);
                self.open_quotients.push(start.start..end.end);
            }
            let operator = if unsigned || self.take(Token::Times) {
                Operator::Multiply
            } else if self.take(Token::Divide) {
                Operator::Divide
            } else {
                return Ok(product);
            };
            has_divided = operator == Operator::Divide;
            product = binary(operator, product, self.signed()?);
        }
    }

    fn signed(&mut self) -> Result<Expression, Fault> {
        while self.take(Token::Plus) {}
        if self.take(Token::Minus) {
            Ok(Expression::Negative(Box::new(self.signed()?)))
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<Expression, Fault> {
        let base = self.atom()?;
        if let Some(Token::Raised(power)) = self.peek() {
            self.next += 1;
            return Ok(binary(Operator::Power, base, Expression::Number(power)));
        }
        Ok(if self.take(Token::Caret) {
            binary(Operator::Power, base, self.signed()?)
        } else {
            base
        })
    }

    fn atom(&mut self) -> Result<Expression, Fault> {
        let atom = match self.peek() {
            Some(Token::Number(number)) => Expression::Number(number),
            Some(Token::E) => Expression::E,
            Some(Token::Effort(number)) => match (self.scope)(number) {
                Some(cause) => return Err(self.fault(cause)),
                None => Expression::Effort(number),
            },
            Some(Token::Function(function)) => {
                self.next += 1;
                return Ok(Expression::Call(function, Box::new(self.bracketed()?)));
            }
            Some(Token::Open) => return self.bracketed(),
            Some(_) => return Err(self.fault("needs a number, an effort or a bracket here")),
            None => return Err(self.fault("ends too early: something must follow this")),
        };
        self.next += 1;
        Ok(atom)
    }

    fn bracketed(&mut self) -> Result<Expression, Fault> {
        let open = self.next;
        if !self.take(Token::Open) {
            return Err(self.fault("needs brackets around what a function takes, as in sqrt(p)"));
        }
        let inner = self.sum()?;
        match self.peek() {
            _ if self.take(Token::Close) => Ok(inner),
            Some(_) => Err(self.fault("needs + − * / ^ or a closing bracket here")),
            None => Err(Fault::at(
                self.tokens[open].1.clone(),
                "opens a bracket that is not closed",
            )),
        }
    }
}
