"""A Click command whose list options take several values after one flag."""

import os
import re

import click

from scebd_cli.files.bundled import bundled
from scebd_cli.report.base import Report

_FLAG = re.compile(r"-[-A-Za-z]")


class ListCommand(click.Command):
    """Reads `--n 3 5` as `--n 3 --n 5`. A last value that names a file or bundled set may be the argument instead."""

    report: Report | None = None

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        options = {flag: p for p in self.params if isinstance(p, click.Option) for flag in p.opts}
        spread: list[str] = []
        last_values: list[int] = []  # where each list's final further value stands
        flag, awaited, positional = "", False, False
        for k, word in enumerate(args):
            if word == "--":
                return super().parse_args(ctx, spread + args[k:])
            if _FLAG.match(word) and not awaited:
                name = word.partition("=")[0] if word.startswith("--") else word[:2]
                option = options.get(name)
                flag = name if option and option.multiple else ""
                awaited = option is not None and not option.is_flag and name == word
            elif awaited:
                awaited = False
            elif flag:
                spread.append(flag)
                if k + 1 == len(args) or _FLAG.match(args[k + 1]):
                    last_values.append(len(spread))
            else:
                positional = True
            spread.append(word)
        if not positional and any(isinstance(p, click.Argument) for p in self.params):
            for at in reversed(last_values):
                if os.path.isfile(spread[at]) or spread[at] in bundled("species") or "/" in spread[at]:
                    del spread[at - 1]
                    break
        return super().parse_args(ctx, spread)
