//! The [`Zoom`] of the diagram, and its buttons.

use crate::diagram::Scene;
use yew::prelude::*;

/// The sizes that the buttons go through, in percent.
const STEPS: [i32; 10] = [25, 35, 50, 65, 80, 100, 125, 150, 200, 300];

/// How far a lesson's diagram is shrunk to fit, in percent, in a frame of at least so many pixels.
const SMALLEST: i32 = 60;
const WIDE: i32 = 560;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Zoom {
    /// As large as fills the frame's width, but never smaller than drawn, to keep text legible.
    #[default]
    Legible,
    /// As large as shows all of it.
    Fit,
    Percent(i32),
}

/// The room for a scene, in pixels.
#[derive(Clone, Copy)]
pub struct Room {
    pub width: i32,
    pub height: i32,
    pub is_projected: bool,
    /// In the course, it matters more that the moves which a text names are in sight.
    pub is_taught: bool,
}

impl Zoom {
    pub fn percent(self, scene: &Scene, room: Room) -> i32 {
        let across = (room.width - 4) * 100 / scene.width;
        let most = if room.is_projected { 200 } else { 110 };
        match self {
            Zoom::Percent(percent) => percent,
            _ if room.width == 0 => 100,
            Zoom::Legible if room.is_taught && room.width >= WIDE => across.clamp(SMALLEST, most),
            Zoom::Legible => across.clamp(100, most),
            Zoom::Fit => across.min((room.height - 4) * 100 / scene.height).clamp(STEPS[0], most),
        }
    }

    /// The buttons, when the scene is shown at so many percent.
    pub fn buttons(self, percent: i32, set: &Callback<Zoom>) -> Html {
        let step = |label: &'static str, sign: &str, to: Option<i32>| {
            let onclick = set.reform(move |_| Zoom::Percent(to.unwrap_or(percent)));
            html! {
                <button type="button" aria-label={label} title={label} disabled={to.is_none()}
                    {onclick}>{ sign }</button>
            }
        };
        let is_fitted = self == Zoom::Fit;
        let fit = set.reform(move |_| if is_fitted { Zoom::Legible } else { Zoom::Fit });
        html! {
            <span class="zoom toggle" role="group" aria-label="Size of the diagram">
                { step("Zoom out", "−", STEPS.into_iter().rfind(|&step| step < percent)) }
                { super::widgets::pressable("Fit", is_fitted, fit) }
                { step("Zoom in", "+", STEPS.into_iter().find(|&step| step > percent)) }
            </span>
        }
    }
}
