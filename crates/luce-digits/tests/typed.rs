//! Numbers as people type them.

use luce_digits::{Mark, Money, Typed, fixed, for_field, number, read_number, read_typed, short};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn each_way_of_writing_a_number_is_read_in_any_language() {
    for (text, value) in [
        ("1,5", 1.5),
        ("0,125", 0.125),
        ("1 500", 1500.0),
        ("1’500", 1500.0),
        ("1,500.5", 1500.5),
        ("1.500,5", 1500.5),
        ("1.500.000", 1.5e6),
        ("2e-3", 0.002),
        ("2.5×10⁻⁷", 2.5e-7),
        ("10¹²", 1e12),
        ("1/4", 0.25),
        ("1,50,000", 150_000.0),
        ("−２．５", -2.5),
        ("١٫٥", 1.5),
        ("$2,500,000", 2.5e6),
        ("$250,000", 2.5e5),
        ("$.50", 0.5),
        ("CHF 80’000", 8e4),
        ("1.1M", 1.1e6),
        ("2,5 million €", 2.5e6),
        ("800k", 8e5),
        ("5 kr", 5.0),
    ] {
        for own in [Mark::Point, Mark::Comma] {
            assert_eq!(read_typed(text, own), Typed::Number { value }, "{text}");
        }
    }
    assert_eq!(
        read_typed("40 %", Mark::Point),
        Typed::Percent { value: 0.4 }
    );
}

#[test]
fn only_a_language_with_decimal_commas_makes_thousands_ambiguous() {
    let either = Typed::Ambiguous {
        readings: [1.5, 1500.0],
    };
    assert_eq!(
        ["1,500", "€1,500", "1.500"].map(read_number),
        [Some(1500.0), Some(1500.0), Some(1.5)]
    );
    assert_eq!(
        ["1,500", "1.500"].map(|text| read_typed(text, Mark::Comma)),
        [either; 2]
    );
    assert_eq!(read_typed("1.500 €", Mark::Point), either);
}

#[test]
fn a_text_on_its_way_to_a_number_is_told_from_a_wrong_one() {
    for text in ["", "-", "1e", "3/", "1,000,", "1 0", "$"] {
        assert_eq!(read_typed(text, Mark::Point), Typed::Unfinished, "{text}");
    }
    for text in [
        "1..2", "0x10", "inf", "NaN", "1/0", "1e999", "25o000", "k", "2kk", "1e308m", "$5%", "2³",
    ] {
        assert_eq!(read_typed(text, Mark::Point), Typed::Wrong, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_printed_number_reads_back(value in prop::num::f64::NORMAL) {
        for text in [format!("{value}"), format!("{value:e}"), format!("{value:e}").replace('.', ",")] {
            prop_assert_eq!(read_number(&text), Some(value));
        }
    }

    #[test]
    fn whatever_the_page_writes_reads_back(power in -15.0..15.0_f64) {
        let value = 10_f64.powf(power);
        let money = Money::new(value, 3).in_currency("kr");
        for text in [short(value), number(value), for_field(value), fixed(value, 20), money.write(money.whole())] {
            prop_assert!((read_number(&text).unwrap() / value - 1.0).abs() < 0.05, "{}", text);
        }
    }

    #[test]
    fn any_text_gives_a_finite_number_or_none(text in "[0-9.,' e/+−٣$%k-]{0,9}|.{0,6}") {
        prop_assert!(read_number(&text).is_none_or(f64::is_finite));
    }
}
