"""Where a flaw lies in its wall, as reports write it: places, names of welds, shares of the wall, closed seams."""
