//! Naming what a mistaken name may have meant.

/// The end of a message about `wrong`, which names the nearest of the `known` names.
pub fn suggestion<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const LONGEST_COMPARED: usize = 100;
    let fold = |name: &str| {
        name.chars()
            .take(LONGEST_COMPARED)
            .collect::<String>()
            .to_lowercase()
    };
    let wrong = fold(wrong);
    let mut known: Vec<_> = known
        .into_iter()
        .map(|name| (strsim::osa_distance(&wrong, &fold(name)), name))
        .collect();
    known.sort_unstable();
    known.dedup();
    match known[..] {
        [] => String::new(),
        [(distance, name), ..] if distance <= 2.max(wrong.len() / 3) => {
            format!("; the nearest known name is `{name}`")
        }
        _ => format!(
            "; the nearest known names are `{}`",
            known
                .iter()
                .take(6)
                .map(|(_, name)| *name)
                .collect::<Vec<_>>()
                .join("`, `")
        ),
    }
}
