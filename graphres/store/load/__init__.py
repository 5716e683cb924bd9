"""Writing reports and supplied evidence over Bolt."""
