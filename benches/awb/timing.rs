//! Timing several contenders in turns, so that a slow spell of the machine hits them all.

use anyhow::Result;
use std::time::Instant;

pub type Contender<'a> = Box<dyn FnMut() -> Result<()> + 'a>;

/// The seconds of each one's best round.
pub fn best_times(rounds: usize, contenders: &mut [Contender]) -> Result<Vec<f64>> {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            let start = Instant::now();
            contender()?;
            times.push(start.elapsed().as_secs_f64());
        }
    }
    Ok(times.into_iter().map(best).collect())
}

/// Other work on the machine only ever adds time, so the least is the steadiest measure.
pub fn best(times: Vec<f64>) -> f64 {
    times.into_iter().fold(f64::INFINITY, f64::min)
}
