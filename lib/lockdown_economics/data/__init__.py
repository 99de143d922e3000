"""The public data behind the empirical figures. Only `download` uses the network."""

from .files import DataError, DataMissing, download, folder, locate
from .readers import (
    read_beds,
    read_census,
    read_closures,
    read_covid_tracking,
    read_ecdc,
    read_jhu,
    read_jhu_populations,
)

__all__ = [
    "DataError",
    "DataMissing",
    "download",
    "folder",
    "locate",
    "read_beds",
    "read_census",
    "read_closures",
    "read_covid_tracking",
    "read_ecdc",
    "read_jhu",
    "read_jhu_populations",
]
