"""Helper of bench/formats.ts. It needs pandas and openpyxl.

    formats.py convert CSV OUT    saves a table as a workbook or a Stata file
    formats.py read FILE          reads one, and prints the CPU seconds of the reading alone
    formats.py bomb OUT           writes a gzip file or a workbook that is past a limit
"""

import gzip
import sys
import time
import zipfile

import pandas


def convert(source, out):
    table = pandas.read_csv(source)
    if out.endswith(".dta"):
        table.to_stata(out, write_index=False, version=118)
    else:
        table.to_excel(out, index=False)


def read(file):
    start = time.process_time()
    (pandas.read_stata if file.endswith(".dta") else pandas.read_excel)(file)
    print(time.process_time() - start)


def bomb(out):
    if out.endswith(".gz"):
        with open(out, "wb") as file:
            file.write(gzip.compress(b"1.5,2.5,3.5,4.5\n" * 2**20) * 256)
        return
    pandas.DataFrame([[1]]).to_excel(out)
    with zipfile.ZipFile(out) as book:
        parts = {name: book.read(name) for name in book.namelist() if "sheet1.xml" not in name}
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as book:
        for name, content in parts.items():
            book.writestr(name, content)
        with book.open("xl/worksheets/sheet1.xml", "w") as sheet:
            sheet.write(b"<worksheet><sheetData>")
            for _ in range(25_000):
                sheet.write(b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>")
            sheet.write(b"</sheetData></worksheet>")


{"convert": convert, "read": read, "bomb": bomb}[sys.argv[1]](*sys.argv[2:])
