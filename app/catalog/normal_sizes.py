"""Normal linear sizes."""

from app.catalog import column

RA40 = column("normal_sizes_ra40_gost6636", "size_mm")
