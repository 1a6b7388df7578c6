"""What forecast methods and goal models share as plugins: their hooks, and how they are found."""
