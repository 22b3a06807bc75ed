from indirecta.cli.main import main

main(prog_name="indirecta")
