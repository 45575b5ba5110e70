//! Sorting by one number. Each use of the standard sort would add its own copy to the download.

/// The indices below `count`, least key first. Equal keys keep their order.
pub fn order(count: usize, key: &dyn Fn(usize) -> f64) -> Vec<usize> {
    let mut keyed: Vec<(f64, usize)> = (0..count).map(|i| (key(i) + 0.0, i)).collect();
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keyed.into_iter().map(|(_, i)| i).collect()
}

pub fn sorted<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    order(items.len(), &|i| key(&items[i]))
        .into_iter()
        .map(|i| items[i].clone())
        .collect()
}
