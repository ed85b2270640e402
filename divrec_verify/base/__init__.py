"""What many packages need: errors, limits, the work budget, parse tables, and a worker's lifeline."""
