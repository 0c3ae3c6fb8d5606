//! Tests that cross the layers: the recorded cases, and seeded properties of generated terms.
