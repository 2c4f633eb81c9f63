/** Proleptic Gregorian arithmetic on day numbers, right for every int32. `Date` covers only a twentieth of that range. */

const DAYS_PER_ERA = 146097;
// Years are counted from 1 March, so that the leap day comes last. This is 0000-03-01 to 1970-01-01.
const EPOCH_SHIFT = 719468;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return 30 + ((month + (month >> 3)) & 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
}

/** The day number of a valid date. It can lie outside int32. */
export function daysFromCivil(year: number, month: number, day: number): number {
  // Without a branch, which a column of dates would mispredict.
  const isEarly = (month - 3) >>> 31;
  const marchYear = year - isEarly;
  const era = Math.floor(marchYear / 400);
  const yearOfEra = (marchYear - era * 400) | 0;
  const dayOfYear = daysBeforeMarchMonth(month - 3 + 12 * isEarly) + day - 1;
  return era * DAYS_PER_ERA + daysBeforeMarchYear(yearOfEra) + dayOfYear - EPOCH_SHIFT;
}

export function yearOfDate(days: number): number {
  const era = Math.floor((days + EPOCH_SHIFT) / DAYS_PER_ERA);
  const dayOfEra = (days + EPOCH_SHIFT - era * DAYS_PER_ERA) | 0;
  const yearOfEra = marchYearOfEra(dayOfEra);
  return (era * 400 + yearOfEra + (dayOfEra - daysBeforeMarchYear(yearOfEra) >= 306 ? 1 : 0)) | 0;
}

export function monthOfDate(days: number): number {
  const month = marchMonth(dayOfMarchYear(days));
  return month < 10 ? month + 3 : month - 9;
}

export function dayOfMonth(days: number): number {
  const day = dayOfMarchYear(days);
  return day - daysBeforeMarchMonth(marchMonth(day)) + 1;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(yearOfDate(days), 1, 1) + 1;
}

export function quarterOfDate(days: number): number {
  return ((monthOfDate(days) + 2) / 3) | 0;
}

/** Monday is 0. */
export function weekdayOfDate(days: number): number {
  return ((days % 7) + 10) % 7;
}

/** An ISO week belongs to the year of its Thursday. */
export function isoWeekYear(days: number): number {
  return yearOfDate(days - weekdayOfDate(days) + 3);
}

export function isoWeek(days: number): number {
  return ((dayOfYear(days - weekdayOfDate(days) + 3) + 6) / 7) | 0;
}

/** Keeps the day of the month where the new month has it, and takes its last day otherwise. It can leave int32. */
export function plusMonths(days: number, months: number): number {
  const total = yearOfDate(days) * 12 + monthOfDate(days) - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(dayOfMonth(days), daysInMonth(year, month)));
}

function dayOfMarchYear(days: number): number {
  const shifted = days + EPOCH_SHIFT;
  const dayOfEra = (shifted - Math.floor(shifted / DAYS_PER_ERA) * DAYS_PER_ERA) | 0;
  return dayOfEra - daysBeforeMarchYear(marchYearOfEra(dayOfEra));
}

function marchYearOfEra(day: number): number {
  return ((day - ((day / 1460) | 0) + ((day / 36524) | 0) - ((day / 146096) | 0)) / 365) | 0;
}

function daysBeforeMarchYear(yearOfEra: number): number {
  return yearOfEra * 365 + (yearOfEra >> 2) - ((yearOfEra / 100) | 0);
}

function marchMonth(dayOfYear: number): number {
  return ((5 * dayOfYear + 2) / 153) | 0;
}

function daysBeforeMarchMonth(month: number): number {
  return ((153 * month + 2) / 5) | 0;
}
