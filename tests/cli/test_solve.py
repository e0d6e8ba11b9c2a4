import json

CLUES = "1122 1 0\n1344 0 1\n3526 1 2\n1462 1 1\n"


def test_prints_the_unique_solution(cli):
    outcome = cli("solve", "-", stdin=CLUES)
    assert (outcome.status, outcome.out) == (0, "3632\n")
    assert "4×6" in outcome.err
    assert "unique" in outcome.err


def test_counts_past_the_limit(cli):
    result = json.loads(cli("solve", "-", "--json", "--limit", 2, stdin="1122 1 0").out)
    assert (result["solutions"], result["count"], result["complete"]) == (["1333", "1334"], 256, False)
    assert "At least 3 codes" in cli("solve", "-", "-k", 9, "--limit", 2, stdin="112233445566 1 0").err


def test_names_suspects_by_line(cli):
    text = "# typo below\n1111 1 0\n1234 0 0\n"
    outcome = cli("solve", "-", "--json", stdin=text)
    assert (outcome.status, json.loads(outcome.out)["suspects"]) == (1, [2, 3])
    assert "line 2: 1111 is answered 1 0, but would fit with 0 0\n" in cli("solve", "-", stdin=text).out


def test_names_other_rules(cli):
    assert "swapped" in cli("solve", "-", stdin="1111 0 2").out
    assert "repeat" in cli("solve", "-", "--distinct-secret", stdin="1111 2 0").out


def test_wrong_input_is_status_2(cli):
    outcome = cli("solve", "-", "-k", 6, stdin="1122 1 0\n1127 1 0")
    assert (outcome.status, outcome.out) == (2, "")
    assert "line 2" in outcome.err
    assert "no clues" in cli("solve", "-", stdin="guess,black,white\n").err
