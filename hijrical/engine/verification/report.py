"""The scores as Markdown, for the terminal and the accuracy page alike."""

from typing import Any

from hijrical.engine.tables import markdown_table

_MISSES_LISTED = 5


def report(scores: dict[str, Any]) -> str:
    """Return every table of scores. A committee has only its held-out score, which is the fair one."""
    sections = {
        "Calculated methods against published tables": markdown_table(
            ("Method", "Against", "Years AH", "Matches", "Missed"),
            (
                (
                    f"`{table['method']}`",
                    table["against"],
                    f"{table['first_year']}–{table['last_year']}",
                    f"{table['matches']}/{table['months']}",
                    ", ".join(table["missed"]) if len(table["missed"]) <= _MISSES_LISTED else "…",
                )
                for table in scores["tables"]
                if table["method"] not in scores["committees"]
            ),
        ),
        "Countries under `local`, on held-out lunations": means_table(scores["countries_overall"]),
        "Committees, on held-out lunations": means_table(scores["committees_overall"]),
        "Each committee, on held-out lunations": markdown_table(
            ("Method", "Right", "Among the likeliest two", "Mean stated odds"),
            (
                (f"`{name}`", f"{s['right']}/{s['months']}", s["in_two"], f"{s['stated'] / s['months']:.0%}")
                for name, s in scores["committees"].items()
            ),
        ),
        "Criteria against their authors' figures": markdown_table(
            ("Criterion", "Within", "Evenings"),
            (
                (f"`{row['criterion']}`", row["tolerance"], f"{row['within']}/{row['evenings']}")
                for row in scores["printed"]
            ),
        ),
        "Criteria against sighting reports": markdown_table(
            ("Criterion", "Right", "Seen : missed, by zone"),
            (
                (
                    f"`{criterion_id}`",
                    f"{score['right']}/{score['reports']}",
                    ", ".join(f"{zone} {seen}:{missed}" for zone, (seen, missed) in score["zones"].items()),
                )
                for criterion_id, score in scores["criteria"].items()
            ),
        ),
        "The chance, on held-out reports": markdown_table(
            ("Held out", "Brier score", "Plain curve on q", "Seen when Low", "Medium", "High"),
            (
                (
                    name,
                    f"{score['brier']:.4f}",
                    f"{score['plain_brier']:.4f}",
                    *(f"{score[f'{level}_seen']:.1%}" for level in ("low", "medium", "high")),
                )
                for name, score in scores["chance"].items()
            ),
        ),
        "Dawn and Maghrib, against the timetables that they were fitted to": markdown_table(
            ("Country", "Times", "Within 3 minutes", "On the unsafe side"),
            (
                (
                    name,
                    score["times"],
                    *(f"{score[key]} ({score[key] / score['times']:.1%})" for key in ("close", "unsafe")),
                )
                for name, score in scores["fasting"].items()
            ),
        ),
    }
    return "\n".join(f"### {title}\n\n{table}\n" for title, table in sections.items())


def means_table(means: dict[str, dict[str, float]]) -> str:
    return markdown_table(
        (
            "Over",
            "Months",
            "Right",
            "In the top two",
            "Stated odds",
            "Half Brier",
            "Wrong, of those stated at 95%",
        ),
        (
            (
                name,
                score["months"],
                *(f"{score[key]:.1%}" for key in ("right", "in_two", "stated")),
                f"{score['half_brier']:.3f}",
                f"{score['sure_but_wrong']}/{score['sure']}",
            )
            for name, score in means.items()
        ),
    )
