"""The Euclidean structure of K(x)[∂]: right division, gcrd and lclm."""
