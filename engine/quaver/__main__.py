from quaver.cli.main import main

raise SystemExit(main())
