"""Strong Gröbner bases over a principal ideal domain, and the paper's own route to the contraction."""
