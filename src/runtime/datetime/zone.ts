import * as Conditions from "../../errors/conditions.js";
import { abbreviate, SqlError } from "../../errors/sql-error.js";
import type { Long } from "../values.js";
import { checkedMicros, floorUnits, MICROS_PER_DAY, MICROS_PER_SECOND, plusUnits, SECONDS_PER_DAY } from "./micros.js";
import { findRegion, firstChange, type RegionRules } from "./region.js";

/** Java's ZoneId. Offsets are seconds east of Greenwich. */
export interface Zone {
  /** The name as Java normalizes it. */
  readonly id: string;
  /** The offset, where there are no rules. */
  readonly offset: number;
  readonly rules: RegionRules | undefined;
}

export const UTC_ZONE: Zone = { id: "UTC", offset: 0, rules: undefined };

export const MAX_OFFSET = 18 * 3600;
const MAX_NAME_LENGTH = 64;
// There are about 600 regions.
const MAX_KNOWN_ZONES = 1024;
// Finding a region takes Intl far longer than a row may, and so does learning that there is none.
const knownZones = /* @__PURE__ */ new Map<string, Zone | null>();

// java.time.ZoneId.SHORT_IDS
const SHORT_IDS: Readonly<Record<string, string>> = {
  ACT: "Australia/Darwin",
  AET: "Australia/Sydney",
  AGT: "America/Argentina/Buenos_Aires",
  ART: "Africa/Cairo",
  AST: "America/Anchorage",
  BET: "America/Sao_Paulo",
  BST: "Asia/Dhaka",
  CAT: "Africa/Harare",
  CNT: "America/St_Johns",
  CST: "America/Chicago",
  CTT: "Asia/Shanghai",
  EAT: "Africa/Addis_Ababa",
  ECT: "Europe/Paris",
  EST: "America/Panama",
  HST: "Pacific/Honolulu",
  IET: "America/Indiana/Indianapolis",
  IST: "Asia/Kolkata",
  JST: "Asia/Tokyo",
  MIT: "Pacific/Apia",
  MST: "America/Phoenix",
  NET: "Asia/Yerevan",
  NST: "Pacific/Auckland",
  PLT: "Asia/Karachi",
  PNT: "America/Phoenix",
  PRT: "America/Puerto_Rico",
  PST: "America/Los_Angeles",
  SST: "Pacific/Guadalcanal",
  VST: "Asia/Ho_Chi_Minh",
};

export function zoneOf(name: string): Zone {
  const zone = findZone(name);
  if (zone) return zone;
  throw new SqlError(
    Conditions.INVALID_TIMEZONE,
    `'${abbreviate(name)}' is not a time zone. Give a region such as 'Europe/Paris', or an offset from -18:00 to +18:00.`,
  );
}

export function findZone(name: string): Zone | null {
  if (name === "UTC") return UTC_ZONE;
  if (name.length > MAX_NAME_LENGTH) return null;
  let zone = knownZones.get(name);
  if (zone === undefined) {
    zone = createZone(name);
    if (knownZones.size >= MAX_KNOWN_ZONES) knownZones.delete(knownZones.keys().next().value as string);
    knownZones.set(name, zone);
  }
  return zone;
}

function createZone(name: string): Zone | null {
  if (/^(Z|UT|(Etc\/)?(UTC|GMT))$/.test(name)) return { id: name, offset: 0, rules: undefined };
  // Spark pads a single digit of hours or minutes before Java reads the name.
  const padded = name.replace(/([+-])(\d):/, "$10$2:").replace(/([+-]\d\d):(\d)$/, "$1:0$2");
  const match = /^(UTC|GMT|UT|)([+-])(?:(\d)|(\d\d)(?:(:?)(\d\d)(?:\5(\d\d))?)?)$/.exec(padded);
  if (match) {
    const [, prefix, sign, shortHours, hours = shortHours, , minutes = "0", seconds = "0"] = match;
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    if (Number(minutes) > 59 || Number(seconds) > 59 || size > MAX_OFFSET) return null;
    return fixedZone(sign === "+" ? size : 0 - size, prefix);
  }
  const id = Object.hasOwn(SHORT_IDS, name) ? SHORT_IDS[name] : name;
  const rules = findRegion(id);
  return rules ? { id, offset: 0, rules } : null;
}

export function fixedZone(offset: number, prefix = ""): Zone {
  return { id: offset === 0 ? prefix || "Z" : prefix + offsetToText(offset), offset, rules: undefined };
}

/** `+01:00`, with seconds only where there are any. */
export function offsetToText(offset: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60];
  if (size % 60 !== 0) parts.push(size % 60);
  return (offset < 0 ? "-" : "+") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

export function offsetAtInstant(micros: Long, zone: Zone): number {
  return zone.rules ? zone.rules.offsetAt(floorUnits(micros, MICROS_PER_SECOND)) : zone.offset;
}

/** The wall clock at an instant. Unchecked: it can lie a few hours outside 64 bits. */
export function instantToLocal(micros: Long, zone: Zone): Long {
  const offset = offsetAtInstant(micros, zone);
  return offset === 0 ? micros : plusUnits(micros, offset, MICROS_PER_SECOND);
}

/**
 * The instant of a wall clock time, unchecked. As in java.time, a skipped time moves forward by the length of the gap,
 * and a repeated one is the earlier, unless the later has the preferred offset.
 */
export function localToInstant(local: Long, zone: Zone, preferredOffset?: number): Long {
  const { rules } = zone;
  const offset = rules ? offsetForLocal(floorUnits(local, MICROS_PER_SECOND), rules, preferredOffset) : zone.offset;
  return offset === 0 ? local : plusUnits(local, -offset, MICROS_PER_SECOND);
}

function offsetForLocal(second: number, rules: RegionRules, preferred: number | undefined): number {
  const before = rules.offsetAt(second - MAX_OFFSET);
  const after = rules.offsetAt(second + MAX_OFFSET);
  if (before === after || rules.offsetAt(second - after) !== after) return before;
  return after === preferred || rules.offsetAt(second - before) !== before ? after : before;
}

export function timestampToDate(micros: Long, zone: Zone): number {
  return floorUnits(instantToLocal(micros, zone), MICROS_PER_DAY);
}

/** The first instant of the day: where midnight was skipped, the end of the gap. */
export function dateToTimestamp(days: number, zone: Zone): Long {
  const { rules } = zone;
  const midnight = days * SECONDS_PER_DAY;
  const offset = rules ? offsetForLocal(midnight, rules, undefined) : zone.offset;
  let second = midnight - offset;
  if (rules && rules.offsetAt(second) !== offset) second = startOfOffset(second, rules);
  return checkedMicros(plusUnits(0, second, MICROS_PER_SECOND));
}

function startOfOffset(second: number, rules: RegionRules): number {
  return firstChange(second - SECONDS_PER_DAY, second, (at) => rules.offsetAt(at));
}

export function timestampToNtz(micros: Long, zone: Zone): Long {
  return checkedMicros(instantToLocal(micros, zone));
}

export function ntzToTimestamp(local: Long, zone: Zone): Long {
  return checkedMicros(localToInstant(local, zone));
}

export function dateToNtz(days: number): Long {
  return checkedMicros(plusUnits(0, days, MICROS_PER_DAY));
}

export function ntzToDate(local: Long): number {
  return floorUnits(local, MICROS_PER_DAY);
}
