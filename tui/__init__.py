"""The command line and the terminal app. Nothing here is public Python."""
