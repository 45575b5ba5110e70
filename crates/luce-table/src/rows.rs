//! From rows to a checked scenario.

use luce::{Contract, Cost, Error, MAX_AGENTS, StandardCost, StandardObjective};
use luce_scenario::{Agent, Scenario, VERSION};

use crate::cells::Rows;
use crate::dialect::{Field, Table};
use crate::numbers::{Mark, Written};
use crate::shape::{Proof, survey, too_many};
use crate::totals::{Label, is_sum};
use crate::write::unguard;
use crate::{invalid, shown};

/// Makes an agent of each row under the header.
pub fn scenario(table: &Table, notices: &mut Vec<String>) -> Result<Scenario, Error> {
    let proof = survey(table, notices)?;
    let mut reader = Reader { table, proof, row: table.header.clone(), agent: 0, currency: "", mixed: None };
    let (mut agents, mut weights, mut tiers, mut values) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let (mut sum, mut totalled, mut named, mut unlabelled) = (0.0, false, 0, None);
    while reader.row.advance()? {
        let row = reader.row.number;
        if let Some((label, column)) = Label::find(table, &reader.row) {
            if !totalled && reader.number(Field::Cost).ok().flatten().is_some_and(|cost| is_sum(cost, sum)) {
                notices.push(format!("Ignored row {row}, which is the total of the rows above it."));
                totalled = true;
                continue;
            } else if label == Label::Plain {
                let cause = "looks like a row of totals; delete the row, or rename it if it is an agent";
                return Err(table.misshapen(&reader.row, column, cause));
            }
        }
        if reader.agent == MAX_AGENTS {
            return Err(too_many());
        }
        let (name, cost) = (reader.name(), reader.cost()?);
        weights.push(reader.positive(Field::Weight)?);
        tiers.push(reader.tier()?);
        values.push(reader.positive(Field::Value)?);
        unlabelled = (name.is_none() && named == reader.agent && named > 1 && is_sum(cost.scale(), sum)).then_some(row);
        named += usize::from(name.is_some());
        sum += cost.scale();
        agents.push(Agent { name, cost });
        reader.agent += 1;
    }
    if agents.is_empty() {
        return Err(invalid(format!("has no agents under its header in row {}", table.header.number)));
    }
    if let Some(row) = unlabelled {
        notices
            .push(format!("Row {row} has no name and its cost is the sum of the others. If it is a total, delete it."));
    }
    notices.extend(reader.mixed);
    let (contract, objective) = (Contract::Luce { weights, tiers }, StandardObjective::Linear { values });
    let scenario = Scenario { version: VERSION, budget: 1.0, agents, contract, objective };
    scenario.check()?;
    Ok(scenario)
}

/// Reads the fields of one row at a time.
struct Reader<'a> {
    table: &'a Table<'a>,
    proof: Option<Proof<'a>>,
    row: Rows<'a>,
    /// The index of this row's agent.
    agent: usize,
    /// The first currency in the cost column, and the notice if another follows it.
    currency: &'a str,
    mixed: Option<String>,
}

impl<'a> Reader<'a> {
    fn text(&self, field: Field) -> &'a str {
        self.table.text(&self.row, field)
    }

    /// An error in a cell. `cause` is the rest of a sentence about its text.
    fn error(&self, field: Field, cause: &str) -> Error {
        let (i, heading) = (self.agent, field.heading());
        let path = match field {
            Field::Weight | Field::Tier => format!("contract.{heading}s[{i}]"),
            Field::Value => format!("objective.values[{i}]"),
            _ => format!("agents[{i}].cost.{}", if field == Field::Cost { "scale" } else { heading }),
        };
        let text = if self.text(field).is_empty() { "the cell".into() } else { shown(self.text(field)) };
        Error::invalid(path, format!("(row {}, column \"{heading}\"): {text} {cause}", self.row.number))
    }

    fn name(&self) -> Option<String> {
        let cell = self.row.cells.get(self.table.column(Field::Name)?)?;
        let name = unguard(cell.text);
        (!name.is_empty()).then(|| if cell.quoted { name.replace("\"\"", "\"") } else { name.into() })
    }

    /// The number in a cell, unless the cell is empty.
    fn number(&self, field: Field) -> Result<Option<f64>, Error> {
        let text = self.text(field);
        if text.is_empty() {
            return Ok(None);
        }
        let written = Written::new(text);
        let Written { point, comma, currency } = written;
        let cause = match self.proof {
            _ if text.ends_with('%') => "is a percentage; write a plain number, such as 0.25 for 25%".into(),
            _ if !written.is_number() => "is not a number".into(),
            Some(Proof { mark, row, text }) => {
                let (number, this, that) = match mark {
                    Mark::Point => (point, "comma", "point"),
                    Mark::Comma => (comma, "point", "comma"),
                };
                if number.is_some() {
                    return Ok(number);
                }
                format!("needs a decimal {this}, but {} in row {row} needs a decimal {that}; use one mark", shown(text))
            }
            None if point == comma || self.row.separator == b',' && !text.contains(',') && currency.is_empty() => {
                return Ok(point);
            }
            None => {
                let digits: String = text.chars().filter(char::is_ascii_digit).collect();
                let (whole, fraction) = digits.split_at(digits.len().saturating_sub(3));
                let mark = if text.contains(',') { ',' } else { '.' };
                format!(
                    "is ambiguous; write {digits} if it is thousands, or {whole}{mark}{fraction}0 if it is a decimal"
                )
            }
        };
        Err(self.error(field, &cause))
    }

    fn positive(&self, field: Field) -> Result<f64, Error> {
        let number = self.number(field)?.unwrap_or(1.0);
        if number > 0.0 && number.is_finite() {
            return Ok(number);
        }
        Err(self.error(field, "must be a finite number above 0"))
    }

    fn tier(&self) -> Result<u32, Error> {
        let tier = self.number(Field::Tier)?.unwrap_or(1.0);
        if tier >= 1.0 && f64::from(tier as u32) == tier {
            return Ok(tier as u32);
        }
        Err(self.error(Field::Tier, "must be a whole number from 1 to 4,294,967,295"))
    }

    fn cost(&mut self) -> Result<StandardCost, Error> {
        let scale = self.number(Field::Cost)?;
        let scale = scale.ok_or_else(|| self.error(Field::Cost, "is empty; give a cost, or delete the row"))?;
        self.note_currency();
        let (mut exponent, mut rate) = (self.number(Field::Exponent)?, self.number(Field::Rate)?);
        let kind = match self.text(Field::Kind) {
            "" if rate.is_some() && exponent.is_none() => "exponential".into(),
            "" => "power".into(),
            kind => kind.to_ascii_lowercase(),
        };
        let cost = match kind.as_str() {
            "power" => StandardCost::Power { scale, exponent: exponent.take().unwrap_or(2.0) },
            "exponential" => {
                let missing = || self.error(Field::Rate, "is empty; an exponential cost needs a rate above 0");
                StandardCost::Exponential { scale, rate: rate.take().ok_or_else(missing)? }
            }
            "barrier" => StandardCost::Barrier { scale },
            _ => return Err(self.error(Field::Kind, r#"must be "power", "exponential" or "barrier""#)),
        };
        if let Some(field) = exponent.map(|_| Field::Exponent).or(rate.map(|_| Field::Rate)) {
            return Err(self.error(field, &format!("does not apply to the kind \"{kind}\"; empty the cell")));
        }
        match cost.check() {
            Err(Error::Invalid { path, allowed }) => {
                let field = [Field::Exponent, Field::Rate].into_iter().find(|field| field.heading() == path);
                Err(self.error(field.unwrap_or(Field::Cost), &allowed))
            }
            checked => checked.map(|()| cost),
        }
    }

    fn note_currency(&mut self) {
        let currency = Written::new(self.text(Field::Cost)).currency;
        if self.currency.is_empty() {
            self.currency = currency;
        } else if !currency.is_empty() && currency != self.currency && self.mixed.is_none() {
            let (first, row) = (self.currency, self.row.number);
            self.mixed = Some(format!("The costs mix {first} with {currency} (row {row}). Nothing was converted."));
        }
    }
}
