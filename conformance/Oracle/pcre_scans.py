#!/usr/bin/env python3
"""Writes generated search_all cases in PCRE's dialect, each with the answer of PCRE2's global matching.

Usage: pcre_scans.py LIBRARY COUNT [SEED]    LIBRARY is libpcre2-8 of release 10.47 or later.

A case is left out when PCRE2 meets one of its own limits, or answers differently with its optimisations off."""
import ctypes
import json
import random
import sys
from ctypes import POINTER, byref, c_size_t, c_uint32, c_void_p

OPTIONS = {"CASELESS": 0x8, "DOLLAR_ENDONLY": 0x10, "DOTALL": 0x20, "DUPNAMES": 0x40, "FIRSTLINE": 0x100, "MULTILINE": 0x400,
           "UCP": 0x20000, "UNGREEDY": 0x40000, "ANCHORED": 0x80000000}
NEWLINES = {"CR": 1, "LF": 2, "CRLF": 3, "ANY": 4, "ANYCRLF": 5}
UTF, UNOPTIMISED, INFO_CAPTURE_COUNT, NO_MATCH = 0x80000, 0x4000 | 0x8000 | 0x10000, 4, -1
UNSET = c_size_t(-1).value

LETTERS = "aaaabbb,, AB1_\r\n\né\u0301Ａ\u203fǅ\U0001f30a"
CHARACTERS = r"""a a a b b , A é . [^,] [ab] [^a] \w \W \d \s \n \r \R \N \h \X \p{Lu} \P{Ll} [\p{Lt}b] \p{Xwd} [[:xdigit:]]
    [[:upper:]] [[:^lower:]] [[:word:]] [[:alpha:]] [[:digit:]] \x61 \x [\k] (?[[ab]-[b]]) (?[\w&!\p{Lu}]) (?[[a-z]^[A-b]|\n])
    (?[!([:alpha:]+\x2c)])""".split() + [r"\x{ 62 }", r"\N{ U+61 }", r"\p{ ^L }", r"(?[ \d + [a ,] ])"]
POSITIONS = r"^ ^ $ $ \b \B \A \z \Z \G \K \K [[:<:]] [[:>:]] [[:>:]]? [[:<:]]*".split()
SWITCHES = "(?i) (?-i) (?m) (?s) (?a) (?aW) (?aD) (?aP) (?aT) (?-aT) (?^)".split()
VERBS = "(*SKIP) (*PRUNE) (*COMMIT) (*THEN) (*ACCEPT) (*F) (*SKIP)(*F)".split()
REFERENCES = [r"\1", r"\g{ 1 }", r"\k{ n }", "(?1)", "(?R)?"]
BOUNDED = ["?", "?", "{2}", "{0,2}", "{1,3}", "{,2}", "{ 1, 2 }", "{,}", "{1 2}"]
GROUPS = ["(", "(", "(", "(?:", "(?:", "(?:", "(?>", "(?|", "(?<n>", "(?=", "(?!", "(?<=", "(?<=", "(?<!"]
PREFIXES = ["(*NOTEMPTY)", "(*NOTEMPTY_ATSTART)", "(*UCP)", "(*UCP)", "(*BSR_ANYCRLF)"]


def pattern(dice, depth, behind=False):
    branches = dice.choice([1, 1, 1, 2, 2, 3])
    return "|".join("".join(term(dice, depth, behind) for _ in range(dice.choice([0, 1, 1, 2, 2, 3]))) for _ in range(branches))


def term(dice, depth, behind):
    roll = dice.random()
    if roll < 0.17:
        return dice.choice(POSITIONS if roll < 0.13 else SWITCHES if roll < 0.15 else VERBS[:3] if behind else VERBS)
    if roll < 0.45 and depth > 0:
        opening = dice.choice(GROUPS)
        atom = opening + pattern(dice, depth - 1, behind or opening in ("(?<=", "(?<!")) + ")"
    elif roll < 0.47 and depth > 0:
        condition = dice.choice(["1", "?=a", "?<=a?b", "?<!,{1,2}", "VERSION>=10.45"])
        atom = f"(?({condition}){term(dice, depth - 1, behind)}|{term(dice, depth - 1, behind)})"
    else:
        atom = dice.choice(REFERENCES if roll > 0.98 else CHARACTERS[:9] if roll > 0.7 else CHARACTERS)
    if dice.random() < 0.5:
        atom += dice.choice(BOUNDED if behind else BOUNDED + ["*"] * 6 + ["+"] * 2) + dice.choice(["", "", "", "?", "?", "+"])
    return atom


def generate(dice):
    case = {"syntax": "Pcre", "op": "search_all",
            "pattern": (dice.choice(PREFIXES) if dice.random() < 0.15 else "") + pattern(dice, dice.choice([1, 2, 2, 3])),
            "subject": "".join(dice.choice(LETTERS if dice.random() < 0.9 else ["\r\n"]) for _ in range(dice.randrange(10))),
            "options": [name for name in OPTIONS if dice.random() < 0.08]}
    if dice.random() < 0.15:
        case["newline"] = dice.choice(list(NEWLINES))
    return case


class Pcre:
    def __init__(self, path):
        self.library = ctypes.CDLL(path)

    def call(self, name, *arguments, result=ctypes.c_int):
        function = getattr(self.library, f"pcre2_{name}_8")
        function.restype = result
        return function(*arguments)

    def create(self, name, *arguments):
        return c_void_p(self.call(name, *arguments, result=c_void_p))

    def answer(self, case, more_options):
        source, context = case["pattern"].encode(), self.create("compile_context_create", None)
        self.call("set_newline", context, NEWLINES[case.get("newline", "LF")])
        options = c_uint32(UTF | more_options | sum(OPTIONS[name] for name in case["options"]))
        code = self.create("compile", source, c_size_t(len(source)), options, byref(c_uint32()), byref(c_size_t()), context)
        self.call("compile_context_free", context)
        if not code:
            # 10.47 refuses most patterns with both an extended class and a look-behind, some with an internal error.
            looks_behind = any(opening in case["pattern"] for opening in ("(?<=", "(?<!", "[[:>:]]"))
            return None if looks_behind and "(?[" in case["pattern"] else {"error": "RegexpError"}
        data = self.create("match_data_create_from_pattern", code, None)
        try:
            return self.scan(code, data, case["subject"].encode())
        finally:
            self.call("match_data_free", data)
            self.call("code_free", code)

    def scan(self, code, data, subject):
        """Each match's groups in characters; None after an error."""
        matches, start, options, groups = [], c_size_t(), c_uint32(), c_uint32()
        self.call("pattern_info", code, INFO_CAPTURE_COUNT, byref(groups))
        offsets = self.call("get_ovector_pointer", data, result=POINTER(c_size_t))
        while (count := self.call("match", code, subject, c_size_t(len(subject)), start, options, data, None)) > 0:
            matches.append([[len(subject[:offsets[2 * group + side]].decode()) for side in (0, 1)]
                            if group < count and offsets[2 * group] != UNSET else None for group in range(groups.value + 1)])
            if not self.call("next_match", data, byref(start), byref(options)):
                return matches
        return matches if count == NO_MATCH else None


def main(library, count, seed="1"):
    pcre, dice, left = Pcre(library), random.Random(int(seed)), int(count)
    while left > 0:
        case = generate(dice)
        answer = pcre.answer(case, UNOPTIMISED)
        if answer is not None and answer == pcre.answer(case, 0):
            print(json.dumps({**case, "expect": answer}))
            left -= isinstance(answer, list)


if __name__ == "__main__":
    main(*sys.argv[1:])
