"""Files in the project folder that save work. All of them can be made again from the graph."""
