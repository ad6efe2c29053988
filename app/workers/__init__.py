"""Long work in processes of its own, where it neither slows typing nor outlives whoever asked for it."""
