import stringWidth from "string-width";
import { bracketedText } from "../../runtime/casts/to-string.js";
import { showText } from "../../runtime/cell-text.js";
import type { Zone } from "../../runtime/datetime/zone.js";
import type { ArrayValue, Value } from "../../runtime/values.js";
import type { DataType, StructType } from "../../types/data-type.js";
import { isNumeric } from "../../types/predicates.js";
import type { Layout } from "./layout.js";
import { counted, oneLine } from "./terminal.js";

/** Columns are sized to a page of rows at a time, so that memory stays bounded. */
const PAGE_ROWS = 1000;
const PAGE_CHARACTERS = 1_000_000;
/** A longer cell sticks out of its column, rather than have every other row padded to it. */
const MAX_PADDED_WIDTH = 200;

/** Nothing is ever cut. Rows that are too wide for the terminal are shown as records, a line to a column. */
export class TableLayout implements Layout {
  readonly head = "";
  private readonly schema: StructType;
  private readonly zone: Zone;
  private readonly screenWidth: number;
  private readonly names: string[];
  private page: string[][] = [];
  private pageCharacters = 0;
  private widths: number[];
  private rowsDrawn = 0;
  /** The line under the table that is being drawn, which changes when its columns grow. */
  private border = "";

  constructor(schema: StructType, zone: Zone, screenWidth = Infinity) {
    this.schema = schema;
    this.zone = zone;
    this.screenWidth = screenWidth;
    this.names = schema.fields.map(({ name }) => oneLine(name));
    this.widths = this.names.map(widthOf);
  }

  row(values: ArrayValue): string {
    const cells = this.schema.fields.map(({ dataType }, i) => shownValue(values[i], dataType, this.zone));
    for (const cell of cells) this.pageCharacters += cell.length;
    return this.page.push(cells) < PAGE_ROWS && this.pageCharacters < PAGE_CHARACTERS ? "" : this.drawPage();
  }

  end(): string {
    return `${this.drawPage()}${this.border}${counted(this.rowsDrawn, "row")}\n`;
  }

  private drawPage(): string {
    const { page } = this;
    this.widths = this.widths.map((width, i) =>
      page.reduce((most, row) => Math.max(most, Math.min(widthOf(row[i]), MAX_PADDED_WIDTH)), width),
    );
    const border = `+${this.widths.map((width) => "-".repeat(width + 2)).join("+")}+\n`;
    const fits = border.length - 1 <= this.screenWidth;
    const text = fits ? this.grid(border) : this.border + this.records();
    this.border = fits ? border : "";
    this.rowsDrawn += page.length;
    this.page = [];
    this.pageCharacters = 0;
    return text;
  }

  private grid(border: string): string {
    const alignsRight = this.schema.fields.map(({ dataType }) => isNumeric(dataType));
    const line = (cells: string[]): string =>
      `| ${cells.map((cell, i) => padded(cell, this.widths[i], alignsRight[i])).join(" | ")} |\n`;
    return (border === this.border ? "" : border + line(this.names) + border) + this.page.map(line).join("");
  }

  private records(): string {
    const width = this.names.reduce((most, name) => Math.max(most, widthOf(name)), 0);
    const labels = this.names.map((name) => padded(name, width, false));
    const record = (cells: string[], index: number): string =>
      `${`-- row ${this.rowsDrawn + index + 1} `.padEnd(width + 20, "-")}\n` +
      cells.map((cell, i) => `${labels[i]} | ${cell}\n`).join("");
    return this.page.map(record).join("");
  }
}

/** As Spark's `show` has it, but text is quoted where it would look like NULL or like less than it is. */
function shownValue(value: Value, type: DataType, zone: Zone): string {
  return bracketedText(value, type, (leaf, leafType) => {
    if (typeof leaf !== "string" || leafType.kind === "variant") return showText(leaf, leafType, zone);
    const text = oneLine(leaf);
    return /^NULL$|^$|^\s|\s$/.test(text) ? `"${text}"` : text;
  });
}

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // Measuring is slow, and no more than the start of a long cell decides anything.
  return stringWidth(text.slice(0, 4 * MAX_PADDED_WIDTH));
}

function padded(text: string, width: number, alignsRight: boolean): string {
  const space = " ".repeat(Math.max(0, width - widthOf(text)));
  return alignsRight ? space + text : text + space;
}
