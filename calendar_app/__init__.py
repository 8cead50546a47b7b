"""The site. It does no astronomy. docs/architecture.md says what each folder is for."""
