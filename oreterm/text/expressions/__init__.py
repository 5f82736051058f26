"""The one grammar of expressions, and the builders that turn the sides of an equation into linear forms."""
