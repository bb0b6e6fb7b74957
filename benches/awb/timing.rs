//! Timing several contenders in turns, so that a slow spell of the machine hits them all.

use anyhow::Result;
use std::time::Instant;

pub type Contender<'a> = Box<dyn FnMut() -> Result<()> + 'a>;

/// The median seconds of each, over `rounds` rounds after one to warm up.
pub fn medians(rounds: usize, contenders: &mut [Contender]) -> Result<Vec<f64>> {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..=rounds {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            let start = Instant::now();
            contender()?;
            times.push(start.elapsed().as_secs_f64());
        }
    }
    Ok(times.into_iter().map(|times| median(times[1..].to_vec())).collect())
}

pub fn median(mut times: Vec<f64>) -> f64 {
    let middle = times.len() / 2;
    *times.select_nth_unstable_by(middle, f64::total_cmp).1
}
