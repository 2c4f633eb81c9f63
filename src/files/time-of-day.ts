import { timestampNtzToText } from "../runtime/datetime/text.js";

/** Arrow's and Parquet's TIME, which Spark 4.1 has no type for, as text. A unit has so many decimal places. */
export function timeOfDayText(count: number | bigint, places: number): string {
  const unit = 10 ** places;
  const clock = timestampNtzToText(Math.floor(Number(count) / unit) * 1e6).slice(11);
  return `${clock}.${String(Number(count) % unit).padStart(places, "0")}`.replace(/\.?0*$/, "");
}
