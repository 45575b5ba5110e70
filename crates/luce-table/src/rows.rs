//! From rows to a checked scenario.

use std::rc::Rc;

use luce::{Cost, Error, MAX_AGENTS};
use luce_scenario::kinds::{CONTRACTS, COSTS, Kind, OBJECTIVES, Parameter};
use luce_scenario::{Agent, Context, Part, Scenario, Value};

use crate::Mark;
use crate::cells::Rows;
use crate::fields::Field;
use crate::numbers::Written;
use crate::shape::{Proof, survey, too_many};
use crate::table::{Table, letters};
use crate::totals::Summaries;
use crate::write::unguard;
use crate::{Ambiguity, Refusal, invalid, listed, shown};

/// Makes an agent of each row under the header.
pub fn scenario(
    table: &Table,
    mark: Option<Mark>,
    notices: &mut Vec<String>,
) -> Result<Scenario, Refusal> {
    let proof = survey(table, notices)?;
    let mut reader = Reader {
        table,
        proof,
        mark,
        row: table.header.clone(),
        agent: 0,
        currency: "",
        mixed: None,
    };
    let (terms, context): (Vec<&Parameter>, _) = (Field::terms().collect(), Context::default());
    let (mut agents, mut lists, shapes) =
        (Vec::new(), vec![Vec::new(); terms.len()], Field::shapes());
    let mut summaries = Summaries::default();
    while reader.row.advance()? {
        if summaries.takes(
            table,
            &reader.row,
            reader.number(Field::COST).ok().flatten(),
        ) {
            continue;
        }
        if reader.agent == MAX_AGENTS {
            return Err(too_many().into());
        }
        let agent = Agent {
            name: reader.words(Field::NAME),
            cost: reader.cost(&shapes, &context)?,
        };
        for (list, parameter) in lists.iter_mut().zip(&terms) {
            list.push(reader.term(parameter)?);
        }
        agents.push(agent);
        reader.agent += 1;
    }
    if agents.is_empty() {
        return Err(invalid(format!(
            "has no agents under its header in row {}",
            table.header.number
        ))
        .into());
    }
    notices.extend(summaries.notices());
    notices.extend(reader.mixed);
    let (context, mut scenario) = (Context::new(agents.len()), Scenario::of(agents)?);
    let mut contract = scenario.described_contract()?;
    for (term, list) in terms.into_iter().zip(lists) {
        let value = Value::Numbers(list);
        contract = contract.with_value(term.quantity, value.clone(), &context)?;
        scenario.objective = scenario
            .objective
            .with_value(term.quantity, value, &context)?;
    }
    scenario.contract = contract.model;
    scenario.check()?;
    Ok(scenario)
}

/// Reads the fields of one row at a time.
struct Reader<'a> {
    table: &'a Table<'a>,
    proof: Option<Proof<'a>>,
    /// The user's choice, for where there is no proof.
    mark: Option<Mark>,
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
    fn error(&self, field: Field, cause: &str) -> Refusal {
        let (i, heading) = (self.agent, field.heading);
        let key = field.parameter.map_or(heading, |parameter| parameter.key);
        let among = |parameters: &[Parameter]| {
            parameters
                .iter()
                .any(|parameter| parameter.quantity == heading)
        };
        let path = match () {
            () if among(CONTRACTS[0].parameters) => format!("contract.{key}[{i}]"),
            () if among(OBJECTIVES[0].parameters) => format!("objective.{key}[{i}]"),
            () => format!("agents[{i}].cost.{key}"),
        };
        let text = if self.text(field).is_empty() {
            "the cell".into()
        } else {
            shown(self.text(field))
        };
        let row = self.row.number;
        match self
            .table
            .column(field)
            .filter(|_| self.table.is_by_position)
        {
            Some(column) => invalid(format!(
                "(row {row}, column {}): {text} {cause}",
                letters(column)
            )),
            None => Error::invalid(
                path,
                format!("(row {row}, column \"{heading}\"): {text} {cause}"),
            ),
        }
        .into()
    }

    /// The text in a cell as it was meant, unless the cell is empty.
    fn words(&self, field: Field) -> Option<String> {
        let cell = self.row.cells.get(self.table.column(field)?)?;
        let name = unguard(cell.text);
        (!name.is_empty() && (field == Field::NAME || !self.text(field).is_empty())).then(|| {
            if cell.quoted {
                name.replace("\"\"", "\"")
            } else {
                name.into()
            }
        })
    }

    /// The number in a cell, unless the cell is empty.
    fn number(&self, field: Field) -> Result<Option<f64>, Refusal> {
        let text = self.text(field);
        if text.is_empty() {
            return Ok(None);
        }
        let written = Written::new(text);
        let Written {
            point,
            comma,
            currency,
        } = written;
        let cause = match self.proof {
            _ if text.ends_with('%') => {
                "is a percentage; write a plain number, such as 0.25 for 25%".into()
            }
            _ if !written.is_number() => "is not a number".into(),
            Some(Proof { mark, row, text }) => {
                let (number, this, that) = match mark {
                    Mark::Point => (point, "comma", "point"),
                    Mark::Comma => (comma, "point", "comma"),
                };
                if number.is_some() {
                    return Ok(number);
                }
                format!(
                    "needs a decimal {this}, but {} in row {row} needs a decimal {that}; use one mark",
                    shown(text)
                )
            }
            // Between commas a point is a decimal one, and no price in these currencies has a decimal comma.
            None if point == comma
                || self.row.separator == b',' && !text.contains(',') && currency.is_empty()
                || text.contains(',') && listed("$ £ ¥ ₹ US$ USD GBP", currency) =>
            {
                return Ok(point);
            }
            None if self.mark.is_some() => {
                return Ok(if self.mark == Some(Mark::Comma) {
                    comma
                } else {
                    point
                });
            }
            None => {
                let digits: String = text.chars().filter(char::is_ascii_digit).collect();
                let (whole, fraction) = digits.split_at(digits.len().saturating_sub(3));
                let mark = if text.contains(',') { ',' } else { '.' };
                let cause = format!(
                    "is ambiguous; write {digits} if it is thousands, or {whole}{mark}{fraction}0 if it is a decimal"
                );
                let ambiguity = point.zip(comma).map(|(with_point, with_comma)| Ambiguity {
                    text: text.into(),
                    with_point,
                    with_comma,
                });
                return Err(Refusal {
                    ambiguity,
                    ..self.error(field, &cause)
                });
            }
        };
        Err(self.error(field, &cause))
    }

    /// This agent's entry in a list of the contract or the objective.
    fn term(&self, parameter: &'static Parameter) -> Result<f64, Refusal> {
        let field = Field::of(parameter);
        // A sponsor's solution has no usual worth.
        if self.table.is_by_position
            && self.table.column(field).is_some()
            && self.text(field).is_empty()
        {
            return Err(self.error(field, "is empty; give an amount"));
        }
        match self.number(field)?.unwrap_or(parameter.initial) {
            number if parameter.whole && !(number >= 1.0 && f64::from(number as u32) == number) => {
                Err(self.error(field, "must be a whole number from 1 to 4,294,967,295"))
            }
            number if number > 0.0 && number.is_finite() => Ok(number),
            _ => Err(self.error(field, "must be a finite number above 0")),
        }
    }

    /// The kind that the row names, or else the first that has the first of `shapes` that is filled in.
    fn kind(&self, shapes: &[Field]) -> Result<&'static Kind<Rc<dyn Cost>>, Refusal> {
        let (named, filled) = (
            self.text(Field::KIND),
            shapes.iter().find(|&&field| !self.text(field).is_empty()),
        );
        let fits = |kind: &&Kind<_>| match named {
            "" => filled.is_none_or(|&field| has(kind, field)),
            _ => named.eq_ignore_ascii_case(kind.name),
        };
        COSTS.iter().find(fits).ok_or_else(|| {
            let names: Vec<&str> = COSTS.iter().map(|kind| kind.name).collect();
            self.error(Field::KIND, &format!("must be one of {}", names.join(", ")))
        })
    }

    fn cost(&mut self, shapes: &[Field], context: &Context) -> Result<Part<Rc<dyn Cost>>, Refusal> {
        self.note_currency();
        let kind = self.kind(shapes)?;
        let value = |parameter: &'static Parameter| {
            let field = Field::of(parameter);
            let given = if field.is_formula() {
                self.words(field).map(Value::Text)
            } else {
                self.number(field)?.or(parameter.default).map(Value::Number)
            };
            given.ok_or_else(|| {
                self.error(
                    field,
                    &format!("is empty; give the {}, or delete the row", field.heading),
                )
            })
        };
        let values = kind
            .parameters
            .iter()
            .map(value)
            .collect::<Result<_, _>>()?;
        if let Some(&field) = shapes
            .iter()
            .find(|&&field| !has(kind, field) && !self.text(field).is_empty())
        {
            return Err(self.error(
                field,
                &format!(
                    "does not apply to the kind \"{}\"; empty the cell",
                    kind.name
                ),
            ));
        }
        Part::new(kind, values, context)
            .and_then(|cost| cost.model.check().map(|()| cost))
            .map_err(|error| match error {
                Error::Invalid { path, allowed } => self.error(
                    kind.parameters
                        .iter()
                        .find(|parameter| parameter.key == path)
                        .map_or(Field::COST, Field::of),
                    &allowed,
                ),
                other => other.into(),
            })
    }

    fn note_currency(&mut self) {
        let currency = Written::new(self.text(Field::COST)).currency;
        if self.currency.is_empty() {
            self.currency = currency;
        } else if !currency.is_empty() && currency != self.currency && self.mixed.is_none() {
            let (first, row) = (self.currency, self.row.number);
            self.mixed = Some(format!(
                "The costs mix {first} with {currency} (row {row}). Nothing was converted."
            ));
        }
    }
}

fn has<Model>(kind: &Kind<Model>, field: Field) -> bool {
    kind.parameters
        .iter()
        .any(|parameter| Field::of(parameter) == field)
}
