"""What is lost without each member of the portfolio."""

from .drawing import Section
from .peer_section import score
from .rows import Row, grouped


def charged_time(row: Row) -> float:
    return row.seconds if row.finished else row.time_limit


def losses(pairs: list[tuple[Row, Row]]) -> list[object]:
    """Each pair is a run with all members, and the same run without one."""
    factor = sum(charged_time(less) for _, less in pairs) / sum(charged_time(whole) for whole, _ in pairs)
    proofs = sum(whole.finished - less.finished for whole, less in pairs)
    worse = sum(score(less) < score(whole) for whole, less in pairs)
    better = sum(score(less) > score(whole) for whole, less in pairs)
    return [len(pairs), f"{factor:.2f}", proofs, worse, better]


def members(rows: list[Row]) -> Section:
    section = Section("members", "Without each member")
    whole = {(row.command, row.instance): row for row in rows if not row.without}
    groups = grouped((row for row in rows if row.without), lambda row: (row.command, row.without))
    section.table(
        ["command", "switched off", "cases", "factor on the total time", "proofs lost", "worse", "better"],
        ([*key, *losses([(whole[row.command, row.instance], row) for row in group])] for key, group in groups.items()),
    )
    section.say(
        f"Each run had one thread and {rows[0].time_limit:g} s, which is also the time of a run with no proof. "
        "A member counts only where it had a turn. The last two columns count the layouts found without it."
    )
    return section
