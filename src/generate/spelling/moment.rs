//! A date, with or without a time, as front matter, feeds and spreadsheets spell it.

use super::custom::Readings;
use jiff::civil::{Date, Time};
use jiff::fmt::temporal::{DateTimeParser, Pieces};
use jiff::tz::{Offset, TimeZone, TimeZoneDatabase};
use regex::{Captures, Regex};
use std::sync::LazyLock;

pub const DATE_PARTS: [&str; 3] = ["year", "month", "day"];

const LONGEST: usize = 96;
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
/// Hours from UTC. These are the names that mail and feeds define, and others with just one meaning.
const ZONE_LETTERS: [(&str, i8); 22] = [
    ("Z", 0),
    ("UT", 0),
    ("UTC", 0),
    ("GMT", 0),
    ("EST", -5),
    ("EDT", -4),
    ("CST", -6),
    ("CDT", -5),
    ("MST", -7),
    ("MDT", -6),
    ("PST", -8),
    ("PDT", -7),
    ("WET", 0),
    ("WEST", 1),
    ("CET", 1),
    ("CEST", 2),
    ("EET", 2),
    ("EEST", 3),
    ("JST", 9),
    ("KST", 9),
    ("AEST", 10),
    ("AEDT", 11),
];

/// Two or three fields of a date in any order, and what may follow them.
static SPELLING: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let weekday = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?";
    let field = |name| format!(r"(?:(?<{name}>\d{{1,4}}|[a-z]{{3,9}})(?:st|nd|rd|th)?)");
    let date = format!(
        r"{}(?<mark>[-/. ]|[.,] ){}(?:(?:[-/. ]|[.,] ){})?",
        field("first"),
        field("second"),
        field("third")
    );
    let time = r"(?<hour>\d\d?):(?<minute>\d\d)(?::(?<seconds>\d\d)(?<fraction>\.\d{1,9})?)?";
    let zone = r"(?<zone>[-+a-z][-+:/\w]*)(?: [a-z]+| \([ a-z]+\))?";
    let pattern = format!(
        r"(?i-u)^{weekday}{date}(?:(?:t|,? +|,? at ){time} ?(?:(?<half>[ap])(?:m\b|\.m\.))? *(?:{zone})?)?$"
    );
    Regex::new(&pattern).ok()
});

/// As in `5. März 2024` or `5 de marzo de 2024`.
static IN_ANY_LANGUAGE: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"^[0-3]?[0-9]\.? (de )?[^ 0-9]+ (de )?(19|20)[0-9][0-9]$").ok());

#[derive(Clone, PartialEq)]
pub struct Moment {
    date: Date,
    /// False for a month, such as `March 2024`, whose `date` is its first day.
    has_day: bool,
    time: Option<Time>,
    zone: Option<TimeZone>,
}

impl Moment {
    /// `None` for a text that is no date. An error says why one that is cannot be read.
    pub fn parse(text: &str) -> Option<Result<Readings<Self>, String>> {
        let text = text.trim();
        if text.len() > LONGEST || !text.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        match Pieces::parse(text) {
            Ok(pieces) => Some(Self::of_iso(&pieces).map(Readings::Same)),
            Err(_) => {
                let found = SPELLING.as_ref()?.captures(text);
                let moment = found.and_then(|found| Self::of_fields(&found));
                moment.or_else(|| {
                    let has_other_month = IN_ANY_LANGUAGE.as_ref()?.is_match(text);
                    has_other_month.then(|| Err("it is no day of a month in English".to_owned()))
                })
            }
        }
    }

    fn of_iso(pieces: &Pieces) -> Result<Self, String> {
        let zone = match pieces.to_numeric_offset() {
            Some(offset) => Some(TimeZone::fixed(offset)),
            None => pieces
                .to_time_zone_with(&TimeZoneDatabase::bundled())
                .map_err(|_| "its zone is not known")?,
        };
        Ok(Self {
            date: pieces.date(),
            has_day: true,
            time: pieces.time(),
            zone,
        })
    }

    fn of_fields(found: &Captures) -> Option<Result<Readings<Self>, String>> {
        let fields = Fields {
            first: &found["first"],
            second: &found["second"],
            third: found.name("third").map(|third| third.as_str()),
            mark: &found["mark"],
        };
        if fields.has_short_year() {
            return Some(Err("its year needs four digits".to_owned()));
        }
        let dates = fields.dates()?;
        let time = match found.name("hour") {
            Some(_) => Some(time_of(found)?),
            None => None,
        };
        let zone = match found.name("zone").map(|name| zone_named(name.as_str())) {
            Some(Err(why)) => return Some(Err(why)),
            Some(Ok(zone)) => Some(zone),
            None => None,
        };
        Some(Ok(dates.map(|&date| Self {
            date,
            has_day: fields.third.is_some(),
            time,
            zone: zone.clone(),
        })))
    }

    /// One of the [`DATE_PARTS`], as it is written, whatever the zone.
    pub fn part(&self, name: &str) -> Option<i16> {
        match name {
            "year" => Some(self.date.year()),
            "month" => Some(self.date.month().into()),
            "day" if self.has_day => Some(self.date.day().into()),
            _ => None,
        }
    }

    pub fn has_time(&self) -> bool {
        self.time.is_some()
    }

    /// In ISO's spelling, with no zone.
    pub fn on_the_clock(&self) -> String {
        match self.time {
            Some(time) => format!("{}T{time}", self.date),
            None if self.has_day => self.date.to_string(),
            None => self.date.strftime("%Y-%m").to_string(),
        }
    }

    /// In ISO's spelling, with the offset that its zone had then.
    pub fn iso(&self) -> String {
        let zoned = self.zoned();
        let offset = zoned.map(|zoned| zoned.strftime("%:z").to_string());
        self.on_the_clock() + &offset.unwrap_or_default()
    }

    /// A text whose order is that of the instants. A date with no zone counts as one in UTC.
    pub fn instant(&self) -> String {
        match self.zoned() {
            Some(zoned) => TimeZone::UTC.to_datetime(zoned.timestamp()).to_string(),
            None => self.on_the_clock(),
        }
    }

    fn zoned(&self) -> Option<jiff::Zoned> {
        let clock = self.date.to_datetime(self.time?);
        self.zone.as_ref()?.to_zoned(clock).ok()
    }
}

struct Fields<'a> {
    first: &'a str,
    second: &'a str,
    third: Option<&'a str>,
    /// What stands after the first field.
    mark: &'a str,
}

impl Fields<'_> {
    /// As in `3/5/24` or `5-Mar-24`, where more than one field could be the year.
    fn has_short_year(&self) -> bool {
        let fields = [self.first, self.second, self.third.unwrap_or("")];
        let is_month = |field: &&str| !field.is_empty() && month_named(field).is_some();
        let months = fields.into_iter().filter(is_month).count();
        let are_short = fields
            .iter()
            .all(|field| field.len() <= 2 || is_month(field));
        let has_three_numbers =
            self.mark == "/" && self.third.is_some_and(|third| third.len() == 2);
        are_short && (months == 1 || has_three_numbers)
    }

    fn dates(&self) -> Option<Readings<Date>> {
        let Self { first, second, .. } = *self;
        let has_name = month_named(first).or(month_named(second)).is_some();
        let Some(third) = self.third else {
            // With no name, two fields are as likely a number, a code or a span of years.
            let month = date(second, first, "1").filter(|_| has_name || self.mark == "/");
            return month.map(Readings::Same);
        };
        if self.mark == " " && !has_name {
            return None;
        }
        if let Some(year_first) = date(first, second, third) {
            return Some(Readings::Same(year_first));
        }
        let month_first = date(third, first, second);
        let day_first = date(third, second, first);
        if has_name {
            return month_first.or(day_first).map(Readings::Same);
        }
        // Nobody writes the month first between points.
        let allows_month_first = !self.mark.starts_with('.');
        Readings::new(month_first.filter(|_| allows_month_first), day_first)
    }
}

fn date(year: &str, month: &str, day: &str) -> Option<Date> {
    if year.len() != 4 {
        return None;
    }
    let month = month_named(month).or_else(|| month.parse().ok())?;
    Date::new(year.parse().ok()?, month, day.parse().ok()?).ok()
}

/// The number of a month, from its English name or at least three letters of that.
fn month_named(name: &str) -> Option<i8> {
    let name = name.to_ascii_lowercase();
    let index = MONTHS.iter().position(|month| month.starts_with(&name))?;
    i8::try_from(index + 1).ok()
}

fn time_of(found: &Captures) -> Option<Time> {
    let field = |name| found.name(name).map(|field| field.as_str());
    let mut hour: u8 = field("hour")?.parse().ok()?;
    if let Some(half) = field("half") {
        let is_afternoon = half.eq_ignore_ascii_case("p");
        hour = hour % 12 + if is_afternoon { 12 } else { 0 };
    }
    let minute = field("minute")?;
    let seconds = field("seconds").unwrap_or("00");
    let fraction = field("fraction").unwrap_or("");
    format!("{hour:02}:{minute}:{seconds}{fraction}")
        .parse()
        .ok()
}

/// The zones come with awb, so that a site is the same on every machine.
fn zone_named(name: &str) -> Result<TimeZone, String> {
    let unknown =
        || format!("`{name}` names no one zone: write an offset, or a name such as `Europe/Oslo`");
    let lettered = ZONE_LETTERS
        .iter()
        .find(|(letters, _)| letters.eq_ignore_ascii_case(name));
    if let Some(&(_, hours)) = lettered {
        let offset = Offset::from_hours(hours).map_err(|_| unknown())?;
        return Ok(TimeZone::fixed(offset));
    }
    let name = name
        .strip_prefix("GMT")
        .or_else(|| name.strip_prefix("UTC"))
        .unwrap_or(name);
    // An offset such as `+2` gets its second digit.
    let spelling = match name.split_at_checked(1) {
        Some((sign @ ("+" | "-"), hour)) if hour.len() == 1 => format!("{sign}0{hour}"),
        _ => name.to_owned(),
    };
    DateTimeParser::new()
        .parse_time_zone_with(&TimeZoneDatabase::bundled(), spelling)
        .map_err(|_| unknown())
}
