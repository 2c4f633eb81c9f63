// Arguments that a random value would almost never get right: patterns, formats, units, zones and sizes.
import { list, quoted, ZONES } from "./values.js";

export const POOLS = {
  small: list("0; 1; 2; 3; -1; -2; 5; 10; j; j; '2'; 2L; 1.5; NULL"),
  scale: list("0; 1; 2; -1; -2; 5; -10; 17; 20; -19; 38; -38; 40; NULL"),
  base: list("2; 10; 16; 36; -10; -16; 1; 37"),
  bits: list("0; 224; 256; 384; 512; 1"),
  zone: quoted([...ZONES, "PST", "GMT+1", "Z", "+14:00", "Australia/Lord_Howe", "Nowhere"].join("¦")),
  pattern: quoted(
    "yyyy-MM-dd¦yyyy-MM-dd HH:mm:ss¦yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX¦yyyyMMdd¦d/M/yy¦dd MMM yyyy¦EEEE, MMMM d¦h:mm a¦yyyy¦yyyy-DDD¦y G¦QQQ q¦HH:mm:ss.S Z¦k K¦yyyy-MM[-dd]¦VV O x¦F L¦YYYY-ww¦yyyy-MM-dd b¦",
  ),
  truncation: quoted("year¦YY¦quarter¦MM¦mon¦week¦day¦DD¦hour¦minute¦SECOND¦millisecond¦microsecond¦decade"),
  unit: list("YEAR; QUARTER; MONTH; WEEK; DAY; DAYOFYEAR; HOUR; MINUTE; SECOND; MILLISECOND; MICROSECOND"),
  field: list("YEAR; YEAROFWEEK; QUARTER; MONTH; WEEK; DAY; DOW; DOW_ISO; DOY; HOUR; MINUTE; SECOND; secs; EPOCH"),
  fieldName: quoted("year¦mon¦d¦dayofweek¦h¦min¦s¦qtr¦century"),
  weekday: quoted("MO¦tue¦Sunday¦ fr¦x"),
  like: quoted("%¦_¦a%¦%c¦%b%¦a_c¦_%_¦A%C¦%\\%%¦a\\¦\\a¦¦%😀_¦1%¦%/_%"),
  regex: quoted(
    "a¦¦.¦,¦\\.¦^a¦c$¦(a)(b)?¦[a-c]+¦\\d+¦\\s*¦(\\w+) (\\w+)¦(?i)B¦\\b¦x*¦[^a]¦\\p{L}¦(.)\\1¦a|b|¦(?<=a).¦^.*$¦(¦\\W",
  ),
  replacement: quoted("¦-¦$0$0¦<$1>¦\\$¦$¦😀"),
  picture: quoted("999¦000¦9,999.99¦$99.00¦S9999¦999MI¦9999PR¦99999999D99¦0G000¦.99¦9.9S¦9x¦hex¦utf-8"),
  printf: quoted("%s¦%d¦%5s|%-5s|¦%05d¦%,d¦%.2f¦%e¦%10.3g¦%x¦%b¦%2$s %1$s¦%S¦%%¦%+d¦%(.1f¦%c¦%o"),
  decimalFormat: [...list("0; 1; 2; 5; -1; j"), ...quoted("#,##0.00¦#.#¦000¦0.0%¦0.00E0¦")],
  charset: quoted("UTF-8¦utf-16¦UTF-16LE¦UTF-16BE¦UTF-32¦US-ASCII¦ISO-8859-1¦latin"),
  encoding: quoted("hex¦base64¦utf-8¦UTF8¦other"),
  character: [...quoted("*¦x¦😀¦ab"), "NULL"],
  url: quoted("https://u:p@example.com:80/a/b%20c?x=1&y=&x=2#top¦//example.com¦a b¦mailto:a@example.com¦/p?x=%zz"),
  urlPart: quoted("HOST¦PATH¦QUERY¦REF¦PROTOCOL¦FILE¦AUTHORITY¦USERINFO¦host"),
  json: quoted(
    '{"a":1,"b":"x"}¦{"a":[1,2.50,{"b":null}],"b":{"c":true}}¦[1,2,3]¦[{"a":1},{"a":"2"}]¦{"a":1e3,"a":2}¦{\'a\':"\\u00e9"}¦{"a":"2024-02-29"}¦{"a":99999999999999999999}¦{"a":¦null¦"s"¦[]¦',
  ),
  jsonPath: quoted("$¦$.a¦$.b¦$.a[0]¦$.a[*]¦$[*].a¦$[1]¦$['b'].c¦$.*¦$.a[2].b¦a"),
  jsonSchema: quoted(
    "a INT, b STRING¦a DOUBLE¦a DATE¦a DECIMAL(5,1)¦a ARRAY<STRING>¦ARRAY<INT>¦MAP<STRING,STRING>¦ARRAY<STRUCT<a:BIGINT>>",
  ),
  csv: quoted('1,x¦1¦,¦"a,b",2¦ 1 , y ¦1.5,true,3¦2024-02-29,"q""r"¦'),
  csvSchema: quoted("a INT, b STRING¦a STRING, b INT¦a DOUBLE, b BOOLEAN¦a DATE, b STRING"),
  collation: list("UTF8_BINARY; UTF8_LCASE; UTF8_LCASE; UTF8_LCASE_RTRIM; UNICODE; UNICODE_CI"),
  type: list(`BOOLEAN; TINYINT; SMALLINT; INT; BIGINT; FLOAT; DOUBLE; DECIMAL; DECIMAL(5,2); DECIMAL(38,10); STRING; STRING
    BINARY; DATE; TIMESTAMP; TIMESTAMP_NTZ; INTERVAL YEAR; INTERVAL YEAR TO MONTH; INTERVAL DAY; INTERVAL HOUR TO MINUTE
    INTERVAL DAY TO SECOND; INTERVAL SECOND; ARRAY<STRING>; ARRAY<TINYINT>; MAP<STRING,DOUBLE>; STRUCT<u:STRING,v:INT>`),
  arithmetic: list("+; -; +; -; *; /; %; DIV"),
  comparison: list("=; <>; !=; <; <=; >; >=; <=>; IS DISTINCT FROM; IS NOT DISTINCT FROM"),
  bitwise: list("&; |; ^; <<; >>; >>>"),
  not: ["", "NOT"],
  side: list("BOTH; LEADING; TRAILING"),
  truth: list("TRUE; FALSE; UNKNOWN"),
  quantifier: list("ANY; ALL; SOME"),
  year: list("2024; 2023; 1; 9999; 0; -1; i"),
  seconds: list("0; 59.999999; 60; 1.5; 61; p"),
};

/** Pools of keywords, in whose place no expression can stand. */
export const KEYWORD_POOLS = new Set(
  list("unit; field; collation; type; arithmetic; comparison; bitwise; not; side; truth; quantifier"),
);

/** Functions, and the pool for each of their parameters; `_` leaves one to its type. */
const ARGUMENTS = `
  repeat array_repeat lpad rpad array_insert: _ small
  space: small
  round bround ceil ceiling floor: _ scale
  conv: _ base base
  sha2: _ bits
  from_utc_timestamp to_utc_timestamp: _ zone
  convert_timezone: zone zone
  date_format from_unixtime to_date try_to_date to_timestamp to_timestamp_ltz to_timestamp_ntz: _ pattern
  try_to_timestamp to_unix_timestamp unix_timestamp: _ pattern
  trunc: _ truncation
  date_trunc: truncation
  date_part datepart: fieldName
  next_day: _ weekday
  make_date make_timestamp make_timestamp_ltz make_timestamp_ntz: year small small small small seconds zone
  try_make_timestamp try_make_timestamp_ltz try_make_timestamp_ntz: year small small small small seconds zone
  like ilike: _ like
  rlike regexp regexp_like regexp_count regexp_instr regexp_substr regexp_extract regexp_extract_all split: _ regex small
  regexp_replace: _ regex replacement small
  str_to_map: _ regex regex
  to_number try_to_number to_char to_varchar: _ picture
  format_string printf: printf
  format_number: _ decimalFormat
  encode decode: _ charset
  to_binary try_to_binary: _ encoding
  mask: _ character character character character
  parse_url try_parse_url: url urlPart
  get_json_object: json jsonPath
  json_array_length json_object_keys schema_of_json: json
  from_json: json jsonSchema
  from_csv: csv csvSchema
  schema_of_csv: csv`;

export const POOLS_BY_FUNCTION = new Map(
  list(ARGUMENTS).flatMap((line) => {
    const [names, pools] = line.split(": ").map((words) => words.split(" "));
    return names.map((name) => [name, pools]);
  }),
);
