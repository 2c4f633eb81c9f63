"""What a client asks and what it gets back, as JSON."""

from typing import TypedDict


class Table(TypedDict):
    """The view `t`: a DDL schema, and rows whose cells are SQL text, each cast to its column's type."""

    schema: str
    rows: list[list[str]]


class Question(TypedDict, total=False):
    sql: str  # A query, or an expression to select.
    table: Table
    parquet: str  # A file to be the view `t`, in place of a table.
    codegen: bool  # Run as a cluster does, with whole-stage code generation.
    ansi: bool
    timeZone: str
    caseSensitive: bool


class Column(TypedDict):
    name: str
    type: str
    nullable: bool


class Failure(TypedDict, total=False):
    condition: str
    sqlState: str
    exception: str  # The Java class, where there is no condition.
    message: str


class Answer(TypedDict, total=False):
    columns: list[Column]  # Present with `error` too, if the query passed analysis.
    rows: list[list[str]]
    error: Failure
    unanswered: str  # Why Spark gave neither a result nor an error.
