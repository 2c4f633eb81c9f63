// The columns of the table, each with the edge values of its type as SQL text.

export const list = (text) => text.trim().split(/\s*(?:;|\n)\s*/);
export const quoted = (text) => text.split("¦").map((each) => `'${each.replace(/['\\]/g, "\\$&")}'`);
const typed = (prefix, text, suffix = "") => list(text).map((each) => `${prefix}'${each}'${suffix}`);
const cast = (type, text) => typed("CAST(", text, ` AS ${type})`);

const MOMENTS = `1970-01-01 00:00:00; 1969-12-31 23:59:59.999999; 2024-02-29 12:34:56.789; 2021-03-14 02:30:00
  2021-11-07 01:30:00; 2021-10-31 02:30:00; 2018-11-04 00:00:00; 0001-01-01 00:00:00; 9999-12-31 23:59:59.999999
  1582-10-10 10:00:00; 1883-11-18 12:00:00; 2038-01-19 03:14:08; 2020-12-31 23:00:00.000001; 2023-01-31 08:05:03.5`;

export const COLUMNS = [
  ["b", "BOOLEAN", list("true; false")],
  ["y", "TINYINT", list("0Y; 1Y; -1Y; 7Y; 127Y; -128Y")],
  ["h", "SMALLINT", list("0S; 2S; -3S; 255S; 32767S; -32768S")],
  ["i", "INT", list("0; 1; -1; 2; 5; 12; 31; 64; -45; 2024; 16777217; 2147483647; -2147483648")],
  ["j", "INT", list("0; 1; -1; 2; -2; 3; 4; 10")],
  [
    "l",
    "BIGINT",
    list(`0L; 1L; -1L; 25L; 1700000000L; 2147483648L; 9007199254740991L; 9007199254740992L; -9007199254740993L
      9223372036854775807L; -9223372036854775808L`),
  ],
  ["f", "FLOAT", [...list("0F; 0.1F; -2.5F; 16777216F; 3.4028234E38F; 1.4E-45F"), ...cast("FLOAT", "-0.0; NaN; -Inf")]],
  [
    "d",
    "DOUBLE",
    [
      ...list("0D; 1D; 0.5D; -2.5D; 0.1D; 1234.565D; 1E7; 1E-4; 9007199254740992D; 9.223372036854776E18; 4.9E-324"),
      ...cast("DOUBLE", "-0.0; NaN; Infinity; -Infinity; 1.7976931348623157E308"),
    ],
  ],
  ["p", "DECIMAL(10,2)", list("0.00; 1.00; -0.05; 2.50; -12.35; 1234.56; 99999999.99; -99999999.99")],
  ["q", "DECIMAL(38,0)", list(`0BD; 3BD; -7BD; 9007199254740993BD; 9223372036854775808BD; -${"9".repeat(38)}`)],
  [
    "r",
    "DECIMAL(38,18)",
    list(`0.5; -1.5; 0.000000000000000001; 3.141592653589793238; ${"9".repeat(20)}.${"9".repeat(18)}`),
  ],
  [
    "s",
    "STRING",
    quoted("¦ ¦a¦abc¦ABC¦ Hello wORLD ¦a,b,,c¦a.b.c¦😀¦a😀b€¦ßİǆ¦ΟΔΟΣ¦é¦a%_\\¦it's¦k:1,m:2¦aXbxa¦￮¦line\n"),
  ],
  [
    "n",
    "STRING",
    quoted(
      "0¦1¦2¦-1¦ 12 ¦+7¦1.5¦-0.0¦.5¦1e2¦1d¦NaN¦-inf¦128¦2147483648¦9223372036854775808¦ff¦true¦N¦2024-02-29¦2023-02-29¦2024¦2021-03-14 02:30:00¦2020-1-2T3:4:5.6+01:00¦1-2¦1 02:03:04",
    ),
  ],
  ["x", "BINARY", typed("X", "00; 61; 616263; 3132; F09F9880; C3A9; 2061")],
  [
    "dt",
    "DATE",
    typed(
      "DATE",
      "1970-01-01; 1969-12-31; 2024-02-29; 2023-01-31; 2021-01-03; 2018-11-04; 1582-10-10; 0001-01-01; 9999-12-31",
    ),
  ],
  ["ts", "TIMESTAMP", typed("TIMESTAMP", MOMENTS)],
  ["tn", "TIMESTAMP_NTZ", typed("TIMESTAMP_NTZ", MOMENTS)],
  [
    "ym",
    "INTERVAL YEAR TO MONTH",
    typed("INTERVAL ", "0-0; 0-1; -1-1; 100-11; 178956970-7; -178956970-8", " YEAR TO MONTH"),
  ],
  [
    "ds",
    "INTERVAL DAY TO SECOND",
    typed(
      "INTERVAL ",
      "0 0:0:0; 1 0:0:0; -0 0:0:0.000001; 0 1:30:0; -40 23:59:59.5; 106751991 4:0:54.775807",
      " DAY TO SECOND",
    ),
  ],
  ["ai", "ARRAY<INT>", list("array(); array(1); array(3, 1, 2); array(1, NULL, 1); array(2147483647, -1, 0, 5)")],
  [
    "ad",
    "ARRAY<DOUBLE>",
    list("array(); array(0D, -0D); array(double('NaN'), 1D, NULL, double('NaN')); array(2.5D, 1D)"),
  ],
  [
    "at",
    "ARRAY<STRING>",
    list("array(); array(''); array('b', 'a', 'B'); array('😀', NULL, '￮', 'a'); array('1', '2')"),
  ],
  ["aa", "ARRAY<ARRAY<INT>>", list("array(); array(array(1), array(2, NULL)); array(array(1), NULL, array())")],
  ["m", "MAP<STRING,INT>", list("map(); map('a', 1); map('b', NULL, 'a', 2, '1', 0)")],
  ["mi", "MAP<INT,STRING>", list("map(); map(1, 'a'); map(2, NULL, 0, '', -1, '5')")],
  [
    "st",
    "STRUCT<a:INT,b:STRING>",
    list("named_struct('a', 1, 'b', 'x'); named_struct('a', NULL, 'b', ''); named_struct('a', -1, 'b', NULL)"),
  ],
].map(([name, type, values]) => ({ name, type, values }));

/** Literals of types that no column has. */
export const OTHER_LITERALS = list(`NULL; NULL; X''; X'FF80'; INTERVAL 2 YEARS; INTERVAL -13 MONTHS; INTERVAL 3 DAYS
  INTERVAL 25 HOURS; INTERVAL '1:30' MINUTE TO SECOND; INTERVAL 1.5 SECONDS; make_interval(0, 1, 0, 2, 3)
  'Abc' COLLATE UTF8_LCASE; 'a ' COLLATE UTF8_BINARY_RTRIM; array(1.5, 2.25); array(1L, 2L); array(NULL)
  array(DATE'2024-02-29'); array(struct(1, 'a'), struct(2, 'b')); array(true, NULL); struct(1L, 2)`);

export const ZONES = list("UTC; UTC; America/Los_Angeles; Europe/Paris; Asia/Kathmandu; America/Sao_Paulo; -03:30");
