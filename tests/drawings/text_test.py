"""Users' text stays text, wherever it enters and in every format."""

import json
import re
import unittest
from xml.etree.ElementTree import Element

from ptx_reader import check_totals, read_ptx
from readers import dxf_text, read_csv, read_dxf, read_html, read_svg, text_of
from service import Json, fetch, post, render, solve
from zpl_reader import read_zpl

TEXTS = [
    "<script>alert(1)</script>",
    "</title></text></svg><img src=x onerror=alert(1)>",
    "]]><!-- &amp; &#60; <?x",
    "\"Oak\" onload='x', 23 5/8\"",
    "one\ntwo\r\n0\nEOF\rend",
    "=1+1",
    "+SUM(A1)",
    "-2+3",
    "@SUM(A1)",
    "  =1+1",
    "\t=1+1",
    "＝1+1",
    'a;=1+1;"=2\n=3\t=4',
    "%s %n %%d ^J \\P \\U+0041",
    "侧板（左） 𠮷 Tür 🪚",
    "a\x01b\x1b[0m\uffff\u202ec",
    "^XZ~JR^XA^FD_5E\\&",
    'a",1\r\nCUTS,1,1,1\x85\u2028b',
    "a\n\nevent: error\ndata: x",
]


def order(text: str) -> Json:
    """Has the text in every field that takes any, and a part that is left over."""
    sheet = {"id": text, "material": text, "length": 2000, "width": 1000}
    placed = {"id": text, "label": text, "material": text, "length": 1900, "width": 900}
    placed |= {"barcode": text, "fields": {text: text}, "edges": {"top": text}}
    left_over = {**placed, "id": "big", "length": 3000}
    return {
        "reference": text,
        "sheets": [sheet, {**sheet, "id": "other", "cost": 1e9}],
        "bands": [{"id": text, "label": text, "thickness": 0}],
        "parts": [placed, left_over],
        "allow_unplaced": True,
    }


def markup_of(root: Element) -> list[tuple[str, list[str]]]:
    return [(element.tag, sorted(element.attrib)) for element in root.iter()]


def printable(text: str) -> str:
    return re.sub("[\x00-\x1f\x85\uffff\u2028\u202e]", " ", text)


class Text(unittest.TestCase):
    answers = {text: solve(order(text)) for text in TEXTS}

    def test_json_returns_them_as_given(self) -> None:
        for text, answer in self.answers.items():
            part, pattern = answer["parts"][0], answer["patterns"][0]
            found = {answer["reference"], part["id"], part["label"], pattern["material"]}
            self.assertEqual(found | {pattern["sheet"]}, {text})

    def test_svg_and_html_gain_no_markup(self) -> None:
        plain = solve(order("plain"))
        for form, read in (("svg", read_svg), ("html", read_html)):
            for text, answer in self.answers.items():
                with self.subTest(form=form, text=text):
                    root = read(render({**answer, "warnings": [text]}, form))
                    reference = read(render({**plain, "warnings": ["plain"]}, form))
                    self.assertEqual(markup_of(root), markup_of(reference))
                    shown = printable(text)
                    self.assertEqual(root.findtext(".//title"), shown)
                    self.assertEqual(root.findtext(".//g[@class='labels']/text/tspan"), shown)
                    self.assertIn(f"{shown} {shown}\n", text_of(root))

    def test_no_cell_runs_as_a_formula_whatever_the_separator(self) -> None:
        for text, answer in self.answers.items():
            with self.subTest(text=text):
                body = render(answer, "csv")
                _, row = read_csv(body)
                for cell in [*row[2:6], row[14], row[18]]:
                    self.assertEqual(cell.replace("'", ""), text.replace("'", ""))
                for separator in ",;\t":
                    for cell in (cell for row in read_csv(body, separator) for cell in row):
                        self.assertNotRegex(cell, r"^\s*[-=+@＝]")

    def test_dxf_gains_no_entity_or_code(self) -> None:
        kinds = [e.dxftype() for e in read_dxf(render(solve(order("plain")), "dxf")).modelspace()]
        for text, answer in self.answers.items():
            with self.subTest(text=text):
                space = read_dxf(render(answer, "dxf")).modelspace()
                self.assertEqual([entity.dxftype() for entity in space], kinds)
                shown = re.sub("[\x00-\x1f]", " ", text)
                texts = [dxf_text(entity) for entity in space.query("TEXT")]
                wanted = [f"Pattern 1 x 1 {shown}", f"{shown} {shown}", f"BAND_A: {shown}"]
                self.assertEqual(texts, wanted)

    def test_ptx_gains_no_record_or_field(self) -> None:
        for text, answer in self.answers.items():
            with self.subTest(text=text):
                file = read_ptx(render(answer, "ptx"))
                check_totals(file)
                found = {file.get("PARTS_INF", "1")[name] for name in ("DESC", "EDGE2", "BARCODE1")}
                found |= {file.get(name, "1")["DESC"] for name in ("JOBS", "MATERIALS")}
                self.assertEqual(found | {file.get("PARTS_UDI", "1")["INFO1"]}, {printable(text)})

    def test_labels_gain_no_command_or_markup(self) -> None:
        tags = {"html", "head", "meta", "title", "style", "body", "div", "svg", "text", "path"}
        for text, answer in self.answers.items():
            with self.subTest(text=text):
                labels = read_zpl(render(answer, "zpl&label=100x150"))
                page = read_html(render(answer, "labels&label=100x150"))
                self.assertEqual({element.tag for element in page.iter()}, tags)
                shown = [shown for label in labels for shown in label.texts]
                self.assertEqual([text_of(element) for element in page.iter("text")], shown)
                unbroken = "".join(shown).replace(" ", "")
                self.assertIn("A:" + printable(text).replace(" ", ""), unbroken)

    def test_a_stream_gains_no_event(self) -> None:
        for form in ("json", "csv", "svg"):
            body = post(f"/v1/plans?format={form}", order(TEXTS[-1]), "text/event-stream").body
            events = [name for name in re.findall(b"(?m)^event: (.*)", body) if name != b"progress"]
            self.assertEqual(events, [b"result"])

    def test_a_cut_lists_cells_and_headings_stay_text(self) -> None:
        body = 'Name,L,W,<u>x</u>\n"<i>""门""\n=1",900,800,1\n'.encode()
        target = "/v1/plans?sheet=1000x1000"
        self.assertEqual(json.loads(fetch(target, body))["parts"][0]["label"], '<i>"门"\n=1')
        page = read_html(fetch(f"{target}&format=html", body))
        self.assertIn("<u>x</u>", page.findtext(".//li", ""))
        self.assertIsNone(page.find(".//i"))

    def test_a_long_label_is_cut_between_characters(self) -> None:
        parts = [{"length": 9, "width": 9, "label": "a" + "板" * 5000}]
        answer = solve({"sheet": {"length": 9, "width": 9}, "parts": parts})
        self.assertIn("板…", text_of(read_svg(render(answer, "svg"))))
        self.assertIn("板…", text_of(read_html(render(answer, "html"))))
        self.assertRegex(read_csv(render(answer, "csv"))[1][5], "^a板{85}…$")
        label = read_dxf(render(answer, "dxf")).modelspace().query("TEXT")[1]
        self.assertLessEqual(len(label.dxf.text), 255)
        self.assertRegex(dxf_text(label), r"^1 a板+\.\.\.$")
