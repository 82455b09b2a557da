"""Writers: one report, laid out as text, JSON, CSV, xlsx or PDF."""
