//! The two ways to write a number or a date, and what a text means by each.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Custom {
    /// A decimal point, or the month before the day.
    American,
    /// A decimal comma, or the day before the month.
    European,
}

impl Custom {
    /// The answer, if it is the same by both customs. `9,000 > 5` holds whichever is meant.
    pub fn agreed<T: PartialEq>(ask: impl Fn(Self) -> T) -> Option<T> {
        let answer = ask(Self::American);
        (answer == ask(Self::European)).then_some(answer)
    }
}

/// The customs that some cell of a column can only be read by.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    pub american: bool,
    pub european: bool,
}

impl Evidence {
    pub fn add(&mut self, other: Self) {
        self.american |= other.american;
        self.european |= other.european;
    }
}

#[derive(Clone)]
pub enum Readings<T> {
    /// Both customs agree, as on `12`.
    Same(T),
    /// The other custom cannot read it, as with `4,50`.
    Only(Custom, T),
    Either {
        american: T,
        european: T,
    },
}

impl<T> Readings<T> {
    /// `None` if neither custom can read the text.
    pub fn new(american: Option<T>, european: Option<T>) -> Option<Self>
    where
        T: PartialEq,
    {
        match (american, european) {
            (Some(american), Some(european)) if american == european => Some(Self::Same(american)),
            (Some(american), Some(european)) => Some(Self::Either { american, european }),
            (Some(american), None) => Some(Self::Only(Custom::American, american)),
            (None, Some(european)) => Some(Self::Only(Custom::European, european)),
            (None, None) => None,
        }
    }

    pub fn evidence(&self) -> Evidence {
        Evidence {
            american: matches!(self, Self::Only(Custom::American, _)),
            european: matches!(self, Self::Only(Custom::European, _)),
        }
    }

    /// Drops a reading if the evidence is all for the other one.
    pub fn narrowed(self, evidence: Evidence) -> Self {
        match self {
            Self::Either { american, .. } if evidence.american && !evidence.european => {
                Self::Only(Custom::American, american)
            }
            Self::Either { european, .. } if evidence.european && !evidence.american => {
                Self::Only(Custom::European, european)
            }
            unchanged => unchanged,
        }
    }

    pub fn is_in_doubt(&self) -> bool {
        matches!(self, Self::Either { .. })
    }

    /// The meaning, with `custom` to settle a doubt.
    pub fn by(&self, custom: Custom) -> &T {
        match (self, custom) {
            (Self::Same(meaning) | Self::Only(_, meaning), _) => meaning,
            (Self::Either { american, .. }, Custom::American) => american,
            (Self::Either { european, .. }, Custom::European) => european,
        }
    }

    /// What `ask` says of this meaning and the other's, unless that depends on the custom.
    pub fn agreed_with<R: PartialEq>(&self, other: &Self, ask: impl Fn(&T, &T) -> R) -> Option<R> {
        let ask_by = |custom| ask(self.by(custom), other.by(custom));
        if self.is_in_doubt() || other.is_in_doubt() {
            Custom::agreed(ask_by)
        } else {
            Some(ask_by(Custom::American))
        }
    }

    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Readings<U> {
        match self {
            Self::Same(meaning) => Readings::Same(change(meaning)),
            Self::Only(custom, meaning) => Readings::Only(*custom, change(meaning)),
            Self::Either { american, european } => Readings::Either {
                american: change(american),
                european: change(european),
            },
        }
    }
}
