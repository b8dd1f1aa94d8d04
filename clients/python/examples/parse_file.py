"""Streams a UTF-8 file of tokenized lines through a server, and prints one tree a line."""
import argparse
import re
import sys

import codecode

# Words as 'codecode parse' reads them. Unlike str.split, this keeps a no-break space in its word and skips a byte-order mark.
WORD = re.compile(r"[^\s\ufeff\u200b\x1a][\S\u00a0\u2007\u202f]*")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("url", help="such as http://127.0.0.1:50051")
    parser.add_argument("file", help="a sentence a line, with spaces between the words")
    arguments = parser.parse_args()
    try:
        with open(arguments.file, encoding="utf-8") as lines, codecode.Client(arguments.url) as client:
            for number, result in enumerate(client.parse_stream(map(WORD.findall, lines)), start=1):
                sys.stdout.buffer.write(f"{result.brackets}\n".encode())
                if not result.ok:
                    print(f"{arguments.file}:{number}: {result.message}", file=sys.stderr)
    except UnicodeDecodeError:
        sys.exit(f"error: {arguments.file} is not UTF-8")
    except (codecode.CoDecodeError, OSError, ValueError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
