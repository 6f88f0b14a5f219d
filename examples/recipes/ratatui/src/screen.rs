//! A battery monitor in ordinary Ratatui code. It would run in a terminal too.

use ratatui::prelude::*;
use ratatui::widgets::{Block, BorderType, LineGauge, Row, Sparkline, Table};

pub struct Battery {
    pub centivolts: u16,
    pub milliamps: u16,
    pub celsius: i8,
    pub percent: u16,
    /// The recent current in milliamps, with the oldest value first.
    pub history: &'static [u64],
}

pub fn draw(frame: &mut Frame, battery: &Battery) {
    let block = Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(Color::Gray)
        .title(" Battery ".white());
    let inside = block.inner(frame.area()).inner(Margin::new(1, 0));
    frame.render_widget(block, frame.area());

    let [values, chart] = if inside.width >= 36 {
        Layout::horizontal([Constraint::Length(17), Constraint::Fill(1)]).spacing(2)
    } else {
        Layout::vertical([Constraint::Length(4), Constraint::Fill(1)])
    }
    .areas(inside);
    let [table, gauge] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(values);

    let (volts, hundredths) = (battery.centivolts / 100, battery.centivolts % 100);
    let rows = [
        ("Voltage", format!("{volts}.{hundredths:02} V ")),
        ("Current", format!("{} mA", battery.milliamps)),
        ("Cell", format!("{} °C", battery.celsius)),
    ]
    .map(|(label, value)| {
        Row::new([
            Line::from(label.dark_gray()),
            Line::from(value).right_aligned(),
        ])
    });
    frame.render_widget(Table::new(rows, [Constraint::Fill(1); 2]), table);

    let charge = LineGauge::default()
        .ratio(f64::from(battery.percent) / 100.0)
        .filled_symbol("■")
        .unfilled_symbol("·")
        .unfilled_style(Color::Gray);
    frame.render_widget(charge, gauge);

    let history = Sparkline::default()
        .data(battery.history)
        .max(680)
        .dark_gray();
    frame.render_widget(history, chart);
}
