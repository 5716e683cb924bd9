"""The report: one HTML file that needs nothing else. docs/report.md describes it.

`selection` chooses what goes in, `tables` packs it, and `rendering` puts it into the files of page/, which draw it.
"""
