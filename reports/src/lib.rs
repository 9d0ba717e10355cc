//! The record of a funcheck run, and its renderers
