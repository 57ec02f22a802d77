"""Where the self-contained build starts. No user's module can hide `app` in it, so that keeps its own name."""

from app.cli import main

raise SystemExit(main())
