"""The window's side of a project: its file, undo, autosave, notes and the report."""
