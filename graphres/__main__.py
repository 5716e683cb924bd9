from graphres.cli import main

main()
