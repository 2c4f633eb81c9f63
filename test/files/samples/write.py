"""Writes this folder's Parquet and Arrow files, with PySpark and pyarrow. The tests only read them."""

import datetime as dt
import shutil
import tempfile
import uuid
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

HERE = Path(__file__).parent


def write_pyarrow() -> None:
    instants = [1706693400123456, None, -1]
    table = pa.table(
        {
            "i8": pa.array([-128, None, 127], pa.int8()),
            "u32": pa.array([2**32 - 1, None, 0], pa.uint32()),
            "i64": pa.array([2**63 - 1, None, -(2**63)]),
            "u64": pa.array([2**64 - 1, None, 0], pa.uint64()),
            "f16": pa.array([1.5, None, -0.25], pa.float32()).cast(pa.float16()),
            "dec": pa.array([Decimal("1234567890123456789012345678.0123456789"), None, Decimal("-1e-10")]),
            "word": pa.array(["Zoë", None, "Zoë"]).dictionary_encode(),
            "bytes": pa.array([b"\x00\xff", None, b""]),
            "day": pa.array([dt.date(2024, 2, 29), None, dt.date(1, 1, 1)]),
            "micros": pa.array(instants, pa.timestamp("us", "UTC")),
            "nanos": pa.array([1706693400123456789, None, -1], pa.timestamp("ns")),
            "millis": pa.array([1706693400123, None, -1], pa.timestamp("ms")),
            "clock": pa.array([dt.time(9, 30, 0, 120000), None, dt.time(10, 0)]),
            "flag": pa.array([True, None, False]),
            "nothing": pa.nulls(3),
            "lists": pa.array([[[1, None], [], None], None, []], pa.list_(pa.list_(pa.int32()))),
            "pairs": pa.array([[(2, "b"), (1, None)], None, []], pa.map_(pa.int32(), pa.string())),
        }
    )
    pq.write_table(table, HERE / "types.parquet", store_schema=False, write_statistics=False)
    feather.write_feather(table, HERE / "types.arrow", compression="uncompressed")
    pq.write_table(pa.table({"id": pa.array([uuid.UUID(int=1).bytes], pa.uuid())}), HERE / "uuid.parquet")

    count = 600
    pages = pa.table(
        {
            "id": pa.array(range(count), pa.int32()),
            "word": [None if i % 7 == 0 else f"w{i % 5}" for i in range(count)],
            "list": [None if i % 11 == 0 else list(range(i % 4)) for i in range(count)],
        }
    )
    small = {"row_group_size": 250, "data_page_size": 64, "write_batch_size": 100, "write_statistics": False}
    for codec in ["snappy", "gzip", "zstd", "brotli", "lz4"]:
        layout = {"use_dictionary": ["word", "list.list.element"], "column_encoding": {"id": "DELTA_BINARY_PACKED"}}
        version = "2.0" if codec in ["zstd", "lz4"] else "1.0"
        path = HERE / f"pages-{codec}.parquet"
        pq.write_table(pages, path, compression=codec, data_page_version=version, store_schema=False, **layout, **small)

    pq.write_table(pa.table({"v": pa.array([None], pa.string())}), HERE / "nulls-lz4.parquet", compression="lz4")
    feather.write_feather(pa.table({"v": [1234567890123456789]}), HERE / "short-zstd.arrow", compression="zstd")

    # Longer than one block of LZ4, and than one chunk.
    long = pa.table({"n": pa.array([i % 100 for i in range(40_000)], pa.int32())})
    for codec in ["lz4", "zstd"]:
        feather.write_feather(long, HERE / f"long-{codec}.arrow", compression=codec)


def write_spark() -> None:
    spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()
    spark.conf.set("spark.sql.session.timeZone", "UTC")
    spark.conf.set("spark.sql.parquet.int96RebaseModeInWrite", "CORRECTED")
    rows = spark.sql(
        """SELECT * FROM VALUES
        (1234567.89BD, -1234567890123456.78BD, 12345678901234567890123.45BD, TIMESTAMP'2024-01-31 09:30:00.123456',
         TIMESTAMP_NTZ'9999-12-31 23:59:59.999999', array(named_struct('n', 1, 'tags', array('a', NULL)), NULL),
         map(DATE'2024-01-31', array(1L, 2L)), array(1, 2)),
        (NULL, NULL, NULL, TIMESTAMP'0001-01-01 00:00:00.000001', NULL, array(named_struct('n', NULL, 'tags', NULL)),
         NULL, array())
        AS t(d9, d18, d25, at, wall, items, by_day, plain)"""
    ).coalesce(1)
    for name, legacy in [("spark", "false"), ("spark-legacy", "true")]:
        spark.conf.set("spark.sql.parquet.writeLegacyFormat", legacy)
        with tempfile.TemporaryDirectory() as folder:
            rows.write.mode("overwrite").parquet(folder)
            shutil.copy(next(Path(folder).glob("part-*")), HERE / f"{name}.parquet")
    spark.stop()


write_pyarrow()
write_spark()
