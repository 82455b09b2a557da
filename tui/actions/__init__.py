"""What the commands do. Each takes the session, and raises to report a mistake."""
