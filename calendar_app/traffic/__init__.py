"""This package keeps the site answering under a crowd. docs/deployment.md says how a request is limited."""
