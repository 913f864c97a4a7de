"""Holds the workbooks that Variscope writes and reads against openpyxl."""

import datetime
import pathlib
import subprocess
import tempfile
import warnings

import openpyxl

ROOT = pathlib.Path(__file__).resolve().parent.parent
RANGE = ROOT / "testdata" / "range"


def run(*words: object) -> subprocess.CompletedProcess[str]:
    command = [str(word) for word in (ROOT / "variscope", *words)]
    return subprocess.run(command, capture_output=True, text=True)


def check_written(folder: pathlib.Path) -> None:
    model, out = folder / "m.vs", folder / "out.xlsx"
    model.write_text("variable x: 1..6000\n")
    run("list", model, "--scope", "x", "-o", out)
    sheet = openpyxl.load_workbook(out, read_only=True).worksheets[0]
    assert sheet.max_row == len(list(sheet.rows)) == 6001, sheet.max_row

    run("report", RANGE / "nightly.yaml", "-o", out)
    book = openpyxl.load_workbook(out)
    assert book["Health"]["A1"].fill.fgColor.rgb == "FF1F4E79"
    assert len(book["Parts demand - Chart"]._charts) == 1


def read_parts(folder: pathlib.Path, day: float) -> str:
    """Returns what `bom` says of a part whose first day is a date cell."""
    model, parts = folder / "m.vs", folder / "parts.xlsx"
    model.write_text("variable a\n")
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.append(["position", "part", "usage", "valid from", "Comment"])
    sheet.append(["P", "A", None, day, "=1+1"])
    sheet["D2"].number_format = "yyyy-mm-dd"
    book.calculation.fullCalcOnLoad = False
    book.save(parts)
    done = run("bom", model, "--parts", parts)
    return done.stdout + done.stderr


def check_read(folder: pathlib.Path) -> None:
    serial = (datetime.date(2027, 3, 1) - datetime.date(1899, 12, 30)).days
    for day, expected in [
        (serial - 1e-11, "until 2027-02-28"),
        (serial + 0.5, "the time of day is dropped"),
        (2027, "holds 2027"),
        (serial, "E2: this and any other label"),
    ]:
        said = read_parts(folder, day)
        assert expected in said, said


if __name__ == "__main__":
    warnings.simplefilter("error", UserWarning)
    with tempfile.TemporaryDirectory() as name:
        check_written(pathlib.Path(name))
        check_read(pathlib.Path(name))
