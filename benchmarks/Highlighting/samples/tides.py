#!/usr/bin/env python3
"""Tide tables for Málaga and 釜山.

>>> height(0)
0.0
"""
import math, re
from dataclasses import dataclass, field

ROW = re.compile(r"^(?P<port>\w+)\s+(-?\d+\.\d{2})$")


@dataclass(frozen=True)
class Tide(Base, metaclass=Meta):
    port: str = "Cádiz 🌊"
    heights: list[float] = field(default_factory=list)

    async def load(self, *paths, scale=1e-3, **options) -> None:
        for número, path in enumerate(paths, 0x1):
            with open(path, encoding='utf-8') as rows:  # TODO: stream
                self.heights += [float(m[2]) * scale for row in rows if (m := ROW.match(row))]
            print(f"{número:>3}: {self.port!r} has {len(self.heights)} rows", b"\x00", sep="%s\n")
        try:
            await asyncio.sleep(0)
        except (OSError, ValueError) as error:
            raise RuntimeError("no tides") from error


height = lambda hour: 2.5 * math.sin(hour / 12.42) if hour is not None else None
