#!/usr/bin/env python
from hijrical.cli import main

if __name__ == "__main__":
    main()
