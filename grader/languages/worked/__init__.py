"""Works a construction as a textbook would, and writes down each step."""
