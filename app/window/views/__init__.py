"""The parts of a sheet on screen."""
