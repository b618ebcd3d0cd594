"""The page's server as its script uses it, without a browser."""

import json
import re

from lxml import html
from support import example_text

from traceable.page.app import create
from traceable.page.desk import Desk

# The first stage of the example and its last, for micropitting alone.
GEARBOX = re.sub(
    r', "ISO/TS 6336-20:2017", "ISO/TS 6336-4:2019"|\[\[stage]]\nname = "second"[^[]*', "", example_text("wind-gearbox")
)
PORT = 6336
ORIGIN = f"http://127.0.0.1:{PORT}"


class Visitor:
    def __init__(self, start=None, example=None):
        self.client = create(Desk(start and str(start)), PORT).test_client()
        self.draft, self.view, self.on_disk = {}, {}, ""
        if start or example is not None:
            answer = self.post("/begin", example="start" if start else example).json
            self.draft, self.on_disk = answer["draft"], answer.get("on_disk", "")

    @classmethod
    def with_text(cls, text):
        visitor = cls()
        visitor.draft = {"text": text}
        return visitor

    def post(self, path, **data):
        return self.client.post(path, base_url=ORIGIN, json={"draft": self.draft, **data})

    def show(self, *edits, **view):
        """The form and the results, as one tree."""
        response = self.post("/show", edits=edits, view=self.view | view)
        assert response.status_code == 200, response.json
        self.draft = response.json["draft"]
        return html.fromstring(f"<div>{''.join(response.json['html'].values())}</div>")

    def type(self, id, value, **view):
        """Into the field of that id, beside the unit that it shows."""
        tree = self.show(**view)
        edit = json.loads(tree.get_element_by_id(id).get("data-edit"))
        unit = tree.get_element_by_id(f"unit-{id}", None)
        return self.show(edit | {"value": value, "unit": "" if unit is None else unit.get("value")}, **view)

    def detail(self, **view):
        response = self.post("/detail", view=view)
        assert response.status_code == 200, response.json
        return html.fromstring(f"<div>{response.json['html']['detail']}</div>")

    def upload(self, data):
        return self.client.post("/upload", base_url=ORIGIN, data=data, content_type="application/octet-stream")

    def drop(self, files):
        response = self.post("/drop", dropped={name: self.upload(data).json["digest"] for name, data in files.items()})
        self.draft = response.json.get("draft", self.draft)
        return response.json

    def record(self):
        response = self.post("/download", format="json")
        assert response.status_code == 200, response.json
        return json.loads(response.data)


def words(element):
    return " ".join(element.text_content().split())


def told(tree, id):
    return words(tree.get_element_by_id(f"told-{id}"))


def state(tree, id):
    return tree.get_element_by_id(f"cell-{id}").get("class").split()[1]
