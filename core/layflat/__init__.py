"""Lay-flat and gated pipe, after the PHAUCET 2012 user manual."""
