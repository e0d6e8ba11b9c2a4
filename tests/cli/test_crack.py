import json
import os
import sys

import pexpect
import pytest
from processes import BLACKPEG, python_command, start

from blackpeg.strategies.registry import entries

OWN_STRATEGIES = """
import itertools
import numpy as np

def in_order(game, rng, report, *, backward=False):
    print("thinking")
    report.begin("listing", codes=np.int64(game.secret_count))
    colors = range(game.colors)[::-1] if backward else range(game.colors)
    for code in itertools.product(colors, repeat=game.positions):
        yield np.array(code)

def broken(game, rng, report):
    yield np.zeros(game.positions, int) + [][0]
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    (tmp_path / "my_strategies.py").write_text(OWN_STRATEGIES)
    yield tmp_path
    sys.modules.pop("my_strategies", None)


@pytest.fixture
def crack(cli):
    def run(*arguments, stdin=""):
        outcome = cli("crack", "--json", "--strategy", "scan", *arguments, stdin=stdin)
        assert outcome.status == 0, outcome.err
        return json.loads(outcome.out)

    return run


@pytest.mark.parametrize(
    ("flags", "colors", "secret"),
    [
        (["--secret", "1122"], 6, "1 1 2 2"),
        (["--secret", "0395"], 10, "0 3 9 5"),
        (["--secret", "11 1 2 12"], 12, "11 1 2 12"),
        (["--secret", "1122", "-k", 3], 3, "1 1 2 2"),
        (["--secret", "Red,blue", "--alphabet", "red,green,blue"], 3, "red blue"),
        (["--secret", "gattaca", "--alphabet", "ACGTN"], 5, "G A T T A C A"),
        (["--secret-file", "-", "--column", "b"], 2, "0 1"),
    ],
)
def test_reads_the_board_off_the_secret(crack, flags, colors, secret):
    result = crack(*flags, stdin="a;b\r\n5;0\r\n6;1\r\n")
    assert (result["colors"], result["secret"]) == (colors, secret.split())
    assert result["guesses"] == sum(phase["guesses"] for phase in result["phases"])


def test_says_which_lines_it_takes_as_titles(cli):
    outcome = cli("crack", "--secret-file", "-", "--alphabet", "red,blue", stdin="# mine\nrde\nblue\nred\n")
    assert outcome.err == "-: line 2, 'rde', is taken as a title; --skip 0 keeps it\n"


def test_a_seed_fixes_the_random_secret(crack):
    first, again, other = (crack("--random", "-n", 20, "--seed", seed)["secret"] for seed in (1, 1, 2))
    assert first == again != other


def test_prints_the_board_and_the_guesses_beside_the_bounds(cli):
    outcome = cli("crack", "--secret", "2111", "--strategy", "scan", "--explain")
    assert outcome.out.splitlines() == [
        "board     4×6; colors 1 to 6",
        "strategy  scan, seed 0",
        "secret    2111",
        "guesses   2",
        "bounds    any strategy needs 4 for some secret (counting); 11 always suffice (Jäger–Peczarski)",
        "",
        "  guesses  phase",
        "        2  scanning positions",
    ]
    assert outcome.err == ""


def test_a_long_secret_goes_to_the_file_and_not_the_terminal(cli, crack, folder):
    flags = ["crack", "--secret", "AC" * 300, "--black-only", "--strategy", "scan", "--output", "found"]
    assert len(cli(*flags).out) < 400
    assert crack("--secret-file", "found")["secret"] == ["A", "C"] * 300
    again = cli(*flags)
    assert (again.status, again.out, "--force" in again.err) == (2, "", True)
    assert cli(*flags, "--force").status == 0


def test_labels_with_separators_survive_the_output_file(crack, folder):
    (folder / "labels.csv").write_text('id,label\n1,"big, red"\n2,small\n3,"big, red"\n')
    found = crack("--secret-file", "labels.csv", "--column", "label", "--output", "found")["secret"]
    assert found == crack("--secret-file", "found")["secret"] == ["big, red", "small", "big, red"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ([], "exactly one of"),
        (["--random", "--secret", "1"], "exactly one of"),
        (["--random", "--column", "a"], "--secret-file"),
        (["--random", "--resume"], "--log"),
        (["--random", "-n", 0], "positions must be"),
        (["--random", "--log", "x", "--output", "./x"], "different files"),
        (["--random", "--option", "speed"], "NAME=VALUE"),
        (["--random", "--strategy", "nowhere:play"], "cannot load"),
        (["--random", "--strategy", "my_strategies:broken"], "range (my_strategies.py, line 13)"),
        (["--exec", "true", "--timeout", "nan"], "timeout"),
        (["--secret", ""], "empty"),
        (["--secret", "1127", "-k", 6], "'7' is not a color"),
        (["--secret", "ABC", "-k", 6], "--alphabet"),
        (["--secret", "395", "-n", 4], "leading zeros"),
        (["--secret", "1122", "--distinct-secret"], "repeats a color"),
        (["--secret-file", "-", "--alphabet", "ACGT"], "line 3: 'N' is not a color"),
    ],
)
def test_wrong_input_gets_one_line(cli, flags, cause):
    outcome = cli("crack", *flags, stdin=">x\nACGT\nACNT\n")
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err


def test_runs_a_strategy_from_the_current_folder_with_its_options(crack):
    result = crack("--secret", "6664", "--strategy", "my_strategies:in_order", "--option", "backward=true")
    assert result["phases"] == [{"name": "listing", "guesses": 3, "facts": {"codes": 1296}}]


def test_a_log_does_not_choose_the_code_that_runs(cli, crack):
    crack("--secret", "1112", "--strategy", "my_strategies:in_order", "--log", "game.log")
    assert "name it with --strategy" in cli("crack", "--secret", "1112", "--log", "game.log", "--resume").err


def test_a_log_is_neither_replaced_unasked_nor_resumed_with_another_secret(cli, crack):
    crack("--secret", "1234", "--log", "game.log")
    assert "holds a game already" in cli("crack", "--secret", "1234", "--log", "game.log").err
    assert "another secret" in cli("crack", "--secret", "1235", "--log", "game.log", "--resume").err
    crack("--secret", "1235", "--log", "game.log", "--force")
    assert "1235" in cli("log", "game.log").out


def test_plays_a_tree_on_its_own_board(cli, folder):
    (folder / "tree.txt").write_text("{12:{10:{11:{00:22}},02:21}}")
    flags = ["crack", "--secret", "22", "--log", "game.log", "--json"]
    result = json.loads(cli(*flags, "--tree", "tree.txt").out)
    assert (result["colors"], result["guesses"], result["secret"]) == (2, 3, ["2", "2"])
    assert "--tree" in cli(*flags, "--resume").err
    assert cli(*flags, "--resume", "--tree", "tree.txt").status == 0


def test_a_terminal_shows_progress():
    slow = python_command(
        "import sys, time\nfor line in sys.stdin: time.sleep(0.05); print(line.count('2'), flush=True)"
    )
    flags = ["crack", "-n", "5000", "-k", "2", "--black-only", "--strategy", "scan", "--exec", slow]
    terminal = pexpect.spawn(BLACKPEG[0], [*BLACKPEG[1:], *flags], env=os.environ | {"TERM": "xterm"}, timeout=60)
    terminal.expect(r"[1-9]\d* guesses.*% of the information")
    terminal.sendintr()
    assert b"Traceback" not in terminal.read()
    assert terminal.wait() == 130


@pytest.mark.parametrize("arguments", [["strategies"], ["crack", "--random", "--strategy", "scan"]])
def test_a_closed_pipe_ends_a_command_quietly(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    with start(*arguments, stdout=writing) as process:
        os.close(writing)
        assert process.communicate()[1] == ""
    assert process.returncode != 0


def test_lists_every_strategy(cli):
    listed = json.loads(cli("strategies", "--json").out)["strategies"]
    assert [strategy["name"] for strategy in listed] == list(entries())
    assert "guarantee  at most n(k − 1) + 2 guesses" in cli("strategies").out
