//! What the user's pins and the channels' names say about the wiring.

use crate::capture::error::Cause;
use crate::capture::pins::{Pins, Role, is_same_name};
use crate::capture::signals::Signals;
use crate::text::excerpt;

/// The channels that may have each role. `None` stands for a pin that is not used.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Hints {
    given: Vec<(Role, Option<usize>)>,
    named: Vec<(Role, usize)>,
}

impl Hints {
    pub fn new(signals: &Signals, pins: &Pins) -> Result<Self, Cause> {
        let mut given: Vec<(Role, Option<usize>)> = Vec::new();
        for (role, name) in pins.iter() {
            let channel = name.map(|name| find_channel(signals, name)).transpose()?;
            if let Some(shared) = channel.filter(|_| given.iter().any(|pin| pin.1 == channel)) {
                return Err(Cause::SharedChannel(excerpt(signals.name(shared))));
            }
            given.push((role, channel));
        }
        let is_free = |&channel: &usize| given.iter().all(|pin| pin.1 != Some(channel));
        let named = (signals.channels().filter(is_free))
            .filter_map(|channel| Some((Role::from_channel_name(signals.name(channel))?, channel)))
            .collect();
        Ok(Self { given, named })
    }

    /// Forgets the names. A CS# or D/C# that is stuck stays, as that is the fault to report.
    pub fn without_names(&self, signals: &Signals) -> Self {
        let stays = |&(role, channel): &(Role, usize)| match role {
            Role::Cs => signals.is_always_high(channel),
            Role::Dc => signals.edges[channel] == 0,
            _ => role == Role::Res,
        };
        Self {
            given: self.given.clone(),
            named: self.named.iter().copied().filter(stays).collect(),
        }
    }

    /// The channels for one of `roles`: those that were given, or else those with a fitting name.
    pub fn channels(&self, roles: &[Role]) -> Vec<Option<usize>> {
        let given = self.given.iter().filter(|(role, _)| roles.contains(role));
        let named = self.named.iter().filter(|(role, _)| roles.contains(role));
        match Vec::from_iter(given.map(|&(_, channel)| channel)) {
            given if given.is_empty() => named.map(|&(_, channel)| Some(channel)).collect(),
            given => given,
        }
    }

    /// Whether the user gave a channel for one of `roles`.
    pub fn is_given(&self, roles: &[Role]) -> bool {
        (self.given.iter()).any(|(role, channel)| roles.contains(role) && channel.is_some())
    }

    pub fn is_given_channel(&self, channel: usize) -> bool {
        self.given.iter().any(|pin| pin.1 == Some(channel))
    }

    /// Whether a channel may get a role by its behaviour. Analysers call any channel `D0`.
    pub fn is_free(&self, channel: usize) -> bool {
        let is_taken =
            |&(role, other): &(Role, usize)| other == channel && !matches!(role, Role::Data(_));
        !self.is_given_channel(channel) && !self.named.iter().any(is_taken)
    }
}

/// The channel with this name. A number also finds `D3` or `Channel 3`, or counts from 0.
fn find_channel(signals: &Signals, wanted: &str) -> Result<usize, Cause> {
    let find = |is_it: &dyn Fn(&str) -> bool| signals.channels().find(|&c| is_it(signals.name(c)));
    let has_number = |name: &str| {
        let is_generic = |stem: &&str| is_same_name(name, &format!("{stem}{wanted}"));
        ["D", "CH", "Channel"].iter().any(is_generic)
    };
    find(&|name| name == wanted)
        .or_else(|| find(&|name| is_same_name(name, wanted)))
        .or_else(|| find(&has_number))
        .or_else(|| {
            signals
                .channels()
                .find(|&channel| wanted.parse() == Ok(channel))
        })
        .ok_or_else(|| Cause::NoSuchChannel {
            name: excerpt(wanted),
            channels: signals.channel_list(),
        })
}
