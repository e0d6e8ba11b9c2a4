import json
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parent.parent / "fixtures"
GREENWELL = "1221 2354 3311 4524 5656 6643"


def test_version_1_files_still_open(cli):
    ran = cli("static", "--decode", FIXTURES / "guess-set-v1.txt", "--answers", FIXTURES / "answer-list-v1.txt")
    assert (ran.status, ran.out) == (0, "GATCA\n")
    assert "5×4, black only" in ran.err
    assert "No other secret fits" in ran.err


def test_designs_checks_answers_and_decodes(cli, tmp_path):
    path = tmp_path / "set.txt"
    designed = json.loads(cli("static", "--size", 6, "-o", path, "--json").out)
    assert (designed["size"], designed["resolves"], len(designed["guesses"])) == (6, True, 6)
    assert json.loads(cli("static", "--check", path, "--json").out)["guesses"] == designed["guesses"]
    answers = cli("static", "--encode", path, "--secret", "6135").out
    assert cli("static", "--decode", path, "--answers", "-", stdin=answers).out == "6135\n"
    before = path.read_text()
    assert cli("static", "-n", 2, "-k", 2, "-o", path).status == 2
    assert path.read_text() == before


def test_the_exit_status_is_0_only_for_success(cli, tmp_path):
    assert cli("static", "--check", "-", stdin=GREENWELL).status == 0
    failed = cli("static", "--check", "-", "--json", stdin=GREENWELL[5:])
    assert (failed.status, json.loads(failed.out)["resolves"], len(json.loads(failed.out)["confused"])) == (1, False, 2)
    random_set = cli("static", "-n", 60, "-k", 2, "--size", 40).out
    unknown = cli("static", "--check", "-", "--time-limit", 0, stdin=random_set)
    assert (unknown.status, unknown.out[:8]) == (1, "Unknown:")
    assert cli("static", "-n", 3, "-k", 3, "--size", 2).status == 1
    (tmp_path / "set.txt").write_text("1122\n3344")
    ambiguous = cli("static", "--decode", tmp_path / "set.txt", "--answers", "-", stdin="1 0\n1 0")
    assert (ambiguous.status, len(ambiguous.out.split())) == (1, 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--check - --decode -", "cannot be combined"),
        ("--decode -", "needs --answers"),
        ("--secret 1234", "does not apply"),
        ("--check - --size 3", "does not apply"),
        ("--decode - --answers -", "only one"),
        ("--method best", "choose from"),
        ("--alphabet #.", "cannot hold"),
    ],
)
def test_wrong_usage_is_named(cli, arguments, message):
    ran = cli("static", *arguments.split())
    assert ran.status == 2
    assert message in ran.err
