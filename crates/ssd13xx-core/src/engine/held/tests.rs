use super::*;
use crate::{
    chip::{Field, Framing, Register, ReverseScan, layout::Flips},
    pixels::format::MonoPages,
};

/// A chip with a scroll engine, or with none. Nothing else about it matters to `Held`.
enum TestChip<const SCROLLS: bool> {}

impl<const SCROLLS: bool> Chip for TestChip<SCROLLS> {
    type Format = MonoPages;
    type Script = [u8; 0];
    const SEGMENTS: u16 = 8;
    const ROWS: u16 = 8;
    const MIN_ROWS: u16 = 8;
    const REVERSE_SCAN: ReverseScan = ReverseScan::AllRows;
    const FRAMING: Framing = Framing::ParametersAsData;
    const REGISTERS: &'static [Register] = &[];
    const MIRROR_COLUMNS: Field = Field::opcode(0, 0);
    const MIRROR_ROWS: Field = Field::opcode(0, 0);
    const MULTIPLEX: Field = Field::opcode(0, 0);
    const OFFSET: Field = Field::opcode(0, 0);
    const START_LINE: Field = Field::opcode(0, 0);
    const STOP_SCROLL: &'static [u8] = if SCROLLS { &[0x2E] } else { &[] };
    const POWER_ON_US: u32 = 0;
    const RESET_US: u32 = 0;
}

type Scrolling = TestChip<true>;
type Still = TestChip<false>;

/// In the order in which `init` learns them.
const FACTS: [Fact; 6] = [
    Fact::ExpectsOpcode,
    Fact::Unlocked,
    Fact::ScrollStopped,
    Fact::HasRegisters,
    Fact::HasStartLine,
    Fact::Lit,
];

/// The state after an `init` that went well.
fn running() -> Held {
    let mut held = Held::UNKNOWN;
    held.start_began();
    held.call_began::<Still>();
    assert_eq!(held.picture_began(RamLayout::UPRIGHT), Rewrite::DirtyTiles);
    held.margins_cleared(MarginPosition::END);
    held.picture_sent();
    FACTS.into_iter().for_each(|fact| held.sent(fact));
    held.picture_shown();
    held.call_ended();
    held
}

/// The state at the beginning of the call after one that failed.
fn after_a_fault<C: Chip>() -> Held {
    let mut held = running();
    held.call_began::<C>();
    held.call_began::<C>();
    held
}

#[test]
fn a_chip_is_settled_only_with_every_fact() {
    assert!(running().is_settled());
    for fact in FACTS {
        let mut held = running();
        held.forget(fact);
        assert!(!held.is_settled(), "{fact:?}");
    }
    for fact in [Fact::Dark, Fact::ScrollRunning] {
        let mut held = running();
        held.sent(fact);
        assert!(!held.is_settled(), "{fact:?}");
    }
}

#[test]
fn a_fault_forgets_the_facts_and_the_registers() {
    let held = after_a_fault::<Still>();
    assert!(held.is_recovering() && !held.knows_register(0));
    assert!(FACTS.into_iter().all(|fact| !held.knows(fact)));
}

#[test]
fn a_fault_puts_ram_in_doubt_only_where_a_command_can_move_it() {
    assert!(after_a_fault::<Scrolling>().has_wrong_ram());
    assert!(!after_a_fault::<Still>().has_wrong_ram());
}

#[test]
fn a_second_fault_keeps_what_the_recovery_has_sent() {
    let mut held = after_a_fault::<Scrolling>();
    assert_eq!(held.picture_began(RamLayout::UPRIGHT), Rewrite::Everything);
    held.registers_unknown_from(5);
    held.call_began::<Scrolling>();
    assert!(held.knows_register(4) && !held.knows_register(5));
    assert_eq!(held.picture_began(RamLayout::UPRIGHT), Rewrite::DirtyTiles);
}

#[test]
fn a_torn_raw_command_puts_ram_in_doubt_again() {
    let mut held = after_a_fault::<Scrolling>();
    let _ = held.picture_began(RamLayout::UPRIGHT);
    held.raw_command_sent();
    held.call_began::<Scrolling>();
    assert!(held.has_wrong_ram());
}

#[test]
fn a_new_setting_restarts_a_repair_that_is_half_done() {
    let mut held = after_a_fault::<Still>();
    held.registers_unknown_from(5);
    held.script_changed();
    assert!(!held.knows_register(0));
}

#[test]
fn the_start_line_follows_only_a_whole_picture() {
    let (mut held, flips) = (running(), Flips::None);
    let wrapped = RamLayout {
        flips,
        first_row: 3,
    };
    assert_eq!(held.picture_began(wrapped), Rewrite::DirtyTiles);
    assert!(held.shown_row() == 0 && !held.has_picture_in(wrapped));
    assert_eq!(held.margins(), MarginPosition::START);
    held.picture_sent();
    assert!(held.shown_row() == 3 && held.has_picture_in(wrapped));
    assert!(!held.knows(Fact::HasStartLine));
}

#[test]
fn a_flip_needs_the_whole_picture_and_the_sides() {
    let (mut held, flips) = (running(), Flips::Columns);
    let flipped = RamLayout {
        flips,
        first_row: 0,
    };
    assert_eq!(held.picture_began(flipped), Rewrite::Everything);
    assert_eq!(held.margins(), MarginPosition::SIDES);
}

#[test]
fn scrolled_ram_is_wrong_once_the_scroll_is_not_wanted() {
    let mut held = running();
    held.sent(Fact::ScrollRunning);
    assert!(!held.has_wrong_ram());
    held.scroll_replaced();
    assert!(held.has_wrong_ram());
}

#[test]
fn a_picture_sent_during_a_content_scroll_stays_in_doubt() {
    let mut held = running();
    held.content_scroll_began();
    held.content_scroll_ended();
    assert!(!held.has_wrong_ram() && !held.may_be_shifting());

    held.content_scroll_began();
    let _ = held.picture_began(RamLayout::UPRIGHT);
    held.picture_sent();
    assert!(held.has_wrong_ram() && held.may_be_shifting());
}

#[test]
fn only_a_restart_has_a_panel_to_switch_off() {
    let mut held = Held::UNKNOWN;
    held.start_began();
    assert_eq!(held.phase(), Phase::Starting);
    let mut held = running();
    held.start_began();
    assert_eq!(held.phase(), Phase::Restarting);
    held.stop_began();
    held.call_ended();
    assert_eq!(held.phase(), Phase::Off);
}
