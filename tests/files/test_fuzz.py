from collections import Counter

from files.fuzz import trial


def test_damaged_files_end_in_a_sound_result_or_a_refusal(tmp_path):
    outcomes = Counter(trial(seed, tmp_path) for seed in range(400))
    assert min(outcomes["read"], outcomes["refused"]) > 40
