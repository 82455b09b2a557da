"""What a design and a report are. Methods, files, writers and screens all build on this."""
