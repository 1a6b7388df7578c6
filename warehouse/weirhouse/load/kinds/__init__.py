"""The layouts that `weirhouse load KIND` reads, one module per subject."""
