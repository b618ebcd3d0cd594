from traceable.cli import main

main()
