"""Workbooks from openpyxl, XlsxWriter and LibreOffice, and the other forms that the standard allows."""

import io
import zipfile
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
import xlsxwriter

HEADER = ["Name", "Width", "Height", "Qty", "Rotate"]
ROWS = [["Lid", 1250, 400.5, 2, False], ["Wall", 600, 300, 3, True]]
CLEAN = [("Lid", 1250, Decimal("400.5"), 2, False), ("Wall", 600, 300, 3, True)]
SHEET, LINKS = "xl/worksheets/sheet1.xml", "xl/_rels/workbook.xml.rels"


def by_openpyxl(*sheets, merged=(), formats=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
        for cell, code in formats:
            sheet[cell].number_format = code
    book.save(content := io.BytesIO())
    return content.getvalue()


def by_xlsxwriter(*sheets, merged=(), formats=()):
    with xlsxwriter.Workbook(content := io.BytesIO(), {"in_memory": True}) as book:
        for number, rows in enumerate(sheets):
            sheet = book.add_worksheet(f"S{number}")
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
            for cells, code in [*((cells, "General") for cells in merged), *formats]:
                line, column = xlsxwriter.utility.xl_cell_to_rowcol(cells.split(":")[0])
                write = sheet.merge_range if ":" in cells else sheet.write
                write(cells, rows[line][column], book.add_format({"num_format": code}))
    return content.getvalue()


@pytest.fixture(params=[by_openpyxl, by_xlsxwriter])
def workbook(request):
    return request.param


def edited(content, name, edit):
    """With one part changed, or left out if `edit` gives None."""
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result := io.BytesIO(), "w") as new:
        for part in old.namelist():
            before = old.read(part).decode()
            after = edit(before) if part == name else before
            assert (after != before) == (part == name)
            if after is not None:
                new.writestr(part, after)
    return result.getvalue()


def test_a_plain_list(cli, workbook):
    rows = [HEADER, ["Lid", 1250, 400.50000000000006, 2, False], [], ["Wall", "600", 300, 3, True]]
    rows.append(["Total", None, None, "=SUM(D2:D4)"])
    assert cli.items(workbook(rows)) == CLEAN
    assert cli.items(workbook([HEADER, ["X", 1, 1]], rows), "--sheet s1") == CLEAN
    cli.refuses("convert list", '"S1" is not read', "--sheet S0", "--sheet S1")
    cli.refuses(["convert", cli.write("list", workbook(rows)[:900])], "cut short")


def test_cells_that_hold_no_length(cli, workbook):
    for cell, code, cause in ((date(2024, 1, 2), "d-mmm", "date"), ("=2*3", "0", "formula")):
        cli.write("list", workbook([HEADER, ["A", cell, 1]], formats=[("B2", code)]))
        cli.refuses("convert list", "row 2", cause)


def test_a_merged_lock_holds_for_all_its_rows(cli, workbook):
    rows = [["Width", "Height", "Grain"], [80, 10, "yes"], [40, 70, None]]
    cli.run(["fit", cli.write("list", workbook(rows)), "--container", "80x50"])
    cli.write("list", workbook(rows, merged=["C2:C3"]))
    assert cli.json("fit list --container 80x50", code=1)["status"] == "infeasible"


def test_a_merged_material_holds_for_all_its_rows(cli, workbook):
    rows = [["Material", "Width", "Height"], ["Ash", 40, 40], [None, 41, 41], ["Elm", 5, 5]]
    cli.write("list", workbook(rows, merged=["A2:A3"]))
    assert cli.json("sheets list --material Ash --container 50x50")["objective"] == 2


def test_merged_titles_and_parts_of_two_rows(cli, workbook):
    rows = [["Chest"], HEADER, ROWS[0], [], ROWS[1]]
    assert cli.items(workbook(rows, merged=["A1:E1", *(f"{column}3:{column}4" for column in "ABCDE")])) == CLEAN


def test_a_cell_merged_over_two_roles_is_refused(cli, workbook):
    cli.refuses(["convert", cli.write("list", workbook([HEADER, ["A", 5, 4]], merged=["C2:D2"]))], "row 2", "merged")


@pytest.mark.parametrize(
    ("stored", "code"),
    [(1200, '0.0,"m"'), (1200, '#,##0.00,\\ "m"'), (1200, '#,##0" mm"'), (120, '0 "cm"'), (1200, "#,##0.0")],
)
def test_a_unit_in_a_number_format_is_that_of_the_number_shown(cli, workbook, stored, code):
    content = workbook([["Width", "Height"], [stored, "600 mm"]], formats=[("A2", code)])
    assert cli.items(content, "--unit mm")[0][1:3] == (1200, 600)
    cli.run("fit list --container 2440x1220mm --unit mm")


@pytest.mark.parametrize("code", ["0.0,", "0%"])
def test_a_scaled_number_without_a_unit_is_refused(cli, workbook, code):
    cli.write("list", workbook([["Width", "Height"], [1200, 600]], formats=[("A2", code)]))
    cli.refuses("convert list", "row 2", "shows another number")


def test_thirds_fit_as_the_sheet_shows_them(cli, workbook):
    cli.write("list", workbook([HEADER, ["Shelf", 1000 / 3, 500, 6]]))
    plan = cli.json("sheets list --container 1000x1000")
    assert (plan["status"], plan["objective"], plan["placements"][0]["name"]) == ("optimal", 1, "Shelf")


def test_every_visible_sheet_is_read_or_harmless_or_asked_about(cli, workbook):
    parts = [HEADER, *ROWS]
    assert cli.items(workbook(parts, [["Made for the Kitchen 2024 order"], ["Sand all faces"]])) == CLEAN
    for other in ([["Peça", "Comp.", "Larg."], ["Lateral", 2000, 580]], [["Do not rotate"]], [["Пропил 4 мм"]]):
        cli.refuses(["convert", cli.write("list", workbook(parts, other))], '"S1" is not read', "--sheet S0")
        assert cli.items(workbook(other, parts), "--ignore-sheet S0") == CLEAN
    book = openpyxl.Workbook()
    book.active.title = "Stock"
    for sheet in (book.active, book.create_sheet("Retalhos")):
        sheet.append(["Length", "Width"])
        sheet.append([9, 9])
    book.save(cli.folder / "stock.xlsx")
    cli.refuses("sheets --item 1x1 --stock stock.xlsx", '"Retalhos" is not read', "--ignore-sheet Retalhos")


def test_a_hidden_row_is_asked_about(cli):
    book = openpyxl.Workbook()
    for row in (HEADER, *ROWS):
        book.active.append(row)
    book.active.row_dimensions[2].hidden = True
    book.save(content := io.BytesIO())
    cli.refuses(["convert", cli.write("list", content.getvalue())], "row 2", "hidden")
    assert cli.items(content.getvalue(), "--rows 1-") == CLEAN
    assert cli.items(content.getvalue(), "--ignore-row 2") == CLEAN[1:]


@pytest.mark.parametrize("target", ["./worksheets/", "../xl/worksheets/", "/xl/worksheets/", "a/../Worksheets/"])
def test_part_names_are_relative(cli, target):
    def relocated(*sheets):
        return edited(by_xlsxwriter(*sheets), LINKS, lambda xml: xml.replace('"worksheets/sheet1', f'"{target}sheet1'))

    assert cli.items(relocated([HEADER, *ROWS])) == CLEAN
    cli.refuses(
        ["convert", cli.write("list", relocated([HEADER, *ROWS], [HEADER, ROWS[0]]))],
        '"S1" is not read',
        "--sheet S0",
        "--sheet S1",
    )


@pytest.mark.parametrize("part", [SHEET, LINKS, "xl/sharedStrings.xml", "xl/styles.xml"])
def test_a_missing_part_is_an_error(cli, part):
    cli.write("list", edited(by_xlsxwriter([HEADER, *ROWS], [HEADER, ROWS[0]]), part, lambda _: None))
    cli.refuses("convert list", part, "missing")


@pytest.mark.parametrize("part", [SHEET, LINKS, "xl/sharedStrings.xml", "xl/workbook.xml"])
@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_a_part_in_utf_16(cli, part, encoding):
    def recode(xml):
        return ("\ufeff" + xml.replace("UTF-8", "UTF-16")).encode(encoding)

    assert cli.items(edited(by_xlsxwriter([HEADER, ["Tür", 5, 4, 4]]), part, recode)) == [("Tür", 5, 4, 4, True)]


def test_escaped_characters(cli):
    content = by_xlsxwriter([["Name", "Width", "Height", "Qty\r"], ["a\x01b _x0041_", 5, 4, 4]])
    assert b"Qty_x000D_" in zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml")
    assert cli.items(content) == [("a\x01b _x0041_", 5, 4, 4, True)]


def test_workbooks_from_libreoffice(cli):
    data = cli.root / "tests" / "data"
    assert cli.items((data / "libreoffice.xlsx").read_bytes()) == CLEAN
    # Its title, material and grain are merged cells. One length shows as "1.25 m", and one is a formula.
    expected = [("Lid", 1250, Decimal("400.5"), 2, False), ("Wall", 600, 300, 3, False)]
    assert cli.items((data / "libreoffice-merged.xlsx").read_bytes(), "--material Ash --unit mm") == expected


def test_the_size_limit_holds_for_a_workbook_unpacked(cli):
    with zipfile.ZipFile(cli.folder / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * (65 << 20))
    cli.refuses("convert bomb.xlsx", "64 MiB")


def test_the_comment_on_a_cell_is_free_text_too(cli):
    book = openpyxl.Workbook()
    for row in (HEADER, *ROWS):
        book.active.append(row)
    book.active["A3"].comment = openpyxl.comments.Comment("sand it first", "")
    book.save(content := io.BytesIO())
    assert cli.items(content.getvalue()) == CLEAN
    book.active["A3"].comment.text = "do not rotate"
    book.save(cli.folder / "list")
    cli.refuses("convert list", "the comment on A3", "--no-rotation")
