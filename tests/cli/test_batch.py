import csv
import shutil
import signal
import subprocess
import time

import pytest

COLUMNS = "instance,pieces,status,objective,bound,optimality_gap,seconds,seconds_to_best,nodes,proved_by".split(",")
ODD_NAMES = ["a_b%c&d", "=1+1", "[x] {y}#$^~\\--<z>|`\"'", "*größe ð 板🙂", "_under_"]


def squares(last):
    return {"items": [{"width": side, "height": side} for side in range(1, last + 1)]}


def rows_of(cli, name="table.csv"):
    with open(cli.folder / name, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def folder(cli):
    (cli.folder / "in" / "more").mkdir(parents=True)
    for last in (2, 6, 10):
        cli.write(f"in/squares-{last}.json", squares(last))
    cli.write("in/more/squares-2.json", squares(3))
    cli.write("in/.hidden", "no instance")
    return cli.folder / "in"


def test_a_folder_gives_a_row_for_each_file_and_says_why_one_is_refused(cli, folder):
    cli.write("in/broken.json", '{"items": [{"width": -1, "height": 2}]}')
    done = cli.run("batch box in absent.json -o table.csv")
    rows = rows_of(cli)
    assert list(rows[0]) == COLUMNS
    assert [(row["instance"], row["pieces"], row["objective"]) for row in rows] == [
        ("broken", "", ""),
        ("more/squares-2", "3", "15"),
        ("squares-2", "2", "6"),
        ("squares-6", "6", "99"),
        ("squares-10", "10", "405"),
        ("absent", "", ""),
    ]
    assert rows[0]["status"].startswith("refused: ") and "width" in rows[0]["status"]
    assert all(row["optimality_gap"] == "0" and row["proved_by"] for row in rows[1:5])
    assert all(float(row["seconds_to_best"]) <= float(row["seconds"]) for row in rows[1:5])
    assert "6 instances: 4 proved, 0 not proved, 2 refused." in done.stdout
    cli.run("batch box absent.json -o table.csv", code=2)
    assert rows_of(cli) == rows


def test_each_problem_of_a_collection_and_each_job_of_several_files_is_one_row(cli):
    problem = "1 PROBLEM CLASS\n2 N. OF ITEMS\n{0} {0} RELATIVE AND ABSOLUTE N. OF INSTANCE\n"
    problem += "10 10 HBIN,WBIN\n{1} 6 H(I),W(I)\n6 6\n\n"
    (cli.folder / "in").mkdir()
    cli.write("in/class.2bp", problem.format(1, 4) + problem.format(2, 6))
    cli.write("in/job_items.csv", "ID,WIDTH,HEIGHT,COPIES\n0,6,6,3\n")
    cli.write("in/job_bins.csv", "ID,WIDTH,HEIGHT\n0,10,10\n")
    rows = cli.json("batch sheets in")["rows"]
    assert [(row["instance"], row["objective"]) for row in rows] == [("class:1", 1), ("class:2", 2), ("job_items", 3)]


def test_a_killed_batch_repeats_no_finished_file(cli):
    (cli.folder / "in").mkdir()
    for number in range(40):
        cli.write(f"in/{number}.json", squares(3 if number < 9 else 30))
    words = "batch box in --work-limit 0.02 --threads 1 --results in/kept -o in/table.csv"
    with cli.start(words) as job:
        while len(list(cli.folder.glob("in/kept/*.json"))) < 12:
            assert job.poll() is None
            time.sleep(0.002)
        job.kill()
    kept = {path: path.stat().st_ino for path in cli.folder.glob("in/kept/*.json")}
    assert f"The results of {len(kept)} are from an earlier run" in cli.run(words).stdout
    assert all(path.stat().st_ino == inode for path, inode in kept.items())
    assert [row["instance"] for row in rows_of(cli, "in/table.csv")] == [str(number) for number in range(40)]
    # Other limits search again only what is not proved.
    assert (
        "40 instances: 9 proved, 31 not proved, 0 refused. The results of 9 "
        in cli.run(words.replace("0.02", "0")).stdout
    )


def test_its_own_tables_in_a_folder_are_no_instances(cli, folder):
    cli.write("in/ö.json", squares(2))
    for _ in range(2):
        assert "5 instances: 5 proved" in cli.run("batch box in -o in/t.csv -o in/t.md -o in/t.tex").stdout


def test_a_kept_result_serves_only_its_own_instance_and_flags(cli, folder):
    def objective(flags=""):
        return cli.json(f"batch box in/squares-6.json --results kept {flags}")["rows"][0]["objective"]

    assert (objective(), objective("--square"), objective()) == (99, 121, 99)
    cli.write("in/squares-6.json", squares(3))
    assert objective() == 15
    for path in cli.folder.glob("kept/*.json"):
        path.write_text(path.read_text().replace('"objective": 15', '"objective": 14'))
    assert objective() == 15


def test_an_interrupted_search_is_not_kept_as_finished(cli):
    cli.write("a.json", squares(3))
    cli.write("b.json", squares(33))
    with cli.start("batch box a.json b.json --results kept -o table.csv") as job:
        assert "1/2, 1 proved" in job.stderr.readline()
        job.send_signal(signal.SIGINT)
        job.communicate(timeout=60)
    assert job.returncode == 130
    assert [row["instance"] for row in rows_of(cli)] == ["a"]
    assert len(list(cli.folder.glob("kept/*.json"))) == 1


def test_names_stay_text_in_every_table(cli):
    files = [cli.write(f"{name}.json", squares(2)) for name in ODD_NAMES * 9] + ["absent_%.json"]
    cli.run(["batch", "box", *files[: len(ODD_NAMES)], "-o", "table.csv", "-o", "table.md", "--results", "kept"])
    assert [row["instance"] for row in rows_of(cli)] == [name.replace("=", "'=") for name in ODD_NAMES]
    lines = (cli.folder / "table.md").read_text().splitlines()
    assert all(line.replace("\\\\", "").replace("\\|", "").count("|") == len(COLUMNS) + 1 for line in lines)
    assert lines[-1].startswith(r"| \_under\_ |")

    if not shutil.which("pdflatex"):
        pytest.skip("LaTeX is not installed")
    cli.run(["batch", "box", *files, "-o", "table.tex"])
    cli.write("paper.tex", r"\documentclass{article}\begin{document}\input{table}The end.\end{document}")
    for name in ("table", "paper"):
        subprocess.run(["pdflatex", "-halt-on-error", name], cwd=cli.folder, capture_output=True, check=True)
    text = subprocess.check_output(["pdftotext", "paper.pdf", "-"], cwd=cli.folder, text=True)
    assert "%c&d" in text and "The end." in text


def test_what_does_not_apply_is_refused_before_any_search(cli, folder):
    cli.refuses("batch boxes in", "question", "box")
    cli.refuses("batch box in --container 5x5", "--container does not apply to box")
    cli.refuses("batch box in --shard 1/2", "--shard does not apply to batch")
    cli.refuses("batch box in -o table.html", ".csv, .md, .tex")
    cli.refuses("batch box in --only nothing", "nothing")
    cli.refuses("batch box in --results in/", "also an input")
    cli.refuses("batch box -", "standard input")
    cli.write("list.csv", "width,height\n2,3\n")
    cli.refuses("batch box list.csv -o list.csv", "overwrite")
    cli.write("in/list.csv", "width,height,approved_by\n2,3,me\n")
    cli.refuses("batch box in -o in/list.csv", "overwrite")
