//! A table takes the same digits as a field does.

#[test]
fn a_cost_may_be_written_in_any_script() {
    for cost in ["２．５", "￥２．５", "٢٫٥"] {
        let table = luce_table::read(format!("Name\tCost\nNorth\t{cost}\n").as_bytes());
        assert_eq!(table.unwrap().scenario.agents[0].scale(), 2.5, "{cost}");
    }
}
