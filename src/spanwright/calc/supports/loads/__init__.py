"""The loads on a support, and their combinations."""
