from plumebook import interrupts


def main() -> None:
    with interrupts.quietly():
        from plumebook import cli

        cli.main()


if __name__ == "__main__":
    main()
