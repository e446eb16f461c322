//! Machines as lists of transitions, and as JSON or dictionaries.
