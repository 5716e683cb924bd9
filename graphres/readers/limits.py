"""How large input may be. Each limit is far above real use, and docs/limits.md gives its reason."""

#: Characters in one cell or value. A spreadsheet allows 32,767.
LONGEST_FIELD = 100_000
MOST_COLUMNS = 2_000
MOST_MENTIONS_IN_REPORT = 5_000_000
#: Levels of GEDCOM, JSON or TOML.
DEEPEST_NESTING = 100
#: Bytes in a workbook or another archive, once it is unpacked.
LARGEST_UNPACKED = 2_000_000_000
