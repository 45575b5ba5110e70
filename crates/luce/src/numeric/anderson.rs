//! Anderson acceleration of the iteration `x ← x − r(x)`.

use alloc::{vec, vec::Vec};

use super::{System, add_scaled, distance, dot, largest, sqrt};

const STEPS: usize = 14;

/// Whether the residual fell below `tolerance`. `x` is left at the best point seen, which on
/// success is also the system's present one.
///
/// It needs no Jacobian, and where that is the identity plus a matrix of low rank, as in a crowd,
/// it is quicker than Newton's method. It gives up as soon as it stops making progress.
pub(super) fn accelerate(system: &mut dyn System, x: &mut [f64], tolerance: f64) -> bool {
    let (mut trial, mut r, mut least) = (x.to_vec(), vec![0.0; x.len()], f64::INFINITY);
    // Orthonormal changes in the residual, each with the change in `x − r` that goes with it.
    let mut changes: Vec<[Vec<f64>; 2]> = Vec::new();
    let mut last: Option<[Vec<f64>; 2]> = None;
    for step in 0..STEPS {
        system.residual(&trial, &mut r);
        let error = largest(&r);
        if error < least {
            x.copy_from_slice(&trial);
            least = error;
        } else if step != 1 {
            // Only the first, plain step may overshoot.
            return false;
        }
        if error <= tolerance {
            return true;
        }
        add_scaled(&mut trial, -1.0, &r);
        if let Some(mut change) = last.replace([r.clone(), trial.clone()]) {
            add_scaled(&mut change[0], -1.0, &r);
            add_scaled(&mut change[1], -1.0, &trial);
            for earlier in &changes {
                let overlap = dot(&earlier[0], &change[0]);
                change
                    .iter_mut()
                    .zip(earlier)
                    .for_each(|(own, earlier)| add_scaled(own, -overlap, earlier));
            }
            let scale = 1.0 / sqrt(dot(&change[0], &change[0]));
            change
                .iter_mut()
                .for_each(|own| own.iter_mut().for_each(|entry| *entry *= scale));
            changes.push(change);
        }
        changes
            .iter()
            .for_each(|[residual, image]| add_scaled(&mut trial, -dot(residual, &r), image));
        if distance(&trial, x) > system.stride() {
            return false;
        }
    }
    false
}
