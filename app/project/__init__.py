"""Projects: what is saved, its file format, and recalculating what a file holds. No Qt in here."""
