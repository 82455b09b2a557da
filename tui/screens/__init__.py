"""The state, drawn as lines of styled text. No arithmetic happens here."""
