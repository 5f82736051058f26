"""The mathematics that several subjects share. docs/source.md says what each file offers."""
