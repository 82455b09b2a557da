"""What the app knows. Every key changes it at once and in order; nothing here uses Textual."""
