"""What the rows of a sheet are: titles, headers, data, summaries and remarks."""
