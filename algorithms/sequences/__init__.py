"""The paper's applications: integrality proofs, closure properties and Krattenthaler's conjecture."""
