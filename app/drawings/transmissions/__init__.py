"""Pictures of belts, chains, couplings and housings."""
