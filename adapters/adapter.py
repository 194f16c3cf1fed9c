"""Lets sse-conformance judge a parser written in Python.

    npx sse-conformance --cmd "python3 adapter.py"

Replace parse() with a call of your own parser, and leave the rest as it is.
"""

import base64
import codecs
import json
import re
import sys
import time

LINE_END = re.compile("\r\n|\r|\n")


def parse(chunks):
    """Takes an iterator of bytes, one for each read, and yields each event."""
    data, event, last_id = [], "", ""
    for line in lines(chunks):
        name, _, value = line.partition(":")
        value = value[1:] if value.startswith(" ") else value
        if line == "":
            if data:
                yield {"event": event or "message", "data": "\n".join(data), "id": last_id}
            data, event = [], ""
        elif name == "data":
            data.append(value)
        elif name == "event":
            event = value
        elif name == "id" and "\0" not in value:
            last_id = value


def lines(chunks):
    decoder = codecs.getincrementaldecoder("utf-8-sig")("replace")
    unfinished, after_cr = [], False
    for chunk in chunks:
        text = decoder.decode(chunk)
        if text == "":
            continue
        *ended, rest = LINE_END.split(text[1:] if after_cr and text[0] == "\n" else text)
        after_cr = text[-1] == "\r"
        for part in ended:
            yield "".join(unfinished) + part
            unfinished = []
        unfinished.append(rest)


def answer(request):
    chunks = [base64.b64decode(chunk) for chunk in request["chunks"]]
    reply = {"id": request["id"], "output": [], "reads": []}
    taken = 0

    def counted():
        nonlocal taken
        for chunk in chunks:
            taken += 1
            yield chunk
        taken += 1

    started = time.perf_counter()
    try:
        for value in parse(counted()):
            reply["output"].append(value)
            reply["reads"].append(taken)
    except Exception as error:
        reply["error"] = f"{type(error).__name__}: {error}"
    reply["milliseconds"] = (time.perf_counter() - started) * 1000
    return reply


def main():
    # What the parser prints must not get among the replies.
    replies, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin.buffer:
        replies.write(json.dumps(answer(json.loads(line))) + "\n")
        replies.flush()


if __name__ == "__main__":
    main()
