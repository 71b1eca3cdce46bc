"""Other packers, behind one interface. None is a dependency of the product."""
