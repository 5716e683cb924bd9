"""The meaning of the text in a cell: names, dates, ages, and the words for nothing."""
