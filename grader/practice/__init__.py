"""The practice page's views, and what they may disclose. No web framework."""
