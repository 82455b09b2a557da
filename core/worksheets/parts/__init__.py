"""Inputs and calculations that more than one worksheet, or only a part of one, needs."""
