/** What the writer and the reader agree on. docs/state_format.md defines the format. */

export const VERSION = 1;

/** The classes that an error may arrive as. */
export const ERROR_CLASS = /^(Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error$/;

/** The classes that view bytes. */
export const VIEW_CLASS =
  /^(DataView|((Ui|I)nt(8|16|32)|Uint8Clamped|Float(16|32|64)|Big(Ui|I)nt64)Array)$/;

/** The `Temporal` classes that travel as their text. A duration's text would balance its fields. */
export const TEMPORAL_CLASS =
  /^(Instant|ZonedDateTime|Plain(Date|Time|DateTime|YearMonth|MonthDay))$/;

/** The attribute that ties the element of a promise to the `id` of its state. */
export const PART_ATTRIBUTE = "data-state-of";
