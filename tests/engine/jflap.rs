//! JFLAP files, read and written.
