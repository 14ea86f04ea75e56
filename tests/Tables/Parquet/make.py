"""Writes the synthetic Parquet files beside it, with pandas and Arrow's writer, which R's arrow package also uses."""
from datetime import date
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

here = Path(__file__).parent
roster = pd.DataFrame(
    {
        "household": [1e15, 1e15, 1e15, 2.0, 2.0],
        "person": pd.array([1, 2, 3, 1, 2], dtype="int8"),
        "region": ['Here, "north"'] * 3 + ["Québec"] * 2,
        "relationship": pd.Categorical(["head", "spouse", "child", "head", "child"]),
        "age": [45, 43, 10, 35, 8],
        "sex": pd.Categorical(["male", "female", "female", "female", "male"]),
        "marital_status": pd.Categorical(["married", "married", None, "separated|divorced", None]),
        "weight": [1.234, 1.234, None, 60.5, 60.5],
    }
)
roster.to_parquet(here / "roster.parquet", row_group_size=2)
roster.assign(weight=[1, 1, 1, -3, 1]).to_parquet(here / "negative.parquet", compression="zstd", row_group_size=2)
kinds = {
    "whole": pa.array([None, -7, 2**62], pa.int64()),
    "single": pa.array([0.1, None, float("nan")], pa.float32()),
    "decimal": pa.array([Decimal("300.50"), Decimal("45.00"), None], pa.decimal128(9, 2)),
    "wide": pa.array([None, Decimal("-1.5"), Decimal("2")], pa.decimal128(38, 4)),
    "truth": pa.array([True, None, False]),
    "list": pa.array([[1], [], None]),
    "text": pa.array(["two\nlines", "", None], pa.large_string()),
    "date": pa.array([date(2021, 6, 1), None, None]),
    "nothing": pa.nulls(3),
}
pq.write_table(pa.table(kinds), here / "kinds.parquet", compression="gzip")
pq.write_table(pa.table(kinds), here / "runs.parquet", data_page_version="2.0")
