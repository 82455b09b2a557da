"""Cablegation, after Kincaid and Kemper, Transactions of the ASAE 25(2):388-395, 1982."""
