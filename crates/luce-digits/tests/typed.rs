//! Numbers as people type them.

use luce_digits::{Comma, Typed, read_typed};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn each_way_of_writing_a_number_is_read() {
    for (text, value) in [
        ("1,5", 1.5),
        ("0,125", 0.125),
        ("1 500", 1500.0),
        ("1’500", 1500.0),
        ("1,500.5", 1500.5),
        ("1.500,5", 1500.5),
        ("2e-3", 0.002),
        ("1/4", 0.25),
        ("1,500/3", 0.5),
        ("1,50,000", 150_000.0),
        ("−２．５", -2.5),
        ("١٫٥", 1.5),
    ] {
        assert_eq!(
            read_typed(text, Comma::Unknown),
            Typed::Number { value },
            "{text}"
        );
    }
}

#[test]
fn what_is_no_one_number_says_why() {
    assert_eq!(
        read_typed("1,500", Comma::Unknown),
        Typed::Ambiguous {
            readings: [1.5, 1500.0]
        }
    );
    assert_eq!(
        read_typed("1,500", Comma::Thousands),
        Typed::Number { value: 1500.0 }
    );
    for text in ["", "-", "1e", "3/"] {
        assert_eq!(
            read_typed(text, Comma::Unknown),
            Typed::Unfinished,
            "{text}"
        );
    }
    for text in ["1..2", "0x10", "inf", "NaN", "1/0", "1e999", "1 2"] {
        assert_eq!(read_typed(text, Comma::Unknown), Typed::Wrong, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_printed_number_reads_back(value in prop::num::f64::NORMAL) {
        for text in [format!("{value}"), format!("{value:e}"), format!("{value:e}").replace('.', ",")] {
            prop_assert_eq!(read_typed(&text, Comma::Unknown), Typed::Number { value });
        }
    }

    #[test]
    fn any_text_gives_a_finite_number_or_none(text in "[0-9.,' e/+−٣-]{0,9}|.{0,6}", whole: bool) {
        if let Typed::Number { value } = read_typed(&text, if whole { Comma::Thousands } else { Comma::Unknown }) {
            prop_assert!(value.is_finite());
        }
    }
}
