"""What a workbook shows but does not store as values, for each of its file formats."""
