"""What an answer is made of: which parts it needs, and how many of them are the student's own."""
