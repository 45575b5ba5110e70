//! Numbers and money as the page writes them.

use luce_digits::{Money, for_field, number, percentages, read_number, short};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn real_amounts_read_as_money() {
    let texts = [256_469.485_8, -1234.567, -123.456, 12.5, 999_999.9, 3e12].map(number);
    assert_eq!(
        texts,
        [
            "256,469",
            "−1,234.57",
            "−123.46",
            "12.5000",
            "1,000,000",
            "3×10¹²"
        ]
    );
    assert_eq!(
        [92_041.9, 2.5e6, -100.0].map(short),
        ["92,042", "2,500,000", "−100"]
    );
}

#[test]
fn what_is_not_finite_is_told_apart() {
    let texts = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY].map(number);
    assert_eq!(texts, ["NaN", "∞", "−∞"]);
}

#[test]
fn a_field_keeps_typed_digits_and_shortens_computed_ones() {
    let texts = [140_000.0, 1_234_567.89, 1.0 / 3.0, 1e6 / 3.0, 1e-7].map(for_field);
    assert_eq!(texts, ["140000", "1234567.89", "0.3333", "333333", "1e-7"]);
}

#[test]
fn equal_parts_look_equal_where_they_can() {
    assert_eq!(Money::new(125.0, 3).parts(&[0.5; 2]), ["62.50"; 2]);
    assert_eq!(
        Money::new(100.0, 3).parts(&[1.0 / 3.0; 3]),
        ["33.34", "33.33", "33.33"]
    );
    assert_eq!(Money::new(100.0, 3).parts(&[0.585, 0.415]), ["59", "41"]);
    assert_eq!(percentages(&[0.125; 8]), ["12.5%"; 8]);
    assert_eq!(percentages(&[0.9999, 0.0001]), ["over 99.9%", "under 0.1%"]);
}

#[test]
fn a_currency_stands_after_the_sign() {
    let write = |currency| Money::new(100.0, 3).in_currency(currency).write(-1250.5);
    assert_eq!(
        ["", "€", "CHF"].map(write),
        ["−1,250.50", "−€1,250.50", "−CHF\u{a0}1,250.50"]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn written_parts_add_up_to_the_whole(
        cents in 1..100_000_000_u32,
        weights in prop::collection::vec(1..6_u32, 1..9),
    ) {
        let total: u32 = weights.iter().sum();
        let shares: Vec<f64> = weights.iter().map(|&weight| f64::from(weight) / f64::from(total)).collect();
        let sum = |texts: Vec<String>| texts.iter().map(|text| read_number(text).unwrap()).sum::<f64>();
        let whole = f64::from(cents) / 100.0;
        prop_assert!((sum(Money::new(whole, 3).parts(&shares)) - whole).abs() < 1e-8);
        prop_assert!((sum(percentages(&shares)) - 1.0).abs() < 1e-12);
    }
}
