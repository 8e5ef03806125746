"""The review desk: a graded class in the browser, where staff settle what needs a person."""
