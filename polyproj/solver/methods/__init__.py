"""The stages that the plans are made of. None has to be right, as each answer is checked."""
