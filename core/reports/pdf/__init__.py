"""Reports on letter paper, in black and white."""
