//! Sorting by one number. A heap's code is a fraction of the standard sort's, which counts in the download.

use std::collections::BinaryHeap;

/// The indices below `count`, least key first. Equal keys keep their order.
pub fn order(count: usize, key: &dyn Fn(usize) -> f64) -> Vec<usize> {
    // The bits of doubles rise with their size, so those of negative ones are turned round.
    let rank = |x: f64| {
        if x < 0.0 {
            !x.to_bits()
        } else {
            x.to_bits() | 1 << 63
        }
    };
    let heap: BinaryHeap<(u64, usize)> = (0..count).map(|i| (rank(key(i)), i)).collect();
    heap.into_sorted_vec().into_iter().map(|(_, i)| i).collect()
}

pub fn sorted<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    order(items.len(), &|i| key(&items[i]))
        .into_iter()
        .map(|i| items[i].clone())
        .collect()
}

#[test]
fn keys_of_either_sign_are_ordered_and_ties_stay() {
    let keys = [2.0, 0.0, -1.0, f64::NEG_INFINITY, -0.0, 0.5, -3.0];
    assert_eq!(order(keys.len(), &|i| keys[i]), [3, 6, 2, 1, 4, 5, 0]);
}
